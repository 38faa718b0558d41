import type { AnyKind } from '../recipe/kinds.ts';
import { describeWrongValue, type Recipe, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { checkDimensions } from './codec.ts';

/** Checks options against their table and fills in the defaults. */
export function resolveSettings<Settings>(
  table: Record<keyof Settings, AnyKind>,
  options: Partial<Settings>,
): Settings {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(table, name));
  if (unknown) throw new RangeError(`There is no option “${unknown}”.`);
  const entries = Object.entries<AnyKind>(table).map(([name, kind]) => {
    const input = options[name as keyof Settings] ?? kind.default;
    const value = Object.is(input, kind.default) ? input : kind.read(input);
    if (value === undefined) throw new RangeError(describeWrongValue(name, input, kind));
    return [name, value];
  });
  return Object.fromEntries(entries) as Settings;
}

/** A copy that takes each of the names in `unread` out of that set when its value is first read. Spreading it reads them all. */
export function watchReads<Values extends object>(values: Values, unread: Set<string> | undefined): Values {
  const copy = { ...values };
  for (const name of unread ?? []) {
    if (!Object.hasOwn(values, name)) continue;
    const value = values[name as keyof Values];
    function get(): unknown {
      unread?.delete(name);
      Object.defineProperty(copy, name, { value });
      return value;
    }
    Object.defineProperty(copy, name, { get });
  }
  return copy;
}

export function checkHeightfield({ width, height, heights, spacingX, spacingY }: Heightfield): void {
  checkDimensions(width, height);
  if (heights?.length !== width * height)
    throw new RangeError(`Expected ${width * height} heights for ${width} × ${height}, not ${heights?.length}.`);
  if (!(spacingX > 0 && spacingY > 0))
    throw new RangeError(`spacingX and spacingY must be above 0, not ${spacingX} and ${spacingY}.`);
  for (let i = 0; i < heights.length; i++)
    if (!Number.isFinite(heights[i])) throw new RangeError(`Height ${i} is ${heights[i]}.`);
}

/** A preset replaces the field's own look; single parameters change it. */
export function resolveLook({ recipe }: Heightfield, look: RecipeOptions | undefined): Recipe {
  return resolveRecipe(look?.preset ? look : { ...recipe, ...look });
}
