import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';

const COLUMNS = 100;
const ROWS = 60;

/** A picture cut down to what is not white, as a coarse grid of mean colours. */
function trimmed(bytes) {
  const { width, height, channels, data } = decode(bytes);
  const [columns, rows] = [new Array(width).fill(0), new Array(height).fill(0)];
  for (let i = 0; i < width * height; i++) {
    if (Math.min(...data.subarray(channels * i, channels * i + 3)) > 235) continue;
    columns[i % width]++;
    rows[Math.floor(i / width)]++;
  }
  // The mitred corners of a PDF's outlines stick out as hairs, which are no part of the shape.
  const inked = (count) => count > 5;
  const box = {
    left: columns.findIndex(inked),
    right: columns.findLastIndex(inked) + 1,
    top: rows.findIndex(inked),
    bottom: rows.findLastIndex(inked) + 1,
  };
  const [across, down] = [box.right - box.left, box.bottom - box.top];
  const cells = Array.from({ length: COLUMNS * ROWS }, () => [0, 0, 0, 0]);
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      const cell = cells[Math.floor((y * ROWS) / down) * COLUMNS + Math.floor((x * COLUMNS) / across)];
      for (let n = 0; n < 3; n++) cell[n] += data[channels * ((box.top + y) * width + box.left + x) + n];
      cell[3]++;
    }
  }
  return { aspect: across / down, colours: cells.map((cell) => cell.slice(0, 3).map((sum) => sum / cell[3])) };
}

/** Lays a PNG over the published pgfplots figure: the ratio of their shapes, and the share of the area that differs. */
export function likenessToFigure(bytes) {
  const [ours, figure] = [bytes, readFileSync('test/fixtures/pgfplots-seed-14.png')].map(trimmed);
  const differing = ours.colours.filter((colour, i) =>
    colour.some((value, n) => Math.abs(value - figure.colours[i][n]) > 32),
  );
  return { proportion: ours.aspect / figure.aspect, differing: differing.length / ours.colours.length };
}
