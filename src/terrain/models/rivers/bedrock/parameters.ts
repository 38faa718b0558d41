import type { MODELS } from '../../../../recipe/models.ts';
import type { ParametersOf } from '../../../stages/stage.ts';

type Stages = typeof MODELS.rivers.stages;

export type ValleyParameters = ParametersOf<Stages['valleys']>;
export type SlopeParameters = ParametersOf<Stages['slopes']>;
export type DepositParameters = ParametersOf<Stages['deposits']>;
