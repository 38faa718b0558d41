import simplify from 'simplify-js';
import { contourInterval, formatHeight } from '../../scenery/nice-numbers.ts';
import { type Scenery, sceneryOf } from '../../scenery/scenery.ts';
import { downsampleHeightfield, type Heightfield } from '../../terrain/heightfield.ts';
import type { Contents, WriteJob } from '../codec.ts';
import { extentsOf } from '../default-sizes.ts';
import { asciiJson, carried, parseRecipe, RECIPE_KEY } from '../metadata.ts';
import { encodeLines, wholeText } from '../text/lines.ts';
import { type Line, outlinesAt, streamsOf } from './lines.ts';

/** Erosion's layers are no finer, and no cutter or pen could follow more. */
const LONGEST_SIDE = 2049;
const MOST_CONTOURS = 500;
const USUAL_CONTOURS = 20;
/** Every so many contours, one is heavier. */
const INDEX_EVERY = 5;
/** In thousandths of the map's longer side. */
const SIZES = { tolerance: 0.12, speck: 2, line: 0.5, title: 32, band: 60 };
const [BROWN, BLUE, WATER] = ['#a8703a', '#2b7bba', '#d5e8f5'];

/** Any text stays text. XML has no way to write control characters at all. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Inkscape reads these as layers, and Illustrator names its groups by the id. */
function layer(id: string, label: string, style: string, content: readonly string[]): string[] {
  return content.length === 0
    ? []
    : [`<g id="${id}" inkscape:groupmode="layer" inkscape:label="${label}" ${style}>`, ...content, '</g>'];
}

function levelsOf({ min, max }: Scenery, interval: number): number[] {
  const [first, last] = interval > 0 ? [Math.floor(min / interval) + 1, Math.floor(max / interval)] : [1, 0];
  if (last - first >= MOST_CONTOURS)
    throw new RangeError(
      `A contour interval of ${interval} gives ${last - first + 1} contours, and the limit is ${MOST_CONTOURS}.`,
    );
  return Array.from({ length: last - first + 1 }, (_, n) => first + n);
}

