import type { WritableFormat, WriteSettings } from '../../formats/catalogue.ts';

export type Purpose = 'game' | 'print' | 'map' | 'data' | 'latex';

interface Start {
  readonly format: WritableFormat;
  readonly settings?: Partial<WriteSettings>;
}

/** Where the export dialog starts for each entry of the Save menu. */
export const PURPOSES: Record<Purpose, Start> = {
  game: { format: 'zip' },
  // Water prints level, as the screen shows it, and a step of three layers marks the coast.
  print: { format: 'stl', settings: { waterSurface: true, seaDrop: 0.6 } },
  // It fits A4 and Letter paper, with margins.
  map: { format: 'svg', settings: { printSize: 180 } },
  data: { format: 'tif' },
  latex: { format: 'tex' },
};
