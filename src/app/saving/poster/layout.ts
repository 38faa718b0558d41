import { MathUtils } from 'three';
import type { Recipe } from '../../../recipe/recipe.ts';
import { View } from '../../../render/camera/view.ts';
import { viewContextOf } from '../../../render/camera/view-context.ts';
import { fitWithin, type Rectangle, type Viewport } from '../../../render/camera/viewport.ts';
import { WorldTransform } from '../../../render/camera/world-transform.ts';
import { type Lettering, pixelsPerMetre, posterMarginOverlay } from '../../../render/overlays/poster-margin.ts';
import { drawSummits } from '../../../render/overlays/summits.ts';
import type { Subject } from '../../../render/painter/capture.ts';
import { CENTRED } from '../../../viewer/moves.ts';
import type { Preferences } from '../../../viewer/scene.ts';
import { changeStyle } from '../../panel/dependent-changes.ts';

export interface Poster extends Omit<Lettering, 'millimetre'> {
  /** Width and height in millimetres. */
  readonly paper: readonly number[];
  readonly summits: boolean;
  readonly style?: Recipe['style'];
  /** They choose the colormap of another style. */
  readonly preferences?: Preferences;
  readonly fromTop: boolean;
  /** From the top, show all of the map, and do not crop it to the sheet. */
  readonly whole: boolean;
}

/** In hundredths of the sheet's shorter side. */
const MARGIN = 4;
const BAND = { titled: 11, plain: 5.6 };

export function pixelsOf(paper: readonly number[], dpi: number): number[] {
  return paper.map((millimetres) => Math.round((millimetres * dpi) / 25.4));
}

export function isFromTop({ camera, elevation }: Recipe): boolean {
  return camera === 'orbit' && elevation >= 89;
}

/** Square to the sheet, with no perspective, and never showing past the map's edge. */
function mapView(subject: Subject, viewport: Viewport, whole: boolean): { recipe: Recipe; safeArea: Rectangle } {
  // A view that is from the top already keeps its turn, zoom and place.
  const own = isFromTop(subject.recipe) ? subject.recipe : { ...subject.recipe, ...CENTRED, azimuth: 0 };
  const azimuth = 90 * Math.round(own.azimuth / 90);
  const flat = {
    ...own,
    camera: 'orbit',
    projection: 'orthographic',
    elevation: 90,
    azimuth,
    zoom: 1,
    panUp: 0,
  } as const;
  const world = new WorldTransform(subject.scenery, flat);
  const turned = <Value>(pair: Value[]): Value[] => (azimuth % 180 === 0 ? pair : pair.toReversed());
  const [across, down] = turned([world.sizeX, world.sizeZ]);
  const safeArea = whole ? fitWithin(viewport.safeArea, across / down) : viewport.safeArea;
  const { scaleX } = new View(flat, world, { ...viewport, safeArea });
  const covering = Math.max(safeArea.width / across, safeArea.height / down) / scaleX;
  const zoom = whole ? covering : Math.max(covering, own.zoom);
  const [roomX, roomZ] = turned([
    across - safeArea.width / (zoom * scaleX),
    down - safeArea.height / (zoom * scaleX),
  ]).map((spare) => Math.max(0, spare / 2));
  const pan = {
    panEast: MathUtils.clamp(flat.panEast, -roomX, roomX),
    panNorth: MathUtils.clamp(flat.panNorth, -roomZ, roomZ),
  };
  return { recipe: { ...flat, zoom, ...pan }, safeArea };
}

/** What to draw for a poster, and the viewport to draw it in. */
export interface PosterSheet {
  readonly subject: Subject;
  readonly viewport: Viewport;
}

export function layOut(shown: Subject, poster: Poster, dpi: number): PosterSheet {
  const subject = {
    ...shown,
    recipe: { ...shown.recipe, ...(poster.style && changeStyle(shown.recipe, poster.style, poster.preferences)) },
  };
  const [width, height] = pixelsOf(poster.paper, dpi);
  const unit = Math.min(width, height) / 100;
  const margin = MARGIN * unit;
  const band = unit * (poster.title ? BAND.titled : poster.scaleBar || poster.northArrow ? BAND.plain : 0);
  const room = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin - band };
  const sheet = { width, height, safeArea: room, lineScale: unit / 10 };
  const { recipe, safeArea } = poster.fromTop ? mapView(subject, sheet, poster.whole) : { ...subject, safeArea: room };
  const overlays = [
    ...(subject.overlays ?? []),
    ...(poster.summits ? [drawSummits] : []),
    posterMarginOverlay({ ...poster, millimetre: dpi / 25.4 }),
  ];
  return { subject: { ...subject, recipe, overlays }, viewport: { ...sheet, safeArea } };
}

/** Empty unless a scale bar is asked for and cannot be drawn. */
export function describeMissingScaleBar(
  { subject: { scenery, recipe }, viewport }: PosterSheet,
  poster: Poster,
): string {
  if (!poster.scaleBar || pixelsPerMetre(viewContextOf(scenery, recipe, viewport))) return '';
  if (scenery.native)
    return 'There is no scale bar, because this land has no size in metres. Under Advanced, set Scale to “fit” to give it one.';
  if (scenery.unitless.distances)
    return 'There is no scale bar, because the file gives no size in metres. Under Land and rivers, set Extent to its true width.';
  return 'There is no scale bar, because in perspective it is measured in the middle of the picture, which shows no ground.';
}
