import type { Recipe } from '../../../recipe/recipe.ts';

/** What some parameters call for besides themselves, on land from a file. Without it they would have no effect. */
export function impliedBy(asked: object): Partial<Recipe> {
  const refit = ['relief', 'sea', 'altitude'].some((name) => name in asked);
  return {
    // A share that is asked for takes the place of the line that the file's latitude gives.
    ...('snow' in asked && { snowLine: 0 }),
    ...('forest' in asked && { treeLine: 0 }),
    ...(refit && { scale: 'fit' as const }),
  };
}
