import { EXTRAS, type Point, SCALES, type Scale, type Stroke, SWITCHES, TOOLS, type Tool } from './stroke.ts';

// Strokes as text for links and flags: their number, then each after a full stop. docs/drawing.md gives the bits.

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const LETTER_BITS = 6;
const BITS = { tool: 4, flag: 1, radius: 14, strength: 7, height: 22, grade: 7, width: 5, point: 16 };
/** A step between points has at least this many bits each way, so that padding is never taken for one. */
const NARROWEST = 3;
/** Points that all lie on a grid this much coarser are counted in its steps. */
const COARSE = 10;
/** A prime below 36³: any one wrong letter changes the sum, and it takes three letters that no chat program trims off. */
const CHECK = { prime: 46_649, letters: 3 };

const NUMBERED = [...TOOLS, ...(Object.keys(SWITCHES) as Tool[])];

const toSteps = (value: number, { min, steps }: Scale): number => Math.round((value - min) * steps);
const fromSteps = (count: number, { min, steps }: Scale): number => (count + Math.round(min * steps)) / steps;

function checkOf(body: string): string {
  let sum = 1;
  for (let i = 0; i < body.length; i++) sum = (sum * 131 + body.charCodeAt(i)) % CHECK.prime;
  return sum.toString(36).padStart(CHECK.letters, '0');
}

function encode(stroke: Stroke): string {
  const { tool, radius, strength, points } = stroke;
  const extra = EXTRAS[tool];
  const option = SWITCHES[tool];
  const more = extra && stroke[extra] !== undefined ? [[toSteps(stroke[extra], SCALES[extra]), BITS[extra]]] : [];
  const places = points.flat().map((value) => toSteps(value, SCALES.point));
  const unit = places.every((place) => place % COARSE === 0) ? COARSE : 1;
  const moves = places.slice(2).map((place, n) => (place - places[n]) / unit);
  const width = moves.reduce((most, move) => Math.max(most, 33 - Math.clz32(move < 0 ? ~move : move)), NARROWEST);
  const fields = [
    [option && stroke[option] ? NUMBERED.lastIndexOf(tool) : NUMBERED.indexOf(tool), BITS.tool],
    [toSteps(radius, SCALES.radius), BITS.radius],
    [toSteps(strength, SCALES.strength), BITS.strength],
    [more.length, BITS.flag],
    ...more,
    [Number(unit === COARSE), BITS.flag],
    [width, BITS.width],
    ...places.slice(0, 2).map((place) => [place, BITS.point]),
    ...moves.map((move) => [move + (1 << (width - 1)), width]),
  ];
  const bits = fields.map(([value, count]) => value.toString(2).padStart(count, '0')).join('');
  const body = bits.replace(/.{1,6}/g, (six) => LETTERS[Number.parseInt(six.padEnd(LETTER_BITS, '0'), 2)]);
  return body + checkOf(body);
}

/** Undefined if the text is damaged. The values still need checking against their ranges. */
function decode(text: string): Stroke | undefined {
  const body = text.slice(0, -CHECK.letters);
  if (!/^[\w-]{11,}$/.test(body) || body + checkOf(body) !== text) return undefined;
  const bits = body.replace(/./g, (letter) => LETTERS.indexOf(letter).toString(2).padStart(LETTER_BITS, '0'));
  let at = 0;
  function take(count: number): number {
    at += count;
    return Number.parseInt(bits.slice(at - count, at), 2);
  }
  const number = take(BITS.tool);
  const tool = NUMBERED[number];
  const option = number >= TOOLS.length && SWITCHES[tool];
  const radius = fromSteps(take(BITS.radius), SCALES.radius);
  const strength = fromSteps(take(BITS.strength), SCALES.strength);
  const extra = take(BITS.flag) ? EXTRAS[tool] : undefined;
  const more = extra && { [extra]: fromSteps(take(BITS[extra]), SCALES[extra]) };
  const unit = take(BITS.flag) ? COARSE : 1;
  const width = take(BITS.width);
  let [east, north] = [take(BITS.point), take(BITS.point)];
  if (at > bits.length || width < NARROWEST) return undefined;
  const points: Point[] = [];
  do {
    points.push([fromSteps(east, SCALES.point), fromSteps(north, SCALES.point)]);
    east += unit * (take(width) - (1 << (width - 1)));
    north += unit * (take(width) - (1 << (width - 1)));
  } while (at <= bits.length);
  return { tool, radius, strength, points, ...more, ...(option && { [option]: true }) };
}

/** Each edit compares and writes the whole drawing, of which it has changed one stroke at most. */
const TEXTS = new WeakMap<Stroke, string>();

export function strokesText(strokes: readonly Stroke[]): string {
  for (const stroke of strokes) if (!TEXTS.has(stroke)) TEXTS.set(stroke, encode(stroke));
  return strokes.length > 0 ? [strokes.length, ...strokes.map((stroke) => TEXTS.get(stroke))].join('.') : '';
}

export interface StrokesInText {
  /** The number that the text says it holds, or NaN. */
  readonly promised: number;
  /** Undefined for each that is damaged. */
  readonly strokes: (Stroke | undefined)[];
}

export function strokesIn(text: string): StrokesInText {
  const parts = text.split('.').filter(Boolean);
  const counted = /^\d{1,9}$/.test(parts[0]);
  return { promised: counted ? Number(parts[0]) : NaN, strokes: parts.slice(Number(counted)).map(decode) };
}
