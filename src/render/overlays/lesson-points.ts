import { Vector2 } from 'three';
import { figuresOf, precisionFor } from '../../lesson/figures.ts';
import {
  ageOf,
  knownPoints,
  type Point,
  type PointArithmetic,
  type Points,
  pointAt,
} from '../../lesson/point-arithmetic.ts';
import { formatHeight } from '../../scenery/nice-numbers.ts';
import type { ViewContext } from '../camera/view-context.ts';
import type { Overlay, OverlayContext } from './overlay.ts';
import { addLine, SANS, worldPoint } from './overlay.ts';
import { placeLabel } from './place-label.ts';

const INK = {
  new: '#ffb000',
  old: '#1d2430',
  neighbour: '#1e8fff',
  offset: '#f0284a',
  rim: '#fff',
  card: 'rgb(23 27 33 / 0.9)',
};
/** The CSS pixels that points must stand apart to be marked, to be joined by lines, and to have their heights written. */
const LEAST_GAP = { marked: 9, ruled: 22, numbered: 40 };
const SIGHT_STEPS = 24;
const TAP_REACH = 40;

function isHidden({ world, view }: OverlayContext, points: Points, { x, y, height }: Point): boolean {
  const point = worldPoint(world, x / points.cells, y / points.cells, height);
  const towardsEye = view.orthographic ? view.back : view.eye.clone().sub(point).normalize();
  for (let step = 1; step <= SIGHT_STEPS; step++) {
    const spot = point.clone().addScaledVector(towardsEye, (step / SIGHT_STEPS) ** 2);
    const ground = (world.groundAt(spot.x, spot.z).height - world.scenery.min) * world.heightScale;
    if (world.contains(spot.x, spot.z) && ground > spot.y + 0.002) return true;
  }
  return false;
}

/** The new point whose mark is nearest to a spot on the screen. */
export function pickLessonPoint(points: Points, { world, view }: ViewContext, spot: Vector2): Point | undefined {
  const distances = knownPoints(points)
    .filter(({ isNew }) => isNew)
    .map((point) => {
      const mark = view.project(worldPoint(world, point.x / points.cells, point.y / points.cells, point.height));
      return { point, distance: mark?.distanceTo(spot) ?? Infinity };
    });
  const nearest = distances.reduce((best, mark) => (mark.distance < best.distance ? mark : best));
  return nearest.distance < TAP_REACH ? nearest.point : undefined;
}

