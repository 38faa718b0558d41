// `--crop` and `--crop-height` take lengths too. A recipe holds shares, so they are converted once the extent is known.
import { toNumber } from '../recipe/kinds.ts';
import { kebabCase, PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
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

/** `sides` are the whole land's width and length in metres, if it has any. */
export function withCropShares(given: Partial<Recipe>, sides: readonly [number, number] | undefined): Partial<Recipe> {
  const shares = SIDES.flatMap((name, n) => {
    const length: unknown = given[name];
    if (!(length instanceof Length)) return [];
    if (!sides) throw new UsageError(`--${kebabCase(name)} cannot be a length, since native units are not metres.`);
    const { min } = PARAMETERS[name];
    const share = Number((length.metres / sides[n]).toPrecision(7));
    if (share < min || share > 1)
      throw new UsageError(
        `--${kebabCase(name)} cannot be ${length.metres} m: on this land it must be from ${Math.ceil(min * sides[n])} to ${Math.floor(sides[n])} m.`,
      );
    return [[name, share]];
  });
  // One length alone asks for a square, whatever the shape of a file.
  const square =
    (given.crop as unknown) instanceof Length && given.cropHeight === undefined && sides && sides[0] !== sides[1];
  const squared = square && { cropHeight: clampShare((shares[0][1] as number) * (sides[0] / sides[1])) };
  return { ...given, ...squared, ...Object.fromEntries(shares) };
}

function clampShare(share: number): number {
  return Math.min(1, Math.max(PARAMETERS.cropHeight.min, Number(share.toPrecision(7))));
}
