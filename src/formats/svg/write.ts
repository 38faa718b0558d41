import { contourInterval, formatHeight } from '../../scenery/nice-numbers.ts';
import { type Scenery, sceneryOf } from '../../scenery/scenery.ts';
import { downsampleHeightfield, type Heightfield } from '../../terrain/heightfield.ts';
import type { Contents, WriteJob } from '../codec.ts';
import { heightRangeOf } from '../height-range.ts';
import { asciiJson, carried, parseRecipe, RECIPE_KEY } from '../metadata.ts';
import { encodeLines, wholeText } from '../text/lines.ts';
import { outlinesAt } from './contours.ts';
import { type Line, streamsOf } from './lines.ts';
import { escaped, layer, MapScale } from './markup.ts';
import { type Contour, PALETTE_SIZE, SCORE, sheetColour, sheetsApart } from './sheets.ts';

/** Erosion's layers are no finer, and no cutter or pen could follow more. */
const LONGEST_SIDE = 2049;
const MOST_CONTOURS = 500;
const USUAL_CONTOURS = 20;
const FEW_SHEETS = 3;
/** Every so many contours, one is heavier. */
const INDEX_EVERY = 5;
/** In thousandths of the map's longer side. */
const TITLE = { size: 32, band: 60 };
const [BROWN, BLUE, WATER] = ['#a8703a', '#2b7bba', '#d5e8f5'];

/** A contour at so many intervals above the sea. */
type Step = Contour & { readonly step: number };

const hasSea = ({ shore, min }: Scenery): boolean => shore > min;

function contoursOf(scenery: Scenery, scale: MapScale, interval: number, job: WriteJob): Step[] {
  const { width, height, heights: values, shore, native } = scenery;
  const range = heightRangeOf(scenery, job);
  const [min, max] = [range.min, Math.min(range.max, scenery.max)];
  // The shore is a sheet even where the sea is flat, and so has no contour of its own.
  const cutsShore = job.sheet > 0 && hasSea(scenery) && min <= shore;
  const lowest = Math.floor(min / interval) + 1;
  const [first, last] = interval > 0 ? [cutsShore ? Math.min(0, lowest) : lowest, Math.floor(max / interval)] : [1, 0];
  if (last - first >= MOST_CONTOURS)
    throw new RangeError(
      `A contour interval of ${interval} gives ${last - first + 1} contours, and the limit is ${MOST_CONTOURS}.`,
    );
  const leastArea = job.sheet > 0 ? job.minPiece ** 2 : 0;
  const contours = Array.from({ length: last - first + 1 }, (_, n) => {
    job.progress(n / (last - first + 1));
    const step = first + n;
    const level = cutsShore && step >= 0 ? Math.max(shore, step * interval) : step * interval;
    return {
      step,
      id: `contour_${Number((step * interval).toPrecision(10))}`,
      label: formatHeight(step * interval, interval, native),
      rings: scale.place(outlinesAt({ width, height, values }, level), true, leastArea),
    };
  });
  return contours.filter(({ rings }) => rings.length > 0);
}

/** The sea, the contours over one another, and the other waters. For a cutter, all water has the one colour to score. */
function mapLayers(
  field: Heightfield,
  scenery: Scenery,
  scale: MapScale,
  contours: readonly Step[],
  isCut: boolean,
): string[] {
  const { width, height, heights, layers } = field;
  const blue = isCut ? SCORE : BLUE;
  const ringsOf = (values: Float32Array, level: number): Line[] =>
    scale.place(outlinesAt({ width, height, values }, level), true);
  const levels = contours.flatMap(({ id, label, rings, step }, n) => {
    const style = isCut
      ? scale.stroke(sheetColour(n), 1)
      : scale.stroke(step < 0 && hasSea(scenery) ? BLUE : BROWN, step % INDEX_EVERY === 0 ? 2.2 : 1.1);
    return layer(id, label, style, scale.path(rings, true));
  });
  const flooded = layers?.water.map((depth, i) =>
    depth > 0 && layers.river[i] === 0 && heights[i] + depth > scenery.shore ? 1 : 0,
  );
  const streams = streamsOf(field).flatMap(({ line, catchment }) =>
    scale.path(scale.place([line], false), false, {
      attributes: `${scale.strokeWidth(1.2 + 7 * Math.sqrt(catchment))} `,
    }),
  );
  // A drawn river on uneroded land has no flow to follow, so it gets its banks.
  const rivers = layers && !layers.flow[0] ? scale.path(ringsOf(layers.river, 0.4), true) : streams;
  const land = hasSea(scenery) ? ringsOf(heights, scenery.shore) : [];
  const edge: Line = [
    [scale.across, 0],
    [scale.across, scale.down],
    [0, scale.down],
    [0, 0],
  ];
  return [
    ...layer('sea', 'Sea', `fill="${WATER}"`, hasSea(scenery) && !isCut ? scale.path([edge, ...land], true) : []),
    ...layer('contours', 'Contours', 'fill="none"', levels),
    ...layer(
      'lakes',
      'Lakes',
      scale.stroke(blue, 1, isCut ? 'none' : WATER),
      flooded ? scale.path(ringsOf(flooded, 0.5), true) : [],
    ),
    ...layer('rivers', 'Rivers', scale.stroke(blue, 1), rivers),
    ...layer('coast', 'Coast', scale.stroke(blue, 2), scale.path(land, true)),
  ];
}

