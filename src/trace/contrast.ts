/** Four bytes a pixel, top row first. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** How far each pixel stands out from the paper or the sea, from 0 to 1. */
export interface Contrast {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
  /** The value that best parts what is drawn from the rest. */
  readonly threshold: number;
}

type Colour = number[];

/** Pictures are traced at this many pixels a side at most, which is finer than the level that strokes are drawn on. */
export const TRACED_SIDE = 640;
/** The background is judged in blocks, this many to the longer side. */
const BLOCKS = 32;
/** From one block to the next, the background changes by less than this, as it does under uneven light. */
const SHADING = 0.05;
/** A coloured map's land has many tones, and the threshold must lie under all of them. */
const THRESHOLDS = { least: 0.04, most: 0.16 };

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
const gap = (a: Colour, b: Colour): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / Math.sqrt(3);

function medianColour(colours: readonly Colour[]): Colour {
  return [0, 1, 2].map((channel) => median(colours.map((colour) => colour[channel])));
}

/** A clear part of the picture gets whichever of black and white is less like the rest. */
function backingOf({ data }: Picture): number {
  let [light, weight] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    light += data[at + 3] * data[at + 1];
    weight += data[at + 3];
  }
  return light > 170 * weight ? 0 : 1;
}

function shrunk(picture: Picture): { width: number; height: number; colours: Colour[] } {
  const { data } = picture;
  const step = Math.max(1, Math.max(picture.width, picture.height) / TRACED_SIDE);
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side / step)));
  const backing = backingOf(picture);
  const sums = Array.from({ length: width * height }, () => [0, 0, 0, 0]);
  for (let y = 0, at = 0; y < picture.height; y++) {
    const row = width * Math.floor((y * height) / picture.height);
    for (let x = 0; x < picture.width; x++, at += 4) {
      const sum = sums[row + Math.floor((x * width) / picture.width)];
      const opacity = data[at + 3] / 255;
      for (let n = 0; n < 3; n++) sum[n] += backing + (data[at + n] / 255 - backing) * opacity;
      sum[3]++;
    }
  }
  return { width, height, colours: sums.map((sum) => sum.slice(0, 3).map((value) => value / sum[3])) };
}

/** Spreads from the border's usual colour through blocks that are like their neighbours, then over those that are not. */
function backgroundOf(blocks: Colour[], across: number): Colour[] {
  const down = blocks.length / across;
  const around = (i: number): number[] =>
    [i % across > 0 ? i - 1 : -1, i % across < across - 1 ? i + 1 : -1, i - across, i + across].filter(
      (j) => blocks[j],
    );
  const border = [...blocks.keys()].filter((i) => around(i).length < 4 || down < 3);
  const usual = medianColour(border.map((i) => blocks[i]));
  const first = border.reduce((a, b) => (gap(blocks[b], usual) < gap(blocks[a], usual) ? b : a));
  const background: Colour[] = [];
  const reached = border.filter((i) => i === first || gap(blocks[i], usual) < SHADING);
  for (const i of reached) background[i] = blocks[i];
  for (const alike of [true, false]) {
    for (const i of reached) {
      for (const j of around(i)) {
        if (background[j] || (alike && gap(blocks[j], background[i]) >= SHADING)) continue;
        background[j] = alike ? blocks[j] : background[i];
        reached.push(j);
      }
    }
  }
  return background;
}

/** Otsu's method: the split with the most variance between its two sides. */
function bestSplit(values: Float32Array): number {
  const counts = new Float64Array(256);
  for (const value of values) counts[Math.min(255, Math.floor(255 * value))]++;
  const total = counts.reduce((sum, count, bin) => sum + count * bin, 0);
  const best = { variance: 0, from: 0, to: 0 };
  for (let bin = 0, below = 0, sum = 0; bin < 255; bin++) {
    below += counts[bin];
    sum += counts[bin] * bin;
    const above = values.length - below;
    const variance = below * above * (sum / below - (total - sum) / above) ** 2;
    if (variance > best.variance) Object.assign(best, { variance, from: bin, to: bin });
    else if (variance === best.variance) best.to = bin;
  }
  return (best.from + best.to + 1) / 2 / 255;
}

export function contrastOf(picture: Picture): Contrast {
  const { width, height, colours } = shrunk(picture);
  const side = Math.ceil(Math.max(width, height) / BLOCKS);
  const [across, down] = [width, height].map((pixels) => Math.ceil(pixels / side));
  const blockOf = (i: number): number => Math.floor(i / width / side) * across + Math.floor((i % width) / side);
  const members = Array.from({ length: across * down }, (): Colour[] => []);
  for (const [i, colour] of colours.entries()) members[blockOf(i)].push(colour);
  const background = backgroundOf(members.map(medianColour), across);
  const values = Float32Array.from(colours, (colour, i) => gap(colour, background[blockOf(i)]));
  const threshold = Math.min(THRESHOLDS.most, Math.max(THRESHOLDS.least, bestSplit(values)));
  return { width, height, values, threshold: Math.round(100 * threshold) / 100 };
}
