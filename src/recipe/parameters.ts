import { COLORMAP_NAMES } from './colormaps.ts';
import { type AnyKind, automaticNumber, choice, flag, number, seed, share, step, stops, wholeNumber } from './kinds.ts';
import { EROSION_MODELS, type ErosionModelName, modelReads } from './models.ts';
import { MAX_DETAIL } from './sizes.ts';
import { strokeList } from './strokes/read.ts';
import { drawsSea, isSketch, type Stroke } from './strokes/stroke.ts';

/** Where a parameter stands in the docs and the command line's help. app/panel/folders.ts places it in the panel. */
export const GROUPS = {
  main: 'Landscape',
  fractal: 'Fractal',
  landforms: 'Landforms',
  erosion: 'Erosion and rivers',
  colours: 'Colours',
  light: 'Light, sky and water',
  camera: 'Camera',
} as const;

/** The parameters on which it depends whether others apply. */
interface Context {
  readonly generator: string;
  readonly scale: string;
  readonly style: string;
  readonly colormap: string;
  readonly camera: string;
  readonly projection: string;
  readonly azimuth: number;
  readonly elevation: number;
  readonly sea: number;
  readonly erosion: number;
  readonly erosionModel: ErosionModelName;
  readonly terraces: number;
  readonly blur: number;
  readonly size: number;
  readonly detail: number;
  readonly crop: number;
  readonly cropHeight: number;
  readonly fineDetail: string;
  readonly clouds: number;
  readonly fog: number;
  readonly strokes: readonly Stroke[];
  /** The land comes from a file, and not from a generator. */
  readonly imported: boolean;
}

interface Description {
  readonly group: keyof typeof GROUPS;
  readonly label: string;
  readonly help: string;
  readonly unit?: string;
  /** The useful values span several powers of ten, so the slider moves by ratios. */
  readonly logarithmic?: boolean;
  /** The parameter has no effect, and the panel hides it, where this is false. */
  readonly applies?: (recipe: Context) => boolean;
}

/** A change of the heights builds the land again. models.ts says which of its stages that reruns. */
type Entry = Description & { readonly affects: 'heights' | 'picture' };
export type Parameter = AnyKind & Entry;

const [heights, picture] = (['heights', 'picture'] as const).map(
  (affects) =>
    <K extends AnyKind>(kind: K, description: Description): K & Entry =>
      Object.assign(kind, description, { affects }),
);

const generated = (recipe: Context): boolean => !recipe.imported;
const croppable = (recipe: Context): boolean => recipe.imported || recipe.fineDetail === 'erosion';
const cropped = (recipe: Context): boolean => croppable(recipe) && (recipe.crop < 1 || recipe.cropHeight > 0);
const fitted = (recipe: Context): boolean => recipe.scale === 'fit';
const eroded = (recipe: Context): boolean => recipe.erosion > 0;
const readByModel =
  (name: string) =>
  (recipe: Context): boolean =>
    modelReads(recipe, name);
const sketched = (recipe: Context): boolean => recipe.strokes.some(isSketch);
const blurred = (recipe: Context): boolean => recipe.blur > 0;
const natural = (recipe: Context): boolean => recipe.style === 'natural';
const atlas = (recipe: Context): boolean => recipe.style === 'atlas';
const lit = (recipe: Context): boolean => natural(recipe) || atlas(recipe);
const orbiting = (recipe: Context): boolean => recipe.camera === 'orbit';

/** The view of the published LaTeX figure. */
export const FIGURE_VIEW = { projection: 'orthographic', azimuth: 10, elevation: 55 } as const;

