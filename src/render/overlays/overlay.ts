import { Vector3 } from 'three';
import type { Scenery } from '../../scenery/scenery.ts';
import type { ViewContext } from '../camera/view-context.ts';
import type { Viewport } from '../camera/viewport.ts';
import type { WorldTransform } from '../camera/world-transform.ts';

export interface OverlayContext extends ViewContext {
  readonly scenery: Scenery;
  readonly viewport: Viewport;
}

/** Draws lines and text over a picture, in the viewport's pixels. */
export type Overlay = (ctx: CanvasRenderingContext2D, context: OverlayContext) => void;

export const SANS = 'system-ui, "Helvetica Neue", Arial, sans-serif';
export const SERIF = '"Iowan Old Style", "Palatino Linotype", Palatino, Georgia, serif';

interface Pixel {
  readonly x: number;
  readonly y: number;
}

/** The point of the world at shares of the map east and south, and at a height in the map's own unit. */
export function worldPoint(world: WorldTransform, east: number, south: number, height: number): Vector3 {
  return new Vector3(
    (east - 0.5) * world.sizeX,
    (height - world.scenery.min) * world.heightScale,
    (south - 0.5) * world.sizeZ,
  );
}

/** Adds a line to the current path, unless an end of it is behind the eye. */
export function addLine(ctx: CanvasRenderingContext2D, from: Pixel | undefined, to: Pixel | undefined): void {
  if (!from || !to) return;
  ctx.moveTo(from.x, from.y);
  ctx.lineTo(to.x, to.y);
}
