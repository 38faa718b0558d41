import { metresPerUnit } from '../../scenery/cover-thresholds.ts';
import { KINDS, Scatter, SPACING } from '../../scenery/scatter.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { heightAt } from '../../terrain/height-at.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { hashToUnit } from '../../terrain/math/hash.ts';
import type { WriteJob } from '../codec.ts';
import { extentsOf, USUAL_TREES } from '../default-sizes.ts';
import { encodeLines } from './lines.ts';

/** The cells tried, to learn what share of them have a tree. */
const TRIAL_CELLS = 20_000;
/** Thinning aims this much above the limit, and the list is then cut to it evenly. */
const HEADROOM = 1.1;
/** On a map with few trees, the search ends after this many cells. */
const MOST_CELLS = 40_000_000;

/** Visits `count` of the grid's cells, each at random within its own stretch of them, north row first. */
function visitCells(columns: number, rows: number, count: number, visit: (column: number, row: number) => void): void {
  const cells = columns * rows;
  const stretches = Math.min(cells, Math.ceil(count));
  for (let n = 0; n < stretches; n++) {
    const start = Math.floor((n * cells) / stretches);
    const cell = start + Math.floor(hashToUnit(0, n) * (Math.floor(((n + 1) * cells) / stretches) - start));
    visit(cell % columns, Math.floor(cell / columns));
  }
}

/**
 * The trees that the viewer shows, one a line. A forest of more than `maxTrees` is thinned evenly.
 * @param terrain The ground that they are to stand on, if that was resampled from the same north-west corner.
 */
export function treeList(
  scenery: Scenery,
  { look, maxTrees, note }: Pick<WriteJob, 'look' | 'maxTrees' | 'note'>,
  terrain?: Heightfield,
): Uint8Array {
  const scatter = new Scatter(scenery, look);
  const [columns, rows] = [scatter.width, scatter.depth].map(
    (side) => Math.ceil(side / SPACING.trees) + (scenery.whole ? 1 : 0),
  );
  const most = maxTrees || USUAL_TREES;
  let found = 0;
  visitCells(
    columns,
    rows,
    TRIAL_CELLS,
    scatter.cellSampler('trees', () => found++),
  );
  const density = (found + 1) / Math.min(TRIAL_CELLS, columns * rows);
  const tried = Math.min(columns * rows, (HEADROOM * most) / density, Math.max(MOST_CELLS, 2 * most));

  const metres = metresPerUnit(scenery);
  // Centimetres, or their like on a map without a unit.
  const length = (value: number): string => (value / metres).toFixed(Math.max(0, 2 + Math.ceil(Math.log10(metres))));
  const trees: string[] = [];
  const [width, depth] = terrain ? extentsOf(terrain).map((side) => side * metres) : [scatter.width, scatter.depth];
  const sampleCell = scatter.cellSampler('trees', (east, south, own, size, kind) => {
    if (east > width || south > depth) return;
    const ground = terrain ? heightAt(terrain, east / metres, (depth - south) / metres) : own;
    trees.push(`${length(east)},${length(depth - south)},${length(ground * metres)},${KINDS[kind]},${length(size)}`);
  });
  visitCells(columns, rows, tried, sampleCell);
  const kept = trees.filter(
    (_, n) => Math.floor(((n + 1) * most) / trees.length) > Math.floor((n * most) / trees.length),
  );
  const all = Math.round((trees.length * columns * rows) / tried);
  const count = (value: number): string => value.toLocaleString('en');
  note(
    all > kept.length
      ? `${count(kept.length)} trees, thinned evenly from about ${count(Number(all.toPrecision(2)))}.`
      : `${count(kept.length)} trees.`,
  );
  return encodeLines(['east,north,ground,kind,height', ...kept]);
}
