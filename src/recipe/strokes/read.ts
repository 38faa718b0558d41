import type { Kind } from '../kinds.ts';
import {
  EXTRAS,
  MAX_POINTS,
  MAX_STROKES,
  type Point,
  pointsIn,
  SCALES,
  type Scale,
  type Stroke,
  snapped,
  TOOLS,
  type Tool,
} from './stroke.ts';
import { strokesIn } from './text.ts';

export interface StrokesReading {
  /** Those that are whole. */
  readonly strokes: readonly Stroke[];
  readonly problem?: string;
}

export const NO_STROKES: readonly Stroke[] = Object.freeze([]);
export const STROKE_LIMITS = `A drawing can have ${MAX_STROKES.toLocaleString('en')} strokes and ${MAX_POINTS.toLocaleString('en')} points`;

/** Longer than any drawing within the limits, even as JSON. */
const LONGEST_TEXT = 30 * MAX_POINTS;
const FIELDS = ['tool', 'radius', 'strength', 'points'];
const USUAL_STRENGTH = 0.5;
const TOO_MANY: StrokesReading = { strokes: NO_STROKES, problem: `strokes holds too much. ${STROKE_LIMITS}.` };

function isWithin(value: unknown, { min, max }: Scale): value is number {
  return typeof value === 'number' && value >= min && value <= max;
}

function isPoint(point: unknown): point is Point {
  return Array.isArray(point) && point.length === 2 && [...point].every((value) => isWithin(value, SCALES.point));
}

/** A stroke with its values rounded, or else the end of the sentence "Stroke 3 …". */
function checked(input: unknown): Stroke | string {
  if (typeof input !== 'object' || input === null) return 'is not an object';
  const { tool, radius, strength = USUAL_STRENGTH, points } = input as Record<string, unknown>;
  const needs = (what: string, { min, max }: Scale): string => `needs ${what} from ${min} to ${max}`;
  if (!TOOLS.includes(tool as Tool)) return `needs a tool, one of ${TOOLS.join(', ')}`;
  const extra = EXTRAS[tool as Tool];
  const stranger = Object.entries(input).find(
    ([field, value]) => value !== undefined && field !== extra && !FIELDS.includes(field),
  );
  if (stranger) return `has the field “${stranger[0].slice(0, 40)}”, which ${tool} does not take`;
  if (!isWithin(radius, SCALES.radius)) return needs('a radius in map widths,', SCALES.radius);
  if (!isWithin(strength, SCALES.strength)) return needs('a strength', SCALES.strength);
  if (!Array.isArray(points) || points.length === 0 || ![...points].every(isPoint))
    return needs('points, as a list of [east, north] in map widths,', SCALES.point);
  const more = extra && (input as Record<string, unknown>)[extra];
  if (extra && more !== undefined && !isWithin(more, SCALES[extra])) return needs(`a ${extra}`, SCALES[extra]);
  return {
    tool: tool as Tool,
    radius: snapped(radius, SCALES.radius),
    strength: snapped(strength, SCALES.strength),
    points: points.map(([east, north]) => [snapped(east, SCALES.point), snapped(north, SCALES.point)]),
    ...(extra && more !== undefined && { [extra]: snapped(more as number, SCALES[extra]) }),
  };
}

function isStroke(stroke: Stroke | string): stroke is Stroke {
  return typeof stroke !== 'string';
}

function readList(list: readonly unknown[]): StrokesReading {
  if (list.length > MAX_STROKES) return TOO_MANY;
  const lengths = list.map((stroke) => Number((stroke as Stroke | undefined)?.points?.length) || 0);
  if (lengths.reduce((sum, length) => sum + length, 0) > MAX_POINTS) return TOO_MANY;
  const results = Array.from(list, checked);
  const strokes = results.filter(isStroke);
  const first = results.findIndex((result) => !isStroke(result));
  if (first < 0) return { strokes };
  const others = list.length - strokes.length - 1;
  return {
    strokes,
    problem: `In strokes, stroke ${first + 1} ${results[first]}.${others > 0 ? ` ${others} more cannot be used.` : ''}`,
  };
}

function readText(text: string): StrokesReading {
  if (text === '') return { strokes: NO_STROKES };
  if (text.split('.', MAX_STROKES + 3).length > MAX_STROKES + 2) return TOO_MANY;
  const { promised, strokes: found } = strokesIn(text);
  const strokes = found.map(checked).filter(isStroke);
  if (strokes.length > MAX_STROKES || pointsIn(strokes) > MAX_POINTS) return TOO_MANY;
  if (strokes.length === promised && found.length === promised) return { strokes };
  const of = promised > strokes.length ? ` of its ${promised}` : '';
  return { strokes, problem: `strokes is cut off or garbled: ${strokes.length}${of} strokes are whole.` };
}

/** Takes a list of strokes, that list as JSON, or the text of a link. */
export function readStrokes(input: unknown): StrokesReading {
  if (Array.isArray(input)) return readList(input);
  if (typeof input !== 'string') return { strokes: NO_STROKES, problem: 'strokes must be a list of strokes.' };
  if (input.length > LONGEST_TEXT) return TOO_MANY;
  const text = input.trim();
  if (!text.startsWith('[')) return readText(text);
  try {
    return readList(JSON.parse(text));
  } catch {
    return { strokes: NO_STROKES, problem: 'strokes starts like a list, but is not valid JSON.' };
  }
}

export function strokeList(): Kind<'strokes', readonly Stroke[]> {
  return {
    kind: 'strokes',
    default: NO_STROKES,
    expected: 'a list of strokes, or their text from a link',
    read(input: unknown): readonly Stroke[] | undefined {
      const { strokes, problem } = readStrokes(input);
      return problem ? undefined : strokes;
    },
  };
}
