import { Box2, Vector2 } from 'three';
import { round } from '../../recipe/camera.ts';
import type { Crop } from '../../recipe/crop-window.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import { pick } from '../../render/camera/pick.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { ARROWS, CENTRED, topView } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { cameraOf } from '../../viewer/scene.ts';
import type { Mode } from '../input/modes.ts';
import { pointingMode } from '../input/pointing-mode.ts';
import { notify } from '../messages.ts';
import type { Page } from '../page.ts';
import { type ShownPart, shownPart } from './shown-part.ts';

/** Rays along each side of the view, to find the land in it. */
const RAYS = 24;
/** A shorter drag, in pixels, is a slip of the hand. */
const SMALLEST_BOX = 8;

/** The crop that keeps a box of the land on screen, given as world x and z. Undefined if the box misses the land. */
function cropTo(box: Box2, { world }: ViewContext, { whole, window: shown }: ShownPart): Crop | undefined {
  const size = new Vector2(world.sizeX, world.sizeZ);
  const onWhole = (point: Vector2): Vector2 =>
    point
      .clone()
      .divide(size)
      .addScalar(0.5)
      .clampScalar(0, 1)
      .multiply({ x: shown.width - 1, y: shown.height - 1 })
      .add(shown)
      .divide({ x: whole.width - 1, y: whole.height - 1 });
  const [northWest, southEast] = [onWhole(box.min), onWhole(box.max)];
  const sides = southEast.clone().sub(northWest);
  if (!(sides.x > 0 && sides.y > 0)) return undefined;
  const middle = northWest.lerp(southEast, 0.5);
  const share = (side: number): number => Math.max(PARAMETERS.crop.min, round(side, 4));
  return {
    crop: share(sides.x),
    cropHeight: share(sides.y),
    cropEast: round(middle.x, 4),
    cropNorth: round(1 - middle.y, 4),
  };
}

function landInView({ world, view }: ViewContext): Box2 {
  const { x, y, width, height } = view.viewport.safeArea;
  const box = new Box2();
  for (let row = 0; row <= RAYS; row++) {
    for (let column = 0; column <= RAYS; column++) {
      const spot = pick(world, view.rayThrough(x + (width * column) / RAYS, y + (height * row) / RAYS));
      if (spot) box.expandByPoint(new Vector2(spot.x, spot.z));
    }
  }
  return box;
}

/** Crops to a box of what is on screen now, and then frames what is left from the user's own side. */
function applyCrop({ store, modes }: Page, rig: Rig, boxOf: (context: ViewContext) => Box2): void {
  const { context } = rig;
  const crop = context && cropTo(boxOf(context), context, shownPart(store));
  if (!crop) {
    notify('crop', 'There is no land there to crop to.');
    return;
  }
  if (modes.current === 'crop') modes.leave();
  store.apply({
    ...crop,
    ...(!store.file && { fineDetail: 'erosion' }),
    ...CENTRED,
    ...(store.recipe.camera !== 'orbit' && { camera: 'orbit', elevation: 30 }),
  });
}

export function cropToView(page: Page, rig: Rig): void {
  applyCrop(page, rig, landInView);
}

/** Shows the land from the top while the user drags a box. The recipe's own camera is not touched. */
export function cropMode(page: Page, rig: Rig): Mode {
  const { store, modes } = page;
  function pointed(...corners: Vector2[]): void {
    if (corners[0].distanceTo(corners[1]) < SMALLEST_BOX) return;
    // From the top, a ray starts right above the spot that it meets.
    const under = ({ view }: ViewContext): Box2 =>
      new Box2().setFromPoints(
        corners.map(({ x, y }) => view.rayThrough(x, y).origin).map(({ x, z }) => new Vector2(x, z)),
      );
    applyCrop(page, rig, under);
  }
  const pointing = pointingMode(modes, rig, { hint: 'Drag a box round the land to keep.', showsBox: true, pointed });

  // The panel or an undo may take away the file, or the view from the top.
  store.subscribe((_, fileBefore) => {
    const { camera, elevation, projection } = store.recipe;
    const fromTop = camera === 'orbit' && elevation === 90 && projection === 'orthographic';
    if (modes.current === 'crop' && (fileBefore !== store.file || !fromTop)) modes.leave();
  });
  return {
    enter(signal) {
      const { context } = rig;
      pointing.enter(signal);
      store.setTemporaryView(context && { ...cameraOf(store.recipe), ...topView(context) });
    },
    leave() {
      pointing.leave();
      store.setTemporaryView(undefined);
    },
    pressKey: (event) => event.key in ARROWS && !event.shiftKey,
  };
}
