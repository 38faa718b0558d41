import { planOf } from '../../lesson/plan.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { notify } from '../messages.ts';

/** An embedded step has no card, so a message says what it shows. */
export function showCaption(recipe: Recipe): void {
  const step = planOf(recipe)[Number(recipe.step)];
  if (step) notify('step', `${step.title}. ${step.sentence}`, Infinity);
}
