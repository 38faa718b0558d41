import simplify from 'simplify-js';
import { areaWithin } from '../../recipe/strokes/stroke.ts';
import { extentsOf, type SampleGrid } from '../default-sizes.ts';
import type { Line } from './lines.ts';

/** In thousandths of the map's longer side. */
const SIZES = { tolerance: 0.12, speck: 2, line: 0.5 };

/** Any text stays text. XML has no way to write control characters at all. */
export function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Inkscape reads these as layers, and Illustrator names its groups by the id. */
export function layer(id: string, label: string, style: string, content: readonly string[]): string[] {
  return content.length === 0
    ? []
    : [`<g id="${id}" inkscape:groupmode="layer" inkscape:label="${label}" ${style}>`, ...content, '</g>'];
}

/** Lays a map's lines on paper, in millimetres. */
export class MapScale {
  readonly perMetre: number;
  /** The map's width and height. */
  readonly across: number;
  readonly down: number;
  readonly #grid: SampleGrid;
  readonly #longerSide: number;

  constructor(grid: SampleGrid, longerSide: number) {
    this.#grid = grid;
    this.#longerSide = longerSide;
    this.perMetre = longerSide / Math.max(...extentsOf(grid));
    [this.across, this.down] = extentsOf(grid).map((extent) => this.rounded(extent * this.perMetre));
  }

  rounded(millimetres: number): number {
    const steps = this.#longerSide < 100 ? 1000 : 100;
    return Math.round(millimetres * steps) / steps;
  }

  /** So many thousandths of the longer side. */
  size(thousandths: number): number {
    return (thousandths * this.#longerSide) / 1000;
  }

  /** A weight of 1 is a usual line. */
  strokeWidth(weight: number): string {
    return `stroke-width="${Number(this.size(weight * SIZES.line).toPrecision(2))}"`;
  }

  stroke(colour: string, weight: number, fill = 'none'): string {
    return `fill="${fill}" stroke="${colour}" ${this.strokeWidth(weight)}`;
  }

  /** Lines in samples, as simplified lines on paper. Specks are left out, and so are rings of less than `leastArea`. */
  place(lines: Iterable<Line>, closed: boolean, leastArea = 0): Line[] {
    const [perColumn, perRow] = [this.#grid.spacingX * this.perMetre, this.#grid.spacingY * this.perMetre];
    const speck = this.size(SIZES.speck) ** 2;
    const placed: Line[] = [];
    for (const line of lines) {
      const points = line.map(([x, y]) => ({ x: x * perColumn, y: y * perRow }));
      if (points.every(({ x, y }) => (x - points[0].x) ** 2 + (y - points[0].y) ** 2 < speck)) continue;
      const kept: Line = simplify(points, this.size(SIZES.tolerance), true).map(({ x, y }) => [x, y]);
      if (!closed) placed.push(kept);
      else if (kept.length >= 4 && Math.abs(areaWithin(kept)) >= leastArea) placed.push(kept.slice(1));
    }
    return placed;
  }

  /** One path of lines that have been placed, or none. */
  path(lines: readonly Line[], closed: boolean, { attributes = '', left = 0, top = 0 } = {}): string[] {
    const parts = lines.map(
      (line) =>
        `M${line.map(([x, y]) => `${this.rounded(left + x)} ${this.rounded(top + y)}`).join(' ')}${closed ? 'Z' : ''}`,
    );
    return parts.length > 0 ? [`<path ${attributes}d="${parts.join('')}"/>`] : [];
  }
}
