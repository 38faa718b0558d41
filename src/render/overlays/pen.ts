import { Vector3 } from 'three';
import type { Stage } from '../stage.ts';

export const SANS = 'system-ui, "Helvetica Neue", Arial, sans-serif';
export const SERIF = '"Iowan Old Style", "Palatino Linotype", Palatino, Georgia, serif';

interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The point of the world at shares of the map east and south, and at a height in the map's own unit. */
export function worldPoint(stage: Stage, east: number, south: number, height: number): Vector3 {
  return new Vector3(
    (east - 0.5) * stage.sizeX,
    (height - stage.scenery.min) * stage.rise,
    (south - 0.5) * stage.sizeZ,
  );
}

/** Adds a line to the pen's path, unless an end of it is behind the eye. */
export function addLine(pen: CanvasRenderingContext2D, from: Spot | undefined, to: Spot | undefined): void {
  if (!from || !to) return;
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
}