/** A map in layers, whose unit is the millimetre. Each contour is a closed path, as a cutter needs. */
export function write(whole: Heightfield, job: WriteJob): Uint8Array {
  const field = downsampleHeightfield(whole, LONGEST_SIDE);
  const scenery = sceneryOf(field);
  const { native } = scenery;
  const scale = new MapScale(field, job.printSize);
  const { exaggeration } = job.look;
  const stacking = scale.perMetre * exaggeration;
  const isCut = job.sheet > 0;
  const interval =
    job.contourInterval ||
    Number((job.sheet / stacking).toPrecision(4)) ||
    contourInterval(scenery, job.look.contours || USUAL_CONTOURS);
  const contours = contoursOf(scenery, scale, interval, job);
  const isApart = isCut && job.sheetsApart;
  const { across, down, markup } = isApart
    ? sheetsApart(contours, scale)
    : { across: scale.across, down: scale.down, markup: mapLayers(field, scenery, scale, contours, isCut) };

  const ratio = Number((1000 / scale.perMetre).toPrecision(4)).toLocaleString('en');
  const facts = `${scale.across} × ${scale.down} mm${native ? '' : `, at 1:${ratio}`}, with contours every ${formatHeight(interval, interval || 1, native)}.`;
  job.note(facts);
  if (!native && interval > 0)
    job.note(
      `Sheets ${Number((interval * stacking).toPrecision(2))} mm thick stack to ${exaggeration === 1 ? 'true scale' : `${exaggeration} times the true relief`}.`,
    );
  if (isCut) job.note(describeSheets(contours, job));
  if (isApart) job.note(`Laid apart, they take ${across} × ${down} mm. Blue lines are to score.`);
  if (!field.layers && !isCut) job.note('It has no rivers or lakes, which only eroded land has.');

  const total = scale.rounded(down + (job.title ? scale.size(TITLE.band) : 0));
  const letter = scale.rounded(Math.min(scale.size(TITLE.size), (1.7 * across) / [...job.title].length));
  const title = `<text x="${scale.rounded(across / 2)}" y="${scale.rounded(total - scale.size(TITLE.band) / 3)}">${escaped(job.title)}</text>`;
  return encodeLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${across}mm" height="${total}mm" viewBox="0 0 ${across} ${total}" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`,
    ...(job.title ? [`<title>${escaped(job.title)}</title>`] : []),
    `<desc>Made with Massif: ${facts} North is at the top.</desc>`,
    ...(field.recipe ? [`<metadata id="${RECIPE_KEY}">${escaped(asciiJson(carried(field.recipe)))}</metadata>`] : []),
    ...markup,
    ...layer('frame', 'Frame', scale.stroke('#000', 2), [`<rect width="${scale.across}" height="${scale.down}"/>`]),
    ...layer(
      'title',
      'Title',
      `font-family="Georgia, serif" font-size="${letter}" text-anchor="middle"`,
      job.title ? [title] : [],
    ),
    '</svg>',
  ]);
}

function describeSheets(sheets: readonly Contour[], { minPiece, sheet, contourInterval: interval }: WriteJob): string {
  const count = sheets.length;
  const outlines = sheets.reduce((sum, { rings }) => sum + rings.length, 0);
  return [
    ...(interval ? [`The contour interval is used in place of the sheets’ ${sheet} mm.`] : []),
    `The frame is the base, and ${count} ${count === 1 ? 'sheet lies' : 'sheets lie'} on it${outlines > count ? `, with ${outlines} outlines to cut` : ''}.`,
    ...(count < FEW_SHEETS ? ['It is nearly flat at this scale: crop it, exaggerate it, or use thinner sheets.'] : []),
    ...(minPiece > 0 ? [`Any piece smaller than a square of ${minPiece} mm is left out.`] : []),
    ...(count > PALETTE_SIZE ? [`LightBurn has layers for only ${PALETTE_SIZE} of their colours.`] : []),
  ].join(' ');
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
