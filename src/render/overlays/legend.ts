import { colormapOf, colourAt, toHex } from '../../recipe/colormaps.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { colormapPosition } from '../../scenery/colormap-position.ts';
import { contourInterval, formatHeight, roundStep } from '../../scenery/nice-numbers.ts';
import type { Scenery } from '../../scenery/scenery.ts';

/** In CSS pixels. */
export const LEGEND = { width: 116, height: 214, margin: 16 };
const BAR = { x: 14, y: 18, width: 16, height: 156 };

/** The key to the atlas colours, drawn at `scale` pixels for each CSS pixel. */
export function drawLegend(scenery: Scenery, recipe: Recipe, scale: number): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.width = Math.ceil(LEGEND.width * scale);
  canvas.height = Math.ceil(LEGEND.height * scale);
  const ctx = canvas.getContext('2d') as CanvasRenderingContext2D;
  ctx.scale(scale, scale);
  ctx.fillStyle = '#fffdf8';
  ctx.strokeStyle = '#b9b0a0';
  ctx.roundRect(0.5, 0.5, LEGEND.width - 1, LEGEND.height - 1, 6);
  ctx.fill();
  ctx.stroke();

  const { min, max, unitless } = scenery;
  const { stops } = colormapOf(recipe);
  const span = max - min || 1;
  for (let row = 0; row < BAR.height; row += 0.5) {
    ctx.fillStyle = `#${toHex(colourAt(stops, colormapPosition(scenery, max - (span * row) / BAR.height)))}`;
    ctx.fillRect(BAR.x, BAR.y + row, BAR.width, Math.min(2, BAR.height - row));
  }
  ctx.strokeRect(BAR.x, BAR.y, BAR.width, BAR.height);

  ctx.fillStyle = '#3b342a';
  ctx.font = '11px system-ui, sans-serif';
  ctx.textBaseline = 'middle';
  const step = roundStep(span, 8);
  for (let tick = Math.ceil(min / step); tick * step <= max; tick++) {
    const y = BAR.y + (BAR.height * (max - tick * step)) / span;
    ctx.fillRect(BAR.x + BAR.width, y - 0.5, 5, 1);
    ctx.fillText(formatHeight(tick * step, step, unitless.heights), BAR.x + BAR.width + 9, y);
  }
  const interval = contourInterval(scenery, recipe.contours);
  ctx.font = '10px system-ui, sans-serif';
  if (interval > 0)
    ctx.fillText(
      `Contours ${formatHeight(interval, interval, unitless.heights)}`,
      BAR.x,
      LEGEND.height - 18,
      LEGEND.width - 2 * BAR.x,
    );
  return canvas;
}
