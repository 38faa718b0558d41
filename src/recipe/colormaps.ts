/** Red, green and blue as sRGB values from 0 to 1. */
export type Colour = readonly [number, number, number];

export interface Stop {
  readonly position: number;
  readonly colour: Colour;
}

export interface Colormap {
  readonly stops: readonly Stop[];
  /** Style `natural` lays these over the elevation colours. */
  readonly rock: Colour;
  readonly sand: Colour;
  readonly forest: Colour;
  readonly climate: Climate;
}

/** Which trees grow, by metres above the sea. Broadleaves take what lies between. */
export interface Climate {
  readonly palmsBelow: number;
  readonly conifersAbove: number;
  /** The height of a grown tree, in metres. */
  readonly treeHeight: number;
}

const TEMPERATE: Climate = { palmsBelow: -Infinity, conifersAbove: 750, treeHeight: 24 };
const TROPICAL: Climate = { palmsBelow: 45, conifersAbove: 2600, treeHeight: 23 };
const ARID: Climate = { palmsBelow: 300, conifersAbove: 1900, treeHeight: 9 };
const BOREAL: Climate = { palmsBelow: -Infinity, conifersAbove: -100, treeHeight: 18 };

/**
 * Styles that know a sea level colour the sea from 0 to SEA_END and the land from LAND_START to 1.
 * These are the positions at which pgfplots' `terrain` is pure blue and first green.
 */
export const SEA_END = 1 / 9;
export const LAND_START = 2 / 9;
export const MAX_STOPS = 16;

export function fromHex(hex: string): Colour {
  const channel = (at: number): number => Number.parseInt(hex.slice(at, at + 2), 16) / 255;
  return [channel(0), channel(2), channel(4)];
}

export function toHex(colour: Colour): string {
  return colour
    .map((channel) =>
      Math.round(channel * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('');
}

/** Reads `position:rrggbb,…`, or gives undefined if the text is anything else. */
export function parseStops(text: string): Stop[] | undefined {
  const parts = text.split(',', MAX_STOPS + 1);
  if (parts.length < 2 || parts.length > MAX_STOPS) return undefined;
  const stops: Stop[] = [];
  for (const part of parts) {
    const match = /^(\d(?:\.\d{1,17})?|\.\d{1,17}):([\da-f]{6})$/i.exec(part);
    const position = Number(match?.[1]);
    if (!match || position > 1 || position < (stops.at(-1)?.position ?? 0)) return undefined;
    stops.push({ position, colour: fromHex(match[2]) });
  }
  return stops;
}

export function formatStops(stops: readonly Stop[]): string {
  return stops.map(({ position, colour }) => `${Number(position.toFixed(3))}:${toHex(colour)}`).join(',');
}

/** Whether the colormap's low end is meant for water. Of a user's own stops that is not known. */
export function hasSeaColours(name: ColormapName): boolean {
  return !['copper', 'grey', 'custom'].includes(name);
}

/** Blends in sRGB values, as pgfplots does. */
export function colourAt(stops: readonly Stop[], position: number): Colour {
  const next = stops.findIndex((stop) => stop.position > position);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].colour;
  const from = stops[next - 1];
  const to = stops[next];
  const t = (position - from.position) / (to.position - from.position);
  const channel = (c: number): number => from.colour[c] + (to.colour[c] - from.colour[c]) * t;
  return [channel(0), channel(1), channel(2)];
}

function spread(colours: string, from: number, to: number): Stop[] {
  return colours
    .split(' ')
    .map((hex, index, all) => ({ position: from + ((to - from) * index) / (all.length - 1), colour: fromHex(hex) }));
}

function colormap(
  stops: readonly Stop[],
  rock: string,
  sand: string,
  forest: string,
  climate: Climate = TEMPERATE,
): Colormap {
  return { stops, rock: fromHex(rock), sand: fromHex(sand), forest: fromHex(forest), climate };
}

function seaAndLand(sea: string, land: string): Stop[] {
  return [...spread(sea, 0, SEA_END), ...spread(land, LAND_START, 1)];
}

const PGFPLOTS_TERRAIN: readonly Stop[] = [
  { position: 0, colour: [0, 0, 0.4] },
  { position: 1 / 9, colour: [0, 0, 1] },
  { position: 2 / 9, colour: [0, 0.4, 0] },
  { position: 4 / 9, colour: [0.4, 1, 0.4] },
  { position: 5 / 9, colour: [0.95, 0.95, 0.95] },
  { position: 8 / 9, colour: [1, 1, 1] },
  { position: 1, colour: [1, 1, 1] },
];

// biome-ignore format: one colormap a line
const COLORMAPS = {
  alpine: colormap(seaAndLand('0a2a44 124a60 35868a', '667d40 597339 627540 777a4a 7d7659 8b8680 ececf0'), '5f5f5d', 'b8b096', '2a3c26'),
  meadow: colormap(seaAndLand('11304a 1b4f63 4b8580', '6f8c42 68873e 738c46 849250 8e9058'), '8f887a', 'c9bd94', '30482a'),
  tropical: colormap(seaAndLand('072a52 0a5c88 38bdb8', '6c8f3e 557f36 4a7536 54773a 667842 77704e'), '55524c', 'c2b596', '253c20', TROPICAL),
  desert: colormap(seaAndLand('173a44 28595a 578a78', '9c8462 a67a54 96603f ad8058 945a3e b8926a a8906a'), '865f49', 'bfa888', '393b2a', ARID),
  arctic: colormap(seaAndLand('081f33 123f57 4a8c9c', '57683f 666c4a 727060 9a9da0 cfd8df f4f8fb'), '55575c', '94928a', '2a3f33', BOREAL),
  cartographic: colormap(seaAndLand('6fa8d2 9cc8e6 d0e9f5', '8dbb8b b3cf98 dfe3ae ecd9a0 d9b584 bf9a7c cfc2ba fafafa'), '9a9188', 'e6dcb8', '4f7f55'),
  terrain: colormap(PGFPLOTS_TERRAIN, '858585', 'd8cfa0', '0b4a10'),
  copper: colormap(spread('0c0610 2a0f18 6b2a1c b5602e e8a560 fbe3b0 ffffff', 0, 1), '8a5a40', 'e0b888', '4a2a1c'),
  grey: colormap(spread('1c1c1c f4f4f4', 0, 1), '777777', 'a8a8a8', '404040'),
  // Blue to yellow with lightness rising all the way, so no reading depends on telling red from green.
  'colour-blind': colormap(seaAndLand('071a45 17346e', '475a78 71777b 9b9478 c9b86a f6e35a'), '75787c', 'c4b987', '34435e'),
} satisfies Record<string, Colormap>;

export type ColormapName = keyof typeof COLORMAPS | 'custom';
export const COLORMAP_NAMES = [...Object.keys(COLORMAPS), 'custom'] as ColormapName[];

export function colormapOf(recipe: { colormap: ColormapName; stops: string }): Colormap {
  if (recipe.colormap !== 'custom') return COLORMAPS[recipe.colormap];
  const stops = parseStops(recipe.stops);
  if (!stops) throw new Error(`The colour stops "${recipe.stops}" cannot be read.`);
  return { ...COLORMAPS.alpine, stops };
}
