import { NO_CROP } from '../recipe/crop-window.ts';
import { modelOf, modelReads } from '../recipe/models.ts';
import { needsNewHeights, type Recipe } from '../recipe/recipe.ts';
import { amplitudeAt } from '../terrain/generators/generator.ts';

/** Steps that add points to the fractal, on the level with `cells`. */
export interface FractalStep {
  readonly kind: 'corners' | 'diamond' | 'square';
  readonly cells: number;
}

/** A later step is the land of a recipe that has all after that step turned off. The last has none: it is the land itself. */
interface LandStep {
  readonly kind: 'land';
  readonly recipe?: Recipe;
}

export type LessonStep = (FractalStep | LandStep) & {
  readonly title: string;
  readonly sentence: string;
  readonly detail?: string;
};

/** Steps of erosion are built no larger, so that stepping through them stays quick. */
const EROSION_STEP_SIZE = 513;
const MAIN_RIVERS_SIZE = 65;

type Sentences = Record<FractalStep['kind'], string>;

const NOISE =
  'This generator sums layers of smooth noise and averages nothing, so each step only samples that sum more finely.';
const SENTENCES: Record<Recipe['generator'], Sentences> = {
  classic: {
    corners: 'The four corners start at random heights.',
    diamond: 'The centre of each square takes the mean of its four corners, plus a random offset.',
    square:
      'The middle of each side takes the mean of its four nearest points (three at the edge), plus a random offset.',
  },
  plasma: {
    corners: 'The four corners start at random heights.',
    diamond: 'The centre of each square takes the mean of its four corners, plus a random offset.',
    square:
      'The middle of each side takes the mean of that side’s two ends alone, plus a random offset, which leaves creases along the grid.',
  },
  'diamond-square': {
    corners: 'The four corners start at random heights.',
    diamond:
      'The centre of each square takes a mean of its four corners, curved by the eight points around them, plus a random offset.',
    square:
      'The middle of each side takes a mean of its four nearest points, curved by the eight around them, plus a random offset.',
  },
  simplex: { corners: NOISE, diamond: NOISE, square: NOISE },
  ridged: { corners: NOISE, diamond: NOISE, square: NOISE },
};
const FIRST_LEVEL =
  'Massif draws its first nine points at random and averages nothing yet, so that the corners are no likelier than the rest to be summits.';
const TITLES: Sentences = { corners: 'Four corners', diamond: 'Diamond step', square: 'Square step' };

/** The recipe's fractal, before anything reshapes it. */
export function bareFractal(recipe: Recipe): Recipe {
  return {
    ...recipe,
    ...NO_CROP,
    erosion: 0,
    warp: 0,
    island: 0,
    volcano: 0,
    peaks: 0,
    terraces: 0,
    blur: 0,
    strokes: [],
  };
}

/** How the offsets of a round compare with those of the round before. */
function detailOf({ generator, roughness, features }: Recipe, { kind, cells }: FractalStep): string {
  const grid = `The grid is ${kind === 'diamond' ? 'becoming' : 'now'} ${cells + 1} × ${cells + 1}.`;
  if (SENTENCES[generator].diamond === NOISE) return grid;
  if (cells <= 2) return generator === 'classic' ? grid : `${grid} For the textbook’s method, choose “classic”.`;
  const depth = Math.log2(cells) - (generator === 'classic' ? 0 : 1);
  const [before, now] = [depth - 1, depth].map((level) =>
    amplitudeAt({ roughness, features, seed: 0, wrap: false }, level),
  );
  if (now > before)
    return `${grid} Offsets are larger than in the round before, until a square is about one mountain wide; then they shrink.`;
  return `${grid} Offsets reach ${roughness} times as far as in the round before: that is Roughness.`;
}

function fractalSteps(recipe: Recipe): LessonStep[] {
  const { size, generator } = recipe;
  const steps: FractalStep[] = [{ kind: 'corners', cells: 1 }];
  for (let cells = 2; cells < size; cells *= 2) steps.push({ kind: 'diamond', cells }, { kind: 'square', cells });
  return steps.map((step) => ({
    ...step,
    title: SENTENCES[generator][step.kind] === NOISE ? 'Sampling noise' : TITLES[step.kind],
    sentence: generator === 'diamond-square' && step.cells === 2 ? FIRST_LEVEL : SENTENCES[generator][step.kind],
    detail: detailOf(recipe, step),
  }));
}

function erosionSteps(recipe: Recipe): LessonStep[] {
  const small = { ...recipe, ...NO_CROP, size: Math.min(recipe.size, EROSION_STEP_SIZE) as Recipe['size'], lakes: 0 };
  const cut = { ...small, glaciers: 0, sediment: 0 };
  const steps: [boolean, string, string, Recipe | undefined][] = [
    [recipe.size > MAIN_RIVERS_SIZE, 'Main valleys', modelOf(recipe).method ?? '', { ...cut, size: MAIN_RIVERS_SIZE }],
    [true, 'Side streams', 'On each finer level, smaller streams cut the slopes in the same way.', cut],
    [
      modelReads(recipe, 'glaciers') && recipe.glaciers > 0,
      'Ice',
      'Ice wears steep ground back faster than gentle ground, which rounds valleys into troughs.',
      { ...small, sediment: 0 },
    ],
    [
      recipe.sediment > 0,
      'Deposits',
      'Rivers drop gravel where they slow down, which levels the valley floors.',
      small,
    ],
    [true, 'Water', 'Water settles in the hollows that are left, and the land is finished.', undefined],
  ];
  return steps
    .filter(([used]) => used)
    .map(([, title, sentence, partial]) => ({ kind: 'land', title, sentence, recipe: partial }));
}

/** Everything that makes a recipe's land, in order. The parameter `step` counts from 0 along this. */
export function planOf(recipe: Recipe): LessonStep[] {
  const uneroded = { ...recipe, erosion: 0 };
  const landforms: LessonStep = {
    kind: 'land',
    title: 'Landforms',
    sentence: 'The landforms, the blur and any drawing reshape the fractal.',
    recipe: recipe.erosion > 0 ? uneroded : undefined,
  };
  return [
    ...fractalSteps(recipe),
    ...(needsNewHeights(bareFractal(recipe), uneroded) ? [landforms] : []),
    ...(recipe.erosion > 0 ? erosionSteps(recipe) : []),
  ];
}