/** A map in layers, whose unit is the millimetre. Each contour is a closed path, as a cutter needs. */
export function write(whole: Heightfield, job: WriteJob): Uint8Array {
  const field = downsampleHeightfield(whole, LONGEST_SIDE);
  const scenery = sceneryOf(field);
  const { width, height, heights, layers, spacingX, spacingY, recipe } = field;
  const perMetre = job.printSize / Math.max(...extentsOf(field));
  const mm = (value: number): number => Number(value.toFixed(job.printSize < 100 ? 3 : 2));
  const size = (thousandths: number): number => (thousandths * job.printSize) / 1000;
  const [across, down] = extentsOf(field).map((extent) => mm(extent * perMetre));

  function pathOf(lines: readonly Line[], closed: boolean, attributes = ''): string[] {
    const parts = lines.flatMap((line) => {
      const points = simplify(
        line.map(([x, y]) => ({ x: x * spacingX * perMetre, y: y * spacingY * perMetre })),
        size(SIZES.tolerance),
        true,
      );
      const isSpeck = points.every(({ x, y }) => Math.hypot(x - points[0].x, y - points[0].y) < size(SIZES.speck));
      if (isSpeck || (closed && points.length < 4)) return [];
      return `M${(closed ? points.slice(1) : points).map(({ x, y }) => `${mm(x)} ${mm(y)}`).join(' ')}${closed ? 'Z' : ''}`;
    });
    return parts.length > 0 ? [`<path ${attributes}d="${parts.join('')}"/>`] : [];
  }
  const outlined = (values: Float32Array, level: number): string[] =>
    pathOf(outlinesAt({ width, height, values }, level), true);
  const stroke = (colour: string, weight: number, fill = 'none'): string =>
    `fill="${fill}" stroke="${colour}" stroke-width="${Number(size(weight * SIZES.line).toPrecision(2))}"`;

  const stacking = perMetre * job.look.exaggeration;
  const interval =
    job.contourInterval ||
    Number((job.sheet / stacking).toPrecision(4)) ||
    contourInterval(scenery, job.look.contours || USUAL_CONTOURS);
  const hasSea = scenery.shore > scenery.min;
  const steps = levelsOf(scenery, interval);
  const contours = steps.flatMap((step, n) => {
    job.progress(n / steps.length);
    const label = formatHeight(step * interval, interval, scenery.native);
    const style = stroke(step < 0 && hasSea ? BLUE : BROWN, step % INDEX_EVERY === 0 ? 2.2 : 1.1);
    return layer(
      `contour_${Number((step * interval).toPrecision(10))}`,
      label,
      style,
      outlined(heights, step * interval),
    );
  });
  const flooded = layers?.water.map((depth, i) =>
    depth > 0 && layers.river[i] === 0 && heights[i] + depth > scenery.shore ? 1 : 0,
  );
  const streams = streamsOf(field).flatMap(({ line, catchment }) =>
    pathOf(
      [line],
      false,
      `stroke-width="${Number(size(SIZES.line * (1.2 + 7 * Math.sqrt(catchment))).toPrecision(2))}" `,
    ),
  );
  // A drawn river on uneroded land has no flow to follow, so it gets its banks.
  const rivers = layers && !layers.flow[0] ? outlined(layers.river, 0.4) : streams;
  const total = mm(down + (job.title ? size(SIZES.band) : 0));
  const letter = Math.min(size(SIZES.title), (1.7 * across) / [...job.title].length);
  const title = `<text x="${mm(across / 2)}" y="${mm(total - size(SIZES.band) / 3)}">${escaped(job.title)}</text>`;
  const land = hasSea ? outlinesAt({ width, height, values: heights }, scenery.shore) : [];
  const edge: Line = [
    [0, 0],
    [width - 1, 0],
    [width - 1, height - 1],
    [0, height - 1],
    [0, 0],
  ];

  const ratio = Number((1000 / perMetre).toPrecision(4)).toLocaleString('en');
  const facts = `${across} × ${down} mm${scenery.native ? '' : `, at 1:${ratio}`}, with contours every ${formatHeight(interval, interval || 1, scenery.native)}.`;
  job.note(facts);
  if (!scenery.native && interval > 0)
    job.note(
      `Sheets ${Number((interval * stacking).toPrecision(2))} mm thick stack to ${job.look.exaggeration === 1 ? 'true scale' : `${job.look.exaggeration} times the true relief`}.`,
    );
  if (!layers) job.note('It has no rivers or lakes, which only eroded land has.');
  return encodeLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${across}mm" height="${total}mm" viewBox="0 0 ${across} ${total}" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`,
    ...(job.title ? [`<title>${escaped(job.title)}</title>`] : []),
    `<desc>Made with Massif: ${facts} North is at the top.</desc>`,
    ...(recipe ? [`<metadata id="${RECIPE_KEY}">${escaped(asciiJson(carried(recipe)))}</metadata>`] : []),
    ...layer('sea', 'Sea', `fill="${WATER}"`, hasSea ? pathOf([edge, ...land], true) : []),
    ...layer('contours', 'Contours', 'fill="none"', contours),
    ...layer('lakes', 'Lakes', stroke(BLUE, 1, WATER), flooded ? outlined(flooded, 0.5) : []),
    ...layer('rivers', 'Rivers', stroke(BLUE, 1), rivers),
    ...layer('coast', 'Coast', stroke(BLUE, 2), pathOf(land, true)),
    ...layer('frame', 'Frame', stroke('#000', 2), [`<rect width="${across}" height="${down}"/>`]),
    ...layer(
      'title',
      'Title',
      `font-family="Georgia, serif" font-size="${mm(letter)}" text-anchor="middle"`,
      job.title ? [title] : [],
    ),
    '</svg>',
  ]);
}

export function read(bytes: Uint8Array): Contents {
  const json = new RegExp(`id="${RECIPE_KEY}"\\s*>([^<]*)`).exec(wholeText(bytes))?.[1];
  if (!json) throw new Error('It carries no Massif recipe, and Massif reads no heights from drawings.');
  // An editor may save the marks by their names.
  const named: Record<string, string> = { quot: '"', amp: '&', lt: '<', gt: '>' };
  return {
    reading: parseRecipe(
      json.replace(/&(?:#(\d+)|(\w+));/g, (all, code, name) =>
        code ? String.fromCharCode(code) : (named[name] ?? all),
      ),
    ),
  };
}
