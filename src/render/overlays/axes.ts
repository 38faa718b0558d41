import { Vector2, type Vector3 } from 'three';
import { formatHeight, roundStep } from '../../scenery/nice-numbers.ts';
import { addLine, type Overlay, SERIF, worldPoint } from './overlay.ts';

/** In CSS pixels. */
const TICK = 5;
const LETTER = 14;
const ROOM_FOR_A_NUMBER = { level: 64, upright: 18 };

/** Numbers the two near edges of a plot's floor and its leftmost upright, which the surface never hides. */
export const drawAxes: Overlay = (ctx, { world, view, viewport }) => {
  const { min, max, unitless, width, height, spacingX, spacingY } = world.scenery;
  const scale = viewport.lineScale;
  const middle = view.project(worldPoint(world, 0.5, 0.5, min));
  Object.assign(ctx, { strokeStyle: '#000', fillStyle: '#000', lineWidth: Math.max(0.5, scale) });
  Object.assign(ctx, { font: `${LETTER * scale}px ${SERIF}`, textAlign: 'center', textBaseline: 'middle' });

  /** Text whose edge, not whose middle, lies `gap` from a spot. Gives how far it reaches. */
  function write(text: string, spot: Vector2, outwards: Vector2, gap: number): number {
    const half = (Math.abs(outwards.x) * ctx.measureText(text).width + Math.abs(outwards.y) * LETTER * scale) / 2;
    ctx.fillText(text, spot.x + outwards.x * (gap + half), spot.y + outwards.y * (gap + half));
    return gap + 2 * half;
  }

  function axis(title: string, from: number, to: number, pointAt: (share: number) => Vector3, room: number): void {
    const [start, end] = [0, 1].map((share) => view.project(pointAt(share)));
    if (!start || !end || !middle || to <= from || start.distanceTo(end) < room * scale) return;
    const centre = start.clone().lerp(end, 0.5);
    const outwards = new Vector2(start.y - end.y, end.x - start.x).normalize();
    if (outwards.dot(centre.clone().sub(middle)) < 0) outwards.negate();
    const step = roundStep(to - from, Math.min(7, Math.max(3, start.distanceTo(end) / (room * scale))));
    let reach = 0;
    ctx.beginPath();
    addLine(ctx, start, end);
    for (let tick = Math.ceil(from / step); tick * step <= to + 1e-9 * step; tick++) {
      const spot = view.project(pointAt((tick * step - from) / (to - from)));
      if (!spot) continue;
      addLine(ctx, spot, spot.clone().addScaledVector(outwards, TICK * scale));
      reach = Math.max(reach, write(formatHeight(tick * step, step, true), spot, outwards, 1.8 * TICK * scale));
    }
    ctx.stroke();
    write(title, centre, outwards, reach + 1.5 * TICK * scale);
  }

  const [nearEast, nearSouth] = [view.back.x > 0 ? 1 : 0, view.back.z >= 0 ? 1 : 0];
  const [leftEast, leftSouth] = [view.right.x > 0 ? 0 : 1, view.right.z > 0 ? 0 : 1];
  const [across, unit] = unitless.distances ? [1, ''] : world.extent > 3000 ? [1000, ' (km)'] : [1, ' (m)'];
  const { level, upright } = ROOM_FOR_A_NUMBER;
  axis(`x${unit}`, 0, (spacingX * (width - 1)) / across, (share) => worldPoint(world, share, nearSouth, min), level);
  axis(
    `y${unit}`,
    0,
    (spacingY * (height - 1)) / across,
    (share) => worldPoint(world, nearEast, 1 - share, min),
    level,
  );
  axis(
    unitless.heights ? 'z' : 'z (m)',
    min,
    max,
    (share) => worldPoint(world, leftEast, leftSouth, min + share * (max - min)),
    upright,
  );
};
