import { Box2, Vector2 } from 'three';
import { type Crop, cropWindow } from '../../recipe/crop-window.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import { pick } from '../../render/camera/pick.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { CENTRED, round, topView } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import type { ImportedLand } from '../../worker/protocol.ts';
import { pickOnCanvas } from '../camera/pick-on-canvas.ts';
import { notify } from '../messages.ts';

const WHOLE: Crop = { crop: 1, cropHeight: 0, cropEast: 0.5, cropNorth: 0.5 };
/** Rays along each side of the view, to find the land in it. */
const RAYS = 24;
/** A shorter drag, in pixels, is a slip of the hand. */
const SMALLEST_BOX = 8;

/** The crop that keeps a box of the land on screen, given as world x and z. Undefined if the box misses the land. */
function cropTo(box: Box2, { world, recipe }: ViewContext, file: ImportedLand['field']): Crop | undefined {
  const size = new Vector2(world.sizeX, world.sizeZ);
  const shown = cropWindow(file, recipe);
  const inFile = (point: Vector2): Vector2 =>
    point
      .clone()
      .divide(size)
      .addScalar(0.5)
      .clampScalar(0, 1)
      .multiply({ x: shown.width - 1, y: shown.height - 1 })
      .add(shown)
      .divide({ x: file.width - 1, y: file.height - 1 });
  const [northWest, southEast] = [inFile(box.min), inFile(box.max)];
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

/** The ways to crop land from a file. */
export function cropping(rig: Rig): Record<'box' | 'view' | 'whole', () => void> {
  const { store } = rig;

  function applyCrop(
    boxOf: (context: ViewContext) => Box2,
    { azimuth, elevation, projection, camera } = store.recipe,
  ): void {
    const { context } = rig;
    const crop = context && store.land && cropTo(boxOf(context), context, store.land.field);
    if (!crop) notify('crop', 'There is no land there to crop to.');
    else if (camera !== 'orbit') store.apply({ ...crop, ...CENTRED, camera: 'orbit', elevation: 30 });
    else store.apply({ ...crop, ...CENTRED, azimuth, elevation, projection });
  }

  async function dragBox(): Promise<void> {
    const before = store.recipe;
    rig.jump(topView);
    const corners = await pickOnCanvas('Drag a box round the land to keep.', true);
    if (!corners || corners[0].distanceTo(corners[1]) < SMALLEST_BOX) return;
    // From the top, a ray starts right above the spot that it meets.
    const under = ({ view }: ViewContext): Box2 =>
      new Box2().setFromPoints(
        corners.map(({ x, y }) => view.rayThrough(x, y).origin).map(({ x, z }) => new Vector2(x, z)),
      );
    applyCrop(under, before);
  }

  return {
    box: dragBox,
    view: () => applyCrop(landInView),
    whole: () => store.apply({ ...WHOLE, ...CENTRED }),
  };
}
