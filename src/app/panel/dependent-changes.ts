import { MathUtils } from 'three';
import { type ColormapName, colormapOf, formatStops } from '../../recipe/colormaps.ts';
import { PREFERRED_MODEL } from '../../recipe/models.ts';
import { PARAMETERS, type ParameterName } from '../../recipe/parameters.ts';
import { DEFAULT_RECIPE, type Recipe } from '../../recipe/recipe.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import type { Preferences } from '../../viewer/scene.ts';
import type { Store } from '../../viewer/store.ts';
import { switchCamera } from '../camera/switch.ts';

/** The colormap that suits each style. */
const USUAL_COLORMAPS: Record<Recipe['style'], ColormapName> = {
  natural: 'alpine',
  atlas: 'cartographic',
  plot: 'terrain',
  slope: 'copper',
};

/** Choices that say more about the user's needs than about the style. */
const KEPT_COLORMAPS: readonly ColormapName[] = ['custom', 'grey', 'colour-blind'];

const NEWLY_ERODED = { erosionModel: PREFERRED_MODEL, fineDetail: 'erosion' } as const;

/** What decides which other parameters follow a control's change. */
export interface PanelContext {
  readonly store: Store;
  readonly context: ViewContext | undefined;
}

/** Heights from a file are facts, so they never follow. */
export function canReliefFollow({ recipe, file }: Store): boolean {
  return !file && recipe.scale === 'fit';
}

function changeExtent(extent: number, store: Store): Partial<Recipe> {
  if (store.recipe.scale === 'native') return { extent, scale: 'extent' };
  if (store.scene.preferences.reliefUnlinked || !canReliefFollow(store)) return { extent };
  // From the gesture's start, so that passing a limit on the way loses nothing.
  const { committed } = store;
  const exact = (committed.relief * extent) / committed.extent;
  const relief = exact < 100 ? Number(exact.toPrecision(3)) : Math.round(exact);
  return { extent, relief: MathUtils.clamp(relief, PARAMETERS.relief.min, PARAMETERS.relief.max) };
}

/** A style, with the colormap that it was last seen with, or that suits it. */
export function changeStyle(recipe: Recipe, style: Recipe['style'], { colormaps }: Preferences = {}): Partial<Recipe> {
  if (style === recipe.style || KEPT_COLORMAPS.includes(recipe.colormap)) return { style };
  return { style, colormap: colormaps?.[style] ?? USUAL_COLORMAPS[style] };
}

/** Whoever lowered Size did so for speed, and wants it kept. A published figure in native units needs its own size. */
export function withinSizeLimit(preset: Recipe, { scene }: Store): Recipe {
  const { sizeLimit = Infinity } = scene.preferences;
  return sizeLimit < preset.size && preset.scale === 'fit' ? { ...preset, size: sizeLimit } : preset;
}

/** The preferences as a control's change leaves them. */
export function preferencesAfter(name: ParameterName, value: unknown, { recipe, scene }: Store): Preferences {
  const { preferences } = scene;
  if (name === 'size') return { ...preferences, sizeLimit: value as number };
  if (name !== 'style' || KEPT_COLORMAPS.includes(recipe.colormap)) return preferences;
  return { ...preferences, colormaps: { ...preferences.colormaps, [recipe.style]: recipe.colormap } };
}

/** The change that a control makes, with what a user would expect to follow from it. */
export function changeFor(name: ParameterName, value: unknown, panel: PanelContext): Partial<Recipe> {
  const { recipe, committed, file } = panel.store;
  if (name === 'camera' && panel.context) return switchCamera(panel.context, value as Recipe['camera']);
  // From the gesture's start, so that dragging an older link's erosion through 0 keeps its model.
  if (name === 'erosion' && committed.erosion === 0) {
    const { erosionModel, fineDetail } = value ? NEWLY_ERODED : committed;
    return { erosion: value as number, erosionModel, fineDetail };
  }
  if (name === 'crop' && !file) return { crop: value as number, fineDetail: 'erosion' };
  if (name === 'snow') return { snow: value as number, snowLine: 0 };
  if (name === 'extent') return changeExtent(value as number, panel.store);
  if (name === 'colormap' && value === 'custom' && recipe.stops === DEFAULT_RECIPE.stops) {
    return { colormap: value, stops: formatStops(colormapOf(recipe).stops) };
  }
  if (name === 'style') return changeStyle(recipe, value as Recipe['style'], panel.store.scene.preferences);
  return { [name]: value };
}
