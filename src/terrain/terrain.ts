import type { Grid } from './grid.ts';
import type { Layers } from './heightfield.ts';

/** Erosion's layers over the whole map. Erosion stops at size 2049, so they may be coarser than the heights. */
export type Hydrology = Readonly<Record<keyof Layers, Grid>>;

/** One finished level of the pyramid, or a region of it. */
export interface Terrain {
  readonly heights: Grid;
  readonly spacingX: number;
  readonly spacingY: number;
  readonly hydrology?: Hydrology;
}

export function spacingOf(extent: number, cells: number): Pick<Terrain, 'spacingX' | 'spacingY'> {
  return { spacingX: extent / cells, spacingY: extent / cells };
}

/** How many times as high as it is wide a whole map is. */
export function topOf({ heights: { width, height }, spacingX, spacingY }: Terrain): number {
  return (spacingY * (height - 1)) / (spacingX * (width - 1));
}

/** A pause in the work, at which a caller may report progress, show a preview or give up. */
export interface Step {
  /** From 0 to 1. */
  readonly progress: number;
  /** Present when a coarser level is complete. Finishing it for display costs time, so that is left to the caller. */
  readonly preview?: { readonly cells: number; finish(): Terrain };
}

export type Build = Generator<Step, Terrain>;

/** Runs a build as the part of a longer one between two shares of its progress. */
export function* within<Result>(build: Generator<Step, Result>, from: number, to: number): Generator<Step, Result> {
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) return step.value;
    yield { ...step.value, progress: from + (to - from) * step.value.progress };
  }
}

export function runToEnd<Result>(build: Generator<Step, Result>, progress?: (share: number) => void): Result {
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) return step.value;
    progress?.(step.value.progress);
  }
}

/** Runs a build, and puts its result and each of its previews through `change`. */
export function* finishedWith(build: Build, change: (terrain: Terrain) => Terrain): Build {
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) return change(step.value);
    const { preview } = step.value;
    yield { ...step.value, preview: preview && { ...preview, finish: () => change(preview.finish()) } };
  }
}