/** Marks a step's points, and shows how one of the new ones got its height. */
export function lessonPointsOverlay(points: Points, example: PointArithmetic): Overlay {
  return (ctx, context) => {
    const { world, view, viewport, scenery } = context;
    const scale = viewport.lineScale;
    const spotOf = ({ x, y, height }: Point): Vector2 | undefined =>
      view.project(worldPoint(world, x / points.cells, y / points.cells, height));
    const top = spotOf(example);
    if (!top) return;
    const gap =
      Math.max(
        ...[{ x: example.x + 1 }, { y: example.y + 1 }].map(
          (next) => spotOf({ ...example, ...next })?.distanceTo(top) ?? 0,
        ),
      ) / scale;
    const radius = Math.min(6, gap / 5);

    function dot(spot: Vector2 | undefined, size: number, fill: string, rim = INK.rim): void {
      if (!spot) return;
      ctx.beginPath();
      ctx.arc(spot.x, spot.y, size * scale, 0, 2 * Math.PI);
      Object.assign(ctx, { fillStyle: fill, strokeStyle: rim, lineWidth: Math.min(1.5, size / 3) * scale });
      ctx.fill();
      ctx.stroke();
    }

    function lines(
      pairs: readonly (readonly (Vector2 | undefined)[])[],
      colour: string,
      width: number,
      dash: number[] = [],
    ): void {
      ctx.beginPath();
      for (const [from, to] of pairs) addLine(ctx, from, to);
      Object.assign(ctx, { strokeStyle: colour, lineWidth: width * scale, lineCap: 'round' });
      ctx.setLineDash(dash.map((length) => length * scale));
      ctx.stroke();
      ctx.setLineDash([]);
    }

    function drawLattice(): void {
      const all = knownPoints(points).map((point) => ({ ...point, hidden: isHidden(context, points, point) }));
      const seen = new Set(all.filter(({ hidden }) => !hidden).map(({ x, y }) => `${x},${y}`));
      // A diamond step joins each centre to its corners, and leaves the sides of the squares whole.
      const ways =
        points.kind === 'diamond'
          ? [
              [1, 1],
              [1, -1],
              [2, 0],
              [0, 2],
            ]
          : [
              [1, 0],
              [0, 1],
            ];
      const edges = all.flatMap((point) =>
        ways
          .filter(
            ([dx, dy]) =>
              !point.hidden &&
              seen.has(`${point.x + dx},${point.y + dy}`) &&
              (Math.max(dx, dy) < 2 || ageOf(points, point.x, point.y) === 'old'),
          )
          .map(([dx, dy]) => [spotOf(point), spotOf(pointAt(points, point.x + dx, point.y + dy))]),
      );
      if (gap > LEAST_GAP.ruled) lines(edges, 'rgb(20 26 36 / 0.45)', 1);
      for (const point of all) {
        ctx.globalAlpha = point.hidden ? (gap > LEAST_GAP.ruled ? 0.3 : 0) : 1;
        dot(
          spotOf(point),
          point.isNew ? radius : 0.7 * radius,
          point.isNew ? INK.new : INK.old,
          point.isNew ? INK.old : INK.rim,
        );
      }
      ctx.globalAlpha = 1;
    }

    function drawWorking(): void {
      const mean = spotOf({ ...example, height: example.mean });
      const [near, far] = [1, -1].map((sign) =>
        example.neighbours.filter(({ weight }) => sign * weight > 0).map(spotOf),
      );
      lines(
        far.map((spot) => [spot, mean]),
        'rgb(255 255 255 / 0.55)',
        2.5,
        [3, 5],
      );
      lines(
        far.map((spot) => [spot, mean]),
        INK.neighbour,
        1.2,
        [3, 5],
      );
      lines(
        near.map((spot) => [spot, mean]),
        INK.rim,
        4.5,
      );
      lines(
        near.map((spot) => [spot, mean]),
        INK.neighbour,
        2.5,
      );
      for (const spot of far) dot(spot, 0.8 * radius, INK.rim, INK.neighbour);
      for (const spot of near) dot(spot, 1.1 * radius, INK.neighbour);
      lines([[mean, top]], INK.rim, 6);
      lines([[mean, top]], INK.offset, 3.5);
      if (near.length > 0) dot(mean, 0.6 * radius, INK.rim, INK.neighbour);
    }

    function drawNeighboursHeights(middle: Vector2): void {
      Object.assign(ctx, {
        font: `600 ${12 * scale}px ${SANS}`,
        textAlign: 'center',
        textBaseline: 'middle',
        lineJoin: 'round',
      });
      Object.assign(ctx, { fillStyle: '#0a4d96', strokeStyle: INK.rim, lineWidth: 3.5 * scale });
      for (const neighbour of example.neighbours.filter(({ weight }) => weight > 0)) {
        const spot = spotOf(neighbour);
        if (!spot) continue;
        const text = formatHeight(neighbour.height, precisionFor(example, scenery), true);
        const y = spot.y + (spot.y > middle.y ? 16 : -15) * scale;
        ctx.strokeText(text, spot.x, y);
        ctx.fillText(text, spot.x, y);
      }
    }

    function drawLabel(spot: Vector2): void {
      const { height, mean, offset } = figuresOf(example, scenery);
      const rows =
        example.neighbours.length > 0
          ? [
              ['mean', mean, '#7dbfff'],
              ['offset', offset, '#ff8296'],
              ['height', height, INK.new],
            ]
          : [['height', height, INK.new]];
      Object.assign(ctx, { font: `600 ${13 * scale}px ${SANS}`, textBaseline: 'middle' });
      const size = new Vector2(
        Math.max(...rows.map(([, text]) => ctx.measureText(text).width)) + 72 * scale,
        (18 * rows.length + 10) * scale,
      );
      const spotsOf = (list: readonly Point[]): Vector2[] => list.flatMap((point) => spotOf(point) ?? []);
      const arithmetic = spotsOf([
        example,
        { ...example, height: example.mean },
        ...example.neighbours.filter(({ weight }) => weight > 0),
      ]);
      const box = placeLabel(size, arithmetic, spotsOf(knownPoints(points)), viewport);
      const corner = box.min;
      const leader = [[spot, box.clampPoint(spot, new Vector2())]];
      lines(leader, INK.card, 1.5, [1, 3]);
      ctx.beginPath();
      ctx.roundRect(corner.x, corner.y, size.x, size.y, 7 * scale);
      ctx.fillStyle = INK.card;
      ctx.fill();
      for (const [n, [name, text, colour]] of rows.entries()) {
        const y = corner.y + (14.5 + 18 * n) * scale;
        Object.assign(ctx, { fillStyle: colour, textAlign: 'left' }).fillText(name, corner.x + 9 * scale, y);
        Object.assign(ctx, { fillStyle: '#fff', textAlign: 'right' }).fillText(text, corner.x + size.x - 9 * scale, y);
      }
    }

    if (gap < LEAST_GAP.marked) return;
    drawLattice();
    drawLabel(top);
    drawWorking();
    if (gap > LEAST_GAP.numbered) drawNeighboursHeights(top);
    dot(top, radius, INK.new, INK.old);
  };
}
