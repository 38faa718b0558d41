import { parseStops } from './colormaps.ts';
import type { Stroke } from './strokes/stroke.ts';

/** The kinds of value a parameter can hold. `read` takes link text or a JSON value, and gives undefined if it is wrong. */
export interface Kind<Name extends string, Value> {
  readonly kind: Name;
  readonly default: Value;
  /** Completes the sentence "It must be …". */
  readonly expected: string;
  read(input: unknown): Value | undefined;
}

export interface NumberKind extends Kind<'number', number> {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly whole?: boolean;
  /** 0 leaves the choice to Massif. */
  readonly automatic?: boolean;
}

export interface ChoiceKind<Value> extends Kind<'choice', Value> {
  readonly options: readonly Value[];
}

export type AnyKind =
  | NumberKind
  | ChoiceKind<string | number>
  | Kind<'flag', boolean>
  | Kind<'seed', number | string>
  | Kind<'step', number | 'all'>
  | Kind<'stops' | 'text', string>
  | Kind<'strokes', readonly Stroke[]>;

const MAX_SEED = 4294967295;
const MAX_SEED_LENGTH = 1000;

export function toNumber(input: unknown): number {
  if (typeof input === 'number') return input;
  // Number() alone would take "", "0x10" and "Infinity".
  return typeof input === 'string' && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(input.trim())
    ? Number(input)
    : NaN;
}

/** Any number in the range is valid; `step` only guides the slider. */
export function number(fallback: number, min: number, max: number, step: number): NumberKind {
  return {
    kind: 'number',
    default: fallback,
    min,
    max,
    step,
    expected: `a number from ${min} to ${max}`,
    read(input: unknown): number | undefined {
      const value = toNumber(input);
      // Adding zero turns −0, which no link can hold, into 0.
      return value >= min && value <= max ? value + 0 : undefined;
    },
  };
}

export function share(fallback: number): NumberKind {
  return number(fallback, 0, 1, 0.01);
}

/** The default is 0, which stands outside the range and leaves the choice to Massif. */
export function automaticNumber(min: number, max: number, step: number): NumberKind {
  const range = number(0, min, max, step);
  return {
    ...range,
    automatic: true,
    expected: `${range.expected}, or 0 for automatic`,
    read: (input: unknown): number | undefined => (toNumber(input) === 0 ? 0 : range.read(input)),
  };
}

export function wholeNumber(fallback: number, min: number, max: number): NumberKind {
  const range = number(fallback, min, max, 1);
  return {
    ...range,
    whole: true,
    expected: `a whole number from ${min} to ${max}`,
    read: (input: unknown): number | undefined => (Number.isInteger(toNumber(input)) ? range.read(input) : undefined),
  };
}

export function choice<const Value extends string | number>(
  fallback: NoInfer<Value>,
  options: readonly Value[],
): ChoiceKind<NoInfer<Value>> {
  return {
    kind: 'choice',
    default: fallback,
    options,
    expected: `one of ${options.join(', ')}`,
    read(input: unknown): Value | undefined {
      if (typeof input !== 'string' && typeof input !== 'number') return undefined;
      // American spellings are taken too.
      const text = String(input)
        .trim()
        .toLowerCase()
        .replace('color', 'colour')
        .replace('gray', 'grey')
        .replace('meters', 'metres');
      return options.find((option) => String(option) === text);
    },
  };
}

export function flag(fallback: boolean): Kind<'flag', boolean> {
  const words = choice('false', ['true', 'false']);
  return {
    kind: 'flag',
    default: fallback,
    expected: 'true or false',
    read(input: unknown): boolean | undefined {
      if (typeof input === 'boolean') return input;
      const word = words.read(input);
      return word === undefined ? undefined : word === 'true';
    },
  };
}

export function seed(fallback: number): Kind<'seed', number | string> {
  const whole = wholeNumber(fallback, 0, MAX_SEED);
  return {
    kind: 'seed',
    default: fallback,
    expected: `${whole.expected}, or text of up to ${MAX_SEED_LENGTH} characters`,
    read(input: unknown): number | string | undefined {
      if (typeof input !== 'string' || /^\s*-?\d+\s*$/.test(input)) return whole.read(input);
      // An accent typed on any system must give one seed, and half a surrogate pair would not survive a link.
      const text = input
        .replace(/\p{Surrogate}/gu, '\uFFFD')
        .normalize('NFC')
        .trim();
      return text !== '' && text.length <= MAX_SEED_LENGTH ? text : undefined;
    },
  };
}

export function step(): Kind<'step', number | 'all'> {
  const count = wholeNumber(0, 0, 99);
  return {
    kind: 'step',
    default: 'all',
    expected: `${count.expected}, or all`,
    read: (input: unknown): number | 'all' | undefined => (input === 'all' ? input : count.read(input)),
  };
}

export function text(): Kind<'text', string> {
  return {
    kind: 'text',
    default: '',
    expected: 'some text',
    read: (input: unknown): string | undefined => (typeof input === 'string' && input !== '' ? input : undefined),
  };
}

export function stops(fallback: string): Kind<'stops', string> {
  return {
    kind: 'stops',
    default: fallback,
    expected: '2 to 16 colour stops in rising order, such as 0:003366,0.5:44aa44,1:ffffff',
    read: (input: unknown): string | undefined =>
      typeof input === 'string' && parseStops(input) ? input.toLowerCase() : undefined,
  };
}
