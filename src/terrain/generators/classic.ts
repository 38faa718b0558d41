import { wholeNumber } from '../../recipe/kinds.ts';
import { describeWrongValue, resolveRecipe } from '../../recipe/recipe.ts';
import type { Heightfield } from '../heightfield.ts';
import { linearLog2 } from '../math/exact-math.ts';
import { seedToNumber } from '../math/hash.ts';
import { BASE_CELLS, fillGrid, type Grid, indexIn, padGrid, type Region, wholeMap } from '../raster/grid.ts';
import { parentRegion, refine } from '../raster/refine.ts';
import { ClassicLattice, type Displacement } from './classic-lattice.ts';
import { amplitudeAt, type Fractal, type FractalGenerator } from './generator.ts';

/** The original's draws run coarse to fine, so its levels nest like a pyramid's, but it cannot skip to a window. */
export function classic(fractal: Fractal, mapCells: number): FractalGenerator {
  const cells = Math.max(mapCells, BASE_CELLS);
  const amplitudeByStep = new Map<number, number>();
  for (let step = 1; step <= cells; step *= 2)
    amplitudeByStep.set(step, amplitudeAt(fractal, linearLog2(cells / step)));
  const lattice = new ClassicLattice(
    fractal.seed,
    cells,
    (map, _x, _y, step, mean) => mean + (map.random() - 0.5) * (amplitudeByStep.get(step) as number),
  );

  function level(region: Region, gain = 1): Grid {
    const step = cells / region.cells;
    lattice.subdivideTo(step);
    return padGrid(
      fillGrid(wholeMap(region.cells), (x, y) => gain * lattice.get(x * step, cells - y * step)),
      region,
      false,
    );
  }

  /** The original's own level, plus whatever was done to the parent, interpolated. Untouched heights so stay exact. */
  function nextLevel(parent: Grid, region: Region, gain: number): Grid {
    const original = level(parentRegion(region), gain);
    const change = fillGrid(original, (x, y, i) => parent.values[indexIn(parent, x, y)] - original.values[i]);
    const child = refine(change, region);
    const { values } = level(region, gain);
    for (let i = 0; i < values.length; i++) child.values[i] += values[i];
    return child;
  }

  return { base: level, refine: nextLevel, nativeUnits: () => ({ zero: 0, gain: mapCells, extent: mapCells }) };
}

export interface ClassicOptions {
  /** 0 to 4294967295, or any text. The default is 14. */
  readonly seed?: number | string;
  /** Samples from west to east, 2 to 8193. The original's `width` is one less. */
  readonly width: number;
  /** Samples from north to south, 2 to 8193. */
  readonly height: number;
  /** Replaces `mean + (map.random() - 0.5) * d`. */
  readonly displace?: Displacement;
}

const SIDE = wholeNumber(129, 2, 8193);

function readSide(name: string, input: number): number {
  const side = SIDE.read(input);
  if (side === undefined) throw new RangeError(describeWrongValue(name, input, SIDE));
  return side;
}

/**
 * The `classic` generator on any rectangle, in its native units, with the original's displacement hook.
 * @example
 * generateClassic({ width: 200, height: 100, displace: (map, x, y, d, mean) => mean + 0.5 * d * map.random() });
 */
export function generateClassic(options: ClassicOptions): Heightfield {
  const width = readSide('width', options.width);
  const height = readSide('height', options.height);
  const { seed } = resolveRecipe({ seed: options.seed });
  let cells = 2;
  while (cells < Math.max(width, height) - 1) cells *= 2;
  const displace: Displacement = options.displace ?? ((map, _x, _y, d, mean) => mean + (map.random() - 0.5) * d);
  const lattice = new ClassicLattice(seedToNumber(seed), cells, displace);
  lattice.subdivideTo(1);
  const { values } = fillGrid({ cells, x: 0, y: 0, width, height }, (x, y) => lattice.get(x, height - 1 - y));
  return { width, height, heights: values, spacingX: 1, spacingY: 1 };
}
