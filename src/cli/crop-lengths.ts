// `--crop` and `--crop-height` take lengths too. A recipe holds shares, so they are converted once the extent is known.
import { toNumber } from '../recipe/kinds.ts';
import { kebabCase, PARAMETERS } from '../recipe/parameters.ts';
import { DEFAULT_RECIPE, type Recipe } from '../recipe/recipe.ts';
import { UsageError } from './errors.ts';

const SIDES = ['crop', 'cropHeight'] as const;

export function isCropSide(name: string): boolean {
  return SIDES.some((side) => side === name);
}

export class Length {
  readonly metres: number;

  static read(text: string): Length | undefined {
    const [, digits, kilo] = /^(.+?) ?(k?)m$/.exec(text) ?? [];
    const metres = toNumber(digits) * (kilo ? 1000 : 1);
    return metres > 0 ? new Length(metres) : undefined;
  }

  constructor(metres: number) {
    this.metres = metres;
  }
}

function shareOf(name: (typeof SIDES)[number], { metres }: Length, side: number): number {
  const { min } = PARAMETERS[name];
  const share = Number((metres / side).toPrecision(7));
  if (share >= min && share <= 1) return share;
  throw new UsageError(
    `--${kebabCase(name)} cannot be ${metres} m: on this land it must be from ${Math.ceil(min * side)} to ${Math.floor(side)} m.`,
  );
}

/** `sides` are the whole land's width and length in metres, if it has any. */
export function withCropShares(given: Partial<Recipe>, sides: readonly [number, number] | undefined): Partial<Recipe> {
  const [width, length]: unknown[] = [given.crop, given.cropHeight];
  if (!(width instanceof Length || length instanceof Length)) return given;
  if (!sides) throw new UsageError('A crop cannot be a length here, since native units are not metres.');
  // One length alone asks for a square, or for as much of one as an oblong file holds.
  const square = width instanceof Length && sides[0] !== sides[1] && new Length(Math.min(width.metres, sides[1]));
  const down = length ?? square;
  return {
    ...given,
    ...(width instanceof Length && { crop: shareOf('crop', width, sides[0]) }),
    // A recipe read with --from may have a length of its own.
    ...(width instanceof Length && length === undefined && { cropHeight: DEFAULT_RECIPE.cropHeight }),
    ...(down instanceof Length && { cropHeight: shareOf('cropHeight', down, sides[1]) }),
  };
}