/** The one table behind the panel, links, validation and the docs. Defaults are fixed for a recipe version. */
export const PARAMETERS = {
  seed: heights(seed(14), {
    group: 'main',
    label: 'Seed',
    applies: (recipe) =>
      generated(recipe) ||
      sketched(recipe) ||
      recipe.detail + recipe.erosion + recipe.terraces + recipe.clouds + recipe.fog > 0,
    help: 'A number or any text. Each gives another landscape.',
  }),
  roughness: heights(share(0.5), {
    group: 'main',
    label: 'Roughness',
    applies: (recipe) => generated(recipe) || recipe.detail > 0,
    help: 'From smooth to jagged: how tall fine detail is.',
  }),
  size: heights(choice<number>(513, [17, 33, 65, 129, 257, 513, 1025, 2049, 4097, 8193, 16385, 32769, 65537]), {
    group: 'main',
    label: 'Size',
    applies: generated,
    unit: 'samples',
    help: 'More samples add detail to the same land.',
  }),
  crop: heights(number(1, 0.01, 1, 0.005), {
    group: 'main',
    label: 'Crop',
    applies: croppable,
    help: 'The share of the width to keep, or a length such as 2 km. Generated land gains detail to fill Size.',
  }),
  cropHeight: heights(automaticNumber(0.01, 1, 0.005), {
    group: 'main',
    label: 'Crop length',
    applies: cropped,
    help: 'The share from north to south. Automatic is the same as Crop.',
  }),
  cropEast: heights(number(0.5, 0, 1, 0.005), {
    group: 'main',
    label: 'Crop east',
    applies: cropped,
    help: 'The middle of the part kept: 0 is the west edge.',
  }),
  cropNorth: heights(number(0.5, 0, 1, 0.005), {
    group: 'main',
    label: 'Crop north',
    applies: cropped,
    help: 'The middle of the part kept: 0 is the south edge.',
  }),
  detail: heights(wholeNumber(0, 0, MAX_DETAIL), {
    group: 'main',
    label: 'Detail',
    unit: 'levels',
    applies: (recipe) => recipe.imported,
    help: 'Each level doubles a file’s resolution.',
  }),
  fineDetail: heights(choice('noise', ['noise', 'erosion']), {
    group: 'main',
    label: 'Fine detail',
    applies: (recipe) => generated(recipe) || recipe.detail > 0,
    help: 'Erosion gives eroded land gullies, rock and river beds at every size, and lets generated land be cropped.',
  }),
  extent: heights(number(10000, 10, 1000000, 10), {
    group: 'main',
    label: 'Extent',
    unit: 'm',
    logarithmic: true,
    applies: (recipe) => recipe.imported || recipe.scale !== 'native',
    help: 'The width of the map, or of a whole file.',
  }),
  relief: heights(number(1800, 1, 20000, 1), {
    group: 'main',
    label: 'Relief',
    unit: 'm',
    logarithmic: true,
    applies: fitted,
    help: 'From the lowest point to the highest.',
  }),
  sea: heights(share(0.3), {
    group: 'main',
    label: 'Sea',
    applies: fitted,
    help: 'The share of the map that lies below 0 m.',
  }),
  erosion: heights(share(0), {
    group: 'main',
    label: 'Erosion',
    help: 'How deeply running water has carved the land.',
  }),
  strokes: heights(strokeList(), {
    group: 'main',
    label: 'Strokes',
    help: 'The coasts, mountains, rivers and roads that were drawn.',
  }),
  style: picture(choice('natural', ['natural', 'atlas', 'plot', 'slope']), {
    group: 'main',
    label: 'Style',
    help: 'A photograph, a map, a plot, or colour by slope.',
  }),

  step: picture(step(), {
    group: 'fractal',
    label: 'Step',
    applies: generated,
    help: 'Shows the land after this many diamond and square steps. Landforms and the stages of erosion follow the last.',
  }),
  stepPoint: picture(wholeNumber(0, 0, 1e8), {
    group: 'fractal',
    label: 'Step point',
    applies: generated,
    help: 'The point that a step works out, counted from 1 along the rows of its grid from the north-west. 0 is automatic.',
  }),
  generator: heights(choice('diamond-square', ['diamond-square', 'classic', 'plasma', 'simplex', 'ridged']), {
    group: 'fractal',
    label: 'Generator',
    applies: generated,
    help: 'The fractal to start from. Classic is the one in the LaTeX figure.',
  }),
  wrap: heights(flag(false), {
    group: 'fractal',
    label: 'Wrap',
    applies: (recipe) => generated(recipe) && recipe.generator !== 'classic',
    help: 'Opposite edges match, so copies of the map join up.',
  }),
  scale: heights(choice('fit', ['fit', 'native', 'extent']), {
    group: 'fractal',
    label: 'Scale',
    help: 'Fit to extent, relief and sea; keep the generator’s or file’s own units; or set the extent alone.',
  }),
  altitude: heights(number(0, 0, 8000, 10), {
    group: 'fractal',
    label: 'Altitude',
    unit: 'm',
    applies: (recipe) => fitted(recipe) && recipe.sea === 0 && !drawsSea(recipe),
    help: 'The height of the lowest point of a map with no sea.',
  }),
  blur: heights(wholeNumber(0, 0, 16), {
    group: 'fractal',
    label: 'Blur',
    unit: 'passes',
    help: 'Each pass mixes a sample with two others nearby.',
  }),
  blurCentre: heights(number(0.5, 0.01, 1, 0.01), {
    group: 'fractal',
    label: 'Blur centre',
    applies: blurred,
    help: 'The weight of the sample itself. Weights are scaled to sum to 1.',
  }),
  blurNortheast: heights(share(0.25), {
    group: 'fractal',
    label: 'Blur north-east',
    applies: blurred,
    help: 'The weight of the neighbour 3 samples east and 2 north.',
  }),
  blurSouthwest: heights(share(0.25), {
    group: 'fractal',
    label: 'Blur south-west',
    applies: blurred,
    help: 'The weight of the neighbour 2 samples west and 4 south.',
  }),

  features: heights(number(1, 1, 16, 0.1), {
    group: 'landforms',
    label: 'Features',
    applies: generated,
    help: 'About how many mountains fit across: one peak, or a whole range.',
  }),
  warp: heights(share(0), {
    group: 'landforms',
    label: 'Warp',
    applies: generated,
    help: 'Bends and folds the land sideways.',
  }),
  island: heights(share(0), {
    group: 'landforms',
    label: 'Island',
    applies: generated,
    help: 'Lowers the land towards the edges of the map.',
  }),
  volcano: heights(share(0), {
    group: 'landforms',
    label: 'Volcano',
    applies: generated,
    help: 'Raises a cone with a crater in the middle of the map.',
  }),
  peaks: heights(number(0, -1, 1, 0.01), {
    group: 'landforms',
    label: 'Peaks',
    help: 'Above 0, plains with steep peaks. Below 0, plateaus with gorges.',
  }),
  terraces: heights(share(0), { group: 'landforms', label: 'Terraces', help: 'Turns slopes into cliffs and ledges.' }),
  strata: heights(wholeNumber(6, 1, 32), {
    group: 'landforms',
    label: 'Strata',
    unit: 'layers',
    applies: (recipe) => recipe.terraces > 0,
    help: 'The number of terraces from shore to summit.',
  }),

  erosionModel: heights(choice('uplift', EROSION_MODELS), {
    group: 'erosion',
    label: 'Erosion model',
    applies: (recipe) => eroded(recipe) && !sketched(recipe),
    help: 'Rivers grows the land from its valleys. Uplift is the model of older links.',
  }),
  glaciers: heights(share(0), {
    group: 'erosion',
    label: 'Glaciers',
    applies: readByModel('glaciers'),
    help: 'How far ice has widened the valleys into troughs and cirques.',
  }),
  hardness: heights(share(0.5), {
    group: 'erosion',
    label: 'Hardness',
    applies: readByModel('hardness'),
    help: 'Patches of rock that resist the water and stand as crags.',
  }),
  talus: heights(share(0.5), {
    group: 'erosion',
    label: 'Talus',
    applies: readByModel('talus'),
    help: 'Cliffs crumble into even slopes of scree.',
  }),
  sediment: heights(share(0.5), {
    group: 'erosion',
    label: 'Sediment',
    applies: readByModel('sediment'),
    help: 'Fills valley floors and builds fans and beaches.',
  }),
  rivers: heights(share(0.5), {
    group: 'erosion',
    label: 'Rivers',
    applies: readByModel('rivers'),
    help: 'From no open water to a stream in every side valley.',
  }),
  lakes: heights(share(0.3), {
    group: 'erosion',
    label: 'Lakes',
    applies: readByModel('lakes'),
    help: 'The share of the basins that are kept as lakes.',
  }),
  fjords: heights(share(0), {
    group: 'erosion',
    label: 'Fjords',
    applies: (recipe) => generated(recipe) && modelReads(recipe, 'fjords') && fitted(recipe) && recipe.sea > 0,
    help: 'How far the sea has flooded the valleys since they were cut.',
  }),

  colormap: picture(choice('alpine', COLORMAP_NAMES), {
    group: 'colours',
    label: 'Colormap',
    help: 'The colours, from the sea bed to the summit.',
  }),
  stops: picture(stops('0:0b2f52,0.111:3fa3a8,0.222:6c8a3e,0.7:8d8565,1:ffffff'), {
    group: 'colours',
    label: 'Stops',
    applies: (recipe) => recipe.colormap === 'custom',
    help: 'Pairs of position:rrggbb. The sea takes 0 to 0.111 and the land 0.222 to 1.',
  }),
  shading: picture(choice('faceted', ['faceted', 'interp', 'flat', 'mesh']), {
    group: 'colours',
    label: 'Shading',
    applies: (recipe) => recipe.style === 'plot',
    help: 'How cells are filled and outlined, as in pgfplots.',
  }),
  farInFront: picture(flag(false), {
    group: 'colours',
    label: 'Far in front',
    applies: (recipe) =>
      recipe.style === 'plot' &&
      orbiting(recipe) &&
      Object.entries(FIGURE_VIEW).every(([name, value]) => recipe[name as keyof Context] === value),
    help: 'Paints far cells over near ones, as the original LaTeX figure does. Only at azimuth 10, elevation 55.',
  }),
  snow: picture(share(0.15), {
    group: 'colours',
    label: 'Snow',
    applies: natural,
    help: 'The share of the land above the snow line.',
  }),
  snowLine: picture(automaticNumber(10, 9000, 10), {
    group: 'colours',
    label: 'Snow line',
    unit: 'm',
    applies: natural,
    help: 'Snow lies above about this height. If it is automatic, Snow decides.',
  }),
  forest: picture(share(0.5), {
    group: 'colours',
    label: 'Forest',
    applies: natural,
    help: 'Trees spread from the wettest ground outwards.',
  }),
  treeLine: picture(automaticNumber(10, 9000, 10), {
    group: 'colours',
    label: 'Tree line',
    unit: 'm',
    applies: natural,
    help: 'No trees grow above this height. If it is automatic, Forest alone decides.',
  }),
  contours: picture(wholeNumber(20, 0, 100), {
    group: 'colours',
    label: 'Contours',
    unit: 'lines',
    applies: atlas,
    help: 'At most this many, at round heights.',
  }),
  legend: picture(flag(true), {
    group: 'colours',
    label: 'Legend',
    applies: atlas,
    help: 'A key to the colours, in screenshots too.',
  }),
  axes: picture(flag(false), {
    group: 'colours',
    label: 'Axes',
    applies: (recipe) => recipe.style === 'plot',
    help: 'Numbered axes, in the LaTeX figure too.',
  }),

  sunAzimuth: picture(number(-65, -180, 180, 1), {
    group: 'light',
    label: 'Sun direction',
    unit: '°',
    applies: natural,
    help: 'Where the sun stands: 0 south, 90 east, −90 west.',
  }),
  sunElevation: picture(number(30, 0, 90, 0.5), {
    group: 'light',
    label: 'Sun height',
    unit: '°',
    applies: natural,
    help: 'From sunset at 0 to overhead at 90.',
  }),
  haze: picture(share(0.25), {
    group: 'light',
    label: 'Haze',
    applies: natural,
    help: 'How much the air veils distant land. A thick haze lies in the valleys as mist.',
  }),
  clouds: picture(share(0), {
    group: 'light',
    label: 'Clouds',
    applies: natural,
    help: 'From a clear sky to an overcast one. The seed places them.',
  }),
  cloudHeight: picture(share(0), {
    group: 'light',
    label: 'Cloud height',
    applies: (recipe) => natural(recipe) && recipe.clouds > 0,
    help: 'Lifts the clouds from among the peaks to well above them.',
  }),
  fog: picture(share(0), {
    group: 'light',
    label: 'Fog',
    applies: natural,
    help: 'From mist on the lowest ground to a sea of cloud below the peaks.',
  }),
  calm: picture(share(0), {
    group: 'light',
    label: 'Calm',
    applies: natural,
    help: 'Stills the sea’s waves, until it mirrors the land.',
  }),
  time: picture(number(0, 0, 3600, 0.1), {
    group: 'light',
    label: 'Drift',
    unit: 's',
    applies: natural,
    help: 'How long the clouds have drifted and the waves have run.',
  }),
  exposure: picture(number(0, -3, 3, 0.05), {
    group: 'light',
    label: 'Exposure',
    unit: 'stops',
    applies: natural,
    help: 'Each stop doubles the light in the picture.',
  }),
  surroundings: picture(flag(false), {
    group: 'light',
    label: 'Surroundings',
    applies: (recipe) => natural(recipe) && (!orbiting(recipe) || recipe.projection === 'perspective'),
    help: 'Land or sea goes on to the horizon, so that a low view shows no edge.',
  }),
  nearDetail: picture(flag(false), {
    group: 'camera',
    label: 'Near detail',
    applies: (recipe) =>
      natural(recipe) &&
      generated(recipe) &&
      recipe.fineDetail === 'erosion' &&
      recipe.size > 512 &&
      (eroded(recipe) || recipe.generator !== 'classic'),
    help: 'The ground gains finer levels near the eye, down to about half a metre. It needs Size 513 or more.',
  }),
  ocean: picture(flag(false), {
    group: 'light',
    label: 'Ocean',
    applies: natural,
    help: 'The sea, if there is one, runs on to the horizon and hides the block.',
  }),
  waterLevel: picture(number(0, -1, 1, 0.002), {
    group: 'light',
    label: 'Water level',
    applies: lit,
    help: 'Floods the picture, not the heights: −1 drains the sea, 1 covers the summit.',
  }),

  camera: picture(choice('orbit', ['orbit', 'fly', 'stand']), {
    group: 'camera',
    label: 'Camera',
    help: 'Circle the model, fly over it, or stand on it.',
  }),
  projection: picture(choice('perspective', ['perspective', 'orthographic']), {
    group: 'camera',
    label: 'Projection',
    applies: orbiting,
    help: 'Orthographic keeps parallel lines parallel.',
  }),
  azimuth: picture(number(25, -360, 360, 0.1), {
    group: 'camera',
    label: 'Camera direction',
    unit: '°',
    help: '0 looks from the south, 90 from the east.',
  }),
  elevation: picture(number(30, -90, 90, 0.1), {
    group: 'camera',
    label: 'Camera pitch',
    unit: '°',
    help: '0 looks level, 90 straight down. A block cannot be circled from below.',
  }),
  zoom: picture(number(1, 0.25, 500, 0.01), {
    group: 'camera',
    label: 'Zoom',
    unit: '×',
    logarithmic: true,
    applies: orbiting,
    help: 'At 1 the whole map fits.',
  }),
  fieldOfView: picture(automaticNumber(5, 120, 0.1), {
    group: 'camera',
    label: 'Field of view',
    unit: '°',
    applies: (recipe) => !orbiting(recipe) || recipe.projection === 'perspective',
    help: 'The lens; the eye stays put. Automatic is 27 to circle, and 53 to fly or stand.',
  }),
  exaggeration: picture(number(1, 0.05, 20, 0.01), {
    group: 'camera',
    label: 'Exaggeration',
    unit: '×',
    logarithmic: true,
    help: 'Stretches pictures and meshes upwards, not heightmaps.',
  }),
  panEast: picture(number(0, -4, 4, 0.001), {
    group: 'camera',
    label: 'Pan east',
    unit: 'map widths',
    help: 'The point you circle, fly at or stand on, from the map’s centre.',
  }),
  panNorth: picture(number(0, -4, 4, 0.001), {
    group: 'camera',
    label: 'Pan north',
    unit: 'map widths',
    help: 'The same point, northwards.',
  }),
  panUp: picture(number(0, -4, 4, 0.001), {
    group: 'camera',
    label: 'Pan up',
    unit: 'map widths',
    help: 'The same point, upwards.',
  }),
};

export type ParameterName = keyof typeof PARAMETERS;
export type Settings = {
  readonly [Name in ParameterName]: Exclude<ReturnType<(typeof PARAMETERS)[Name]['read']>, undefined>;
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

export function applies(name: ParameterName, settings: Settings, imported = false): boolean {
  return PARAMETERS[name].applies?.({ ...settings, imported }) ?? true;
}

/** The name as links spell it. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
