import { type Kind, toNumber } from '../kinds.ts';
import {
  EXTRAS,
  MAX_POINTS,
  MAX_STROKES,
  type Point,
  pointsIn,
  SCALES,
  type Scale,
  type Stroke,
  SWITCHES,
  snapped,
  TOOLS,
} from './stroke.ts';
import { strokesIn } from './text.ts';

export interface StrokesReading {
  /** Those that are whole. */
  readonly strokes: readonly Stroke[];
  readonly problem?: string;
}

const NO_STROKES: readonly Stroke[] = Object.freeze([]);
export const STROKE_LIMITS = `A drawing can have ${MAX_STROKES.toLocaleString('en')} strokes and ${MAX_POINTS.toLocaleString('en')} points`;

/** Longer than any drawing within the limits, even as JSON. */
const LONGEST_TEXT = 30 * MAX_POINTS;
const FIELDS = ['tool', 'radius', 'strength', 'points'];
const USUAL_STRENGTH = 0.5;
const TOO_MANY: StrokesReading = { strokes: NO_STROKES, problem: `strokes holds too much. ${STROKE_LIMITS}.` };

/** The value rounded to its scale, or NaN if it is not on it. Like a parameter, it may be given as text. */
function onScale(input: unknown, scale: Scale): number {
  const value = toNumber(input);
  return value >= scale.min && value <= scale.max ? snapped(value, scale) : NaN;
}

function pointOf(input: unknown): Point {
  const [east, north] = Array.isArray(input) && input.length === 2 ? input : [];
  return [onScale(east, SCALES.point), onScale(north, SCALES.point)];
}

/** A stroke with its values rounded, or else the end of the sentence "Stroke 3 …". */
function checked(input: unknown): Stroke | string {
  if (typeof input !== 'object' || input === null) return 'is not an object';
  const given: Record<string, unknown> = { ...input };
  const tool = TOOLS.find((name) => name === given.tool);
  if (!tool) return `needs a tool, one of ${TOOLS.join(', ')}`;
  const [extra, option] = [EXTRAS[tool], SWITCHES[tool]];
  const stranger = Object.keys(given).find(
    (field) => given[field] !== undefined && field !== extra && field !== option && !FIELDS.includes(field),
  );
  if (stranger !== undefined) return `has the field “${stranger.slice(0, 40)}”, which ${tool} does not take`;

  const needs = (what: string, { min, max }: Scale): string => `needs ${what} from ${min} to ${max}`;
  const radius = onScale(given.radius, SCALES.radius);
  if (Number.isNaN(radius)) return needs('a radius in map widths,', SCALES.radius);
  const strength = onScale(given.strength ?? USUAL_STRENGTH, SCALES.strength);
  if (Number.isNaN(strength)) return needs('a strength', SCALES.strength);
  const points = Array.isArray(given.points) ? Array.from(given.points, pointOf) : [];
  if (points.length === 0 || points.some(([east, north]) => Number.isNaN(east + north)))
    return needs('points, as a list of [east, north] in map widths,', SCALES.point);
  const on = option && given[option];
  if (on !== undefined && typeof on !== 'boolean') return `needs ${option} to be true or false`;
  const switched = option && on ? { [option]: true } : {};
  if (!extra || given[extra] === undefined) return { tool, radius, strength, points, ...switched };
  const more = onScale(given[extra], SCALES[extra]);
  return Number.isNaN(more)
    ? needs(`a ${extra}`, SCALES[extra])
    : { tool, radius, strength, points, [extra]: more, ...switched };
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
