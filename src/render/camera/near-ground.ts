import type { ClipmapLevel } from '../../scenery/clipmap-level.ts';

/** The finer ground round one eye. Columns and rows are the scenery's, and heights are in its unit. */
export interface NearGround {
  /** In world units: the eye, and its height above the ground. */
  readonly eye: Readonly<Record<'x' | 'z' | 'clearance', number>>;
  /** Coarsest first, each with how far it has come in, and its distance from the eye in world units. */
  readonly levels: readonly ClipmapLevel[];
  readonly shares: readonly number[];
  readonly reaches: readonly number[];
  /** The cells after which the map repeats. */
  readonly period: number;
  /** 0 where the scenery's own heights show. A fraction is a blend of two levels. */
  levelAt(x: number, z: number): number;
  /** `coarse` is the scenery's own height there. */
  heightAt(level: number, column: number, row: number, coarse: number): number;
  /** For a level above 0. The surface of a lake or river, which may be below the ground. */
  waterAt(level: number, column: number, row: number): number;
}
