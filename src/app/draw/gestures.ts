import type { Vector2 } from 'three';
import { simplified } from '../../recipe/strokes/simplify.ts';
import {
  distanceBetween,
  isOutline,
  type Point,
  SCALES,
  type Stroke,
  snapped,
  type Tool,
} from '../../recipe/strokes/stroke.ts';
import { notify } from '../messages.ts';
import type { GroundPicker } from './ground-picker.ts';
import { stopsShort, withoutOvershoot } from './outline.ts';
import { handleOf, middleOfStroke, moved, scaled } from './reshape.ts';
import { HANDLE_PIXELS, pixelsOf } from './stroke-overlay.ts';
import type { ToolState } from './tool-state.ts';

/** One press, drag and release on the land. */
export interface Gesture {
  /** The stroke that it is making, if it makes one. */
  readonly stroke?: Stroke;
  /** Where the pointer last was on the land. */
  readonly point: Point;
  /** `between` is the way that the pointer came. */
  move(pixel: Vector2, between: readonly Vector2[]): void;
  end(): void;
}

/** A shorter move, in pixels, is a tremor of the hand. */
const DRAG_THRESHOLD = 4;
/** A click this many pixels from a stroke's line still chooses it. */
const HIT_RADIUS = 14;
/** A stroke may stray from the pointer by this share of its radius, and by this many widths of the shown land. */
const TOLERANCE = { share: 0.12, most: 0.004 };
/** A road strays by this share instead, or its curves would follow every wobble of the hand. */
const ROAD_TOLERANCE = 0.3;
/** In widths of the shown land: a road breaks off where the pointer jumps over more hidden ground than this. */
const LONGEST_HIDDEN = 0.05;

/** A stroke of the current brush. */
export function strokeOf(toolState: ToolState, tool: Tool, track: readonly Point[]): Stroke {
  const { radius: shown, ...rest } = toolState.brushOf(tool);
  const { width } = toolState.frame;
  const radius = snapped(shown * width, SCALES.radius);
  const share = tool === 'road' ? ROAD_TOLERANCE : TOLERANCE.share;
  const points = simplified(track, Math.min(share * radius, TOLERANCE.most * width), radius);
  return withoutOvershoot({ tool, radius, ...rest, points });
}

/** The second press of a double click draws only if it becomes a drag. */
export function startStroke(
  toolState: ToolState,
  tool: Tool,
  ground: GroundPicker,
  start: Vector2,
  isSecondPress = false,
): Gesture | undefined {
  const first = ground.pickNear(start);
  if (!first) return undefined;
  const earlier = toolState.strokes;
  let track = [first];
  /** The stretches of a road before the pointer last jumped over hidden ground. */
  const stretches: Stroke[] = [];
  let last = start;
  const needsLine = tool === 'road' || tool === 'river';
  const gesture = {
    stroke: strokeOf(toolState, tool, track),
    point: first,
    move(end: Vector2, between: readonly Vector2[]): void {
      const known = gesture.point;
      for (const pixel of [...between, end]) {
        const point = pixel.distanceTo(last) >= DRAG_THRESHOLD && ground.pickOrExtend(pixel, gesture.point);
        if (!point) continue;
        last = pixel;
        if (tool === 'road' && ground.hiddenBetween(gesture.point, point) > LONGEST_HIDDEN * ground.shownWidth) {
          if (track.length > 1) stretches.push(strokeOf(toolState, tool, track));
          track = [];
        }
        gesture.point = point;
        track.push(point);
      }
      if (gesture.point === known) return;
      // A river that was drawn up a valley is meant to run down it.
      const uphill = tool === 'river' && ground.surfaceAt(gesture.point) > ground.surfaceAt(first);
      gesture.stroke = strokeOf(toolState, tool, uphill ? track.toReversed() : track);
      toolState.add(track.length > 1 ? [...stretches, gesture.stroke] : stretches, earlier);
    },
    end(): void {
      if (track[0] !== first)
        notify(
          'draw',
          'The road leaves out the ground that a ridge hid. Turn the view, or press Top, to draw that part.',
        );
      else if (needsLine && track.length === 1) notify('draw', `Drag to draw a ${tool}.`);
      else if (stopsShort(gesture.stroke))
        notify('draw', 'This line is open, so it painted a band. To fill a shape, end the line where it began.');
      toolState.finish();
    },
  };
  if (!needsLine && !isSecondPress) toolState.add([gesture.stroke], earlier);
  return gesture;
}

function isWithin({ points }: Stroke, [east, north]: Point): boolean {
  const crossings = points.filter(([x, y], n) => {
    const [nextX, nextY] = points[(n + 1) % points.length];
    return y > north !== nextY > north && east < x + ((nextX - x) * (north - y)) / (nextY - y);
  });
  return crossings.length % 2 === 1;
}

/** The stroke whose line is nearest on the screen, or else the last one that covers the spot. */
function strokeAt({ strokes }: ToolState, ground: GroundPicker, pixel: Vector2, point: Point | undefined): number {
  const gaps = strokes.map((stroke) =>
    pixelsOf(stroke, ground).reduce((least, other) => Math.min(least, other.distanceTo(pixel)), Infinity),
  );
  const least = Math.min(...gaps);
  if (least <= HIT_RADIUS) return gaps.lastIndexOf(least);
  return strokes.findLastIndex(
    (stroke) =>
      point &&
      (isOutline(stroke)
        ? isWithin(stroke, point)
        : stroke.points.some((other) => distanceBetween(other, point) <= stroke.radius)),
  );
}

/** Chooses a stroke and moves it, or resizes the chosen one by its handle. */
export function startSelection(toolState: ToolState, ground: GroundPicker, start: Vector2): Gesture | undefined {
  const handle = toolState.selected && handleOf(toolState.selected);
  const resizes = handle && (ground.pixelOf(handle)?.distanceTo(start) ?? Infinity) <= 2 * HANDLE_PIXELS;
  if (!resizes) {
    const number = strokeAt(toolState, ground, start, ground.pick(start));
    toolState.setTool('select', number < 0 ? undefined : number);
  }
  const stroke = toolState.selected;
  const from = stroke && ground.pickOrExtend(start, resizes ? handle : stroke.points[0]);
  if (!stroke || !from) return undefined;
  const middle = middleOfStroke(stroke);
  let dragged = false;
  const gesture = {
    point: from,
    move(pixel: Vector2): void {
      dragged ||= pixel.distanceTo(start) >= DRAG_THRESHOLD;
      const to = dragged && ground.pickOrExtend(pixel, gesture.point);
      if (!to || !toolState.selected) return;
      gesture.point = to;
      toolState.replaceSelected(
        resizes
          ? scaled(stroke, distanceBetween(middle, to) / (distanceBetween(middle, from) || 1))
          : moved(stroke, to[0] - from[0], to[1] - from[1]),
      );
    },
    end: (): void => toolState.finish(),
  };
  return gesture;
}
