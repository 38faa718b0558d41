// Rivers first: the valleys are laid out as a tree of streams, and the land is then cut down to them level by level.

import type { Model } from '../../model.ts';
import { fromFile } from './from-file.ts';
import { fromFractal } from './from-fractal.ts';

export const rivers: Model = { fromFractal, fromFile };
