import type { MODELS } from '../../../recipe/models.ts';
import type { Proportions } from '../../proportions.ts';
import type { Scaling } from '../../raster/scaling.ts';
import type { ParametersOf } from '../../stages/stage.ts';
import type { Basin } from './basins.ts';

export type UpliftParameters = ParametersOf<typeof MODELS.uplift.stages.erosion>;

/** What the coarse levels decided, for every finer one to follow. */
export interface UpliftContext {
  readonly recipe: UpliftParameters;
  readonly base: Proportions;
  /** A cell's length from north to south, over its width. */
  readonly cellAspect?: number;
  readonly key: number;
  readonly basins: readonly Basin[];
  /** From the land's units to heights. Fixed on the base level; a coarser preview is fitted by itself. */
  readonly scaling?: Scaling;
}
