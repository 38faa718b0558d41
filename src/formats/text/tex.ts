import { colormapOf, colourAt } from '../../recipe/colormaps.ts';
import { applies } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { colormapPosition, plotHasCoast } from '../../scenery/colormap-position.ts';
import { downsampleHeightfield, type Heightfield } from '../../terrain/heightfield.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import type { WriteJob } from '../codec.ts';
import { PDFLATEX_SIDE } from '../default-sizes.ts';
import { encodeLines } from './lines.ts';
import { recipeComment } from './recipe-comment.ts';

export { readRecipeComment as read } from './recipe-comment.ts';

/** A multiple of 9, so that the stops of pgfplots' own `terrain` are kept exactly. */
const COLOUR_STEPS = 72;

const SHADERS: Record<Recipe['shading'], string> = {
  faceted: 'surf, shader=faceted',
  interp: 'surf, shader=interp',
  flat: 'surf, shader=flat',
  mesh: 'mesh',
};

const decimal = (value: number): string => String(Number(value.toFixed(4)));

/** Evenly spaced colours from the lowest point to the highest. Styles with a sea keep their coast at 0. */
function colormapLines(look: Recipe, min: number, max: number, native: boolean): string[] {
  const { stops } = colormapOf(look);
  const levels = { min, max, shore: Math.max(0, min) };
  const coast = look.style === 'plot' ? plotHasCoast(look.colormap, native) : look.style !== 'slope';
  return Array.from({ length: COLOUR_STEPS + 1 }, (_, step) => {
    const share = step / COLOUR_STEPS;
    const position = coast ? colormapPosition(levels, min + share * (max - min)) : share;
    return `    rgb=(${colourAt(stops, position).map(decimal).join(',')})`;
  });
}

/** One scanline for each column, from the east and then from the south: the order in which the published figure is painted. */
function* points({ width, height, heights, spacingX, spacingY }: Heightfield): Generator<string> {
  const number = (value: number): number => Number(value.toPrecision(6));
  for (let x = width - 1; x >= 0; x--) {
    for (let y = 0; y < height; y++)
      yield `(${number(x * spacingX)},${number(y * spacingY)},${number(heights[(height - 1 - y) * width + x])})`;
    if (x > 0) yield '';
  }
}

export function write(whole: Heightfield, job: WriteJob): Uint8Array {
  const { look } = job;
  const field = job.width || job.height || job.spacing ? whole : downsampleHeightfield(whole, PDFLATEX_SIDE);
  const heavy = field.width * field.height > PDFLATEX_SIDE * PDFLATEX_SIDE;
  if (field !== whole)
    job.note(
      `Thinned to ${field.width} × ${field.height} for pdflatex. For more, set the width in samples and use lualatex.`,
    );
  if (heavy) job.note('Compile it with lualatex: pdflatex may run out of memory.');
  const { min, max } = rangeOf(field.heights);
  // As in the viewer, heights with no unit fill pgfplots' box, and others keep their true proportion.
  const native = field.recipe?.scale === 'native';
  const boxed = look.style === 'plot' && native;
  const margin = boxed ? ((1.2 / look.exaggeration - 1) * (max - min)) / 2 : 0;
  const [x, y, z] = ['x', 'y', 'z'].map((name) => `${name}label={$${name}$${native ? '' : ' (m)'}}`);
  const axes = look.axes && applies('axes', look) ? `axis lines*=left, ${x}, ${y}, ${z}` : 'hide axis';
  const published = look.farInFront && applies('farInFront', look);
  return encodeLines([
    `% A landscape made with Massif. Compile it with ${heavy ? 'lualatex' : 'pdflatex or lualatex'}.`,
    ...recipeComment('%', field),
    '\\documentclass[border=10pt]{standalone}',
    '\\usepackage{pgfplots}',
    '\\pgfplotsset{compat=1.16}',
    '\\begin{document}',
    '\\begin{tikzpicture}',
    '\\begin{axis}[',
    `  view={${decimal(look.azimuth)}}{${decimal(look.elevation)}}, ${axes}, clip=false,`,
    `  zmin=${(min - margin).toPrecision(7)}, zmax=${(max + margin + (max > min ? 0 : 1)).toPrecision(7)},`,
    ...(boxed ? [] : [`  width=13cm, height=13cm, unit vector ratio*=1 1 ${decimal(look.exaggeration)},`]),
    '  colormap={massif}{',
    ...colormapLines(look, min, max, native),
    '  },',
    ']',
    `\\addplot3[${SHADERS[look.shading]}, z buffer=${published ? 'none' : paintOrder(look)}] coordinates {`,
    ...points(field),
    '};',
    '\\end{axis}',
    '\\end{tikzpicture}',
    '\\end{document}',
  ]);
}

/** pgfplots' name for the reversal that puts the points in order from far to near. Its "x" runs along a scanline. */
function paintOrder({ azimuth }: Recipe): string {
  const angle = (azimuth * Math.PI) / 180;
  const reversed = [Math.cos(angle) > 0 && 'x', Math.sin(angle) > 0 && 'y'].filter(Boolean).join('');
  return reversed ? `reverse ${reversed} seq` : 'none';
}
