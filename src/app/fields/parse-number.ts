// Reads a number as people type it: with a decimal comma, marks between the thousands, or a unit.
import { quote } from '../../recipe/recipe.ts';

export interface NumberRange {
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
  /** For a share of some length, that length. The share may then be typed as a length too. */
  readonly metres?: number;
  readonly whole?: boolean;
  /** An empty field, the word "auto", or a 0 that lies below the range leaves the choice to Massif. */
  readonly automatic?: boolean;
  /** Gives the nearest value that can be kept, where not every one can. */
  round?(value: number): number;
}

/**
 * A value is `guessed` if the text could mean two that fit, and `clamped` or `rounded` if it is not what was typed.
 * It is undefined for automatic.
 */
export type ParsedNumber =
  | { readonly outcome: 'exact'; readonly value: number | undefined }
  | { readonly outcome: 'guessed'; readonly value: number; readonly other: number }
  | { readonly outcome: 'clamped' | 'rounded'; readonly value: number }
  | { readonly outcome: 'unreadable' };

/** The spellings of each unit, with its size in the first unit of its kind. */
const UNITS: readonly (readonly [string, number])[][] = [
  [
    ['m metre meter', 1],
    ['km kilometre kilometer', 1000],
    ['cm centimetre centimeter', 0.01],
    ['mm millimetre millimeter', 0.001],
    ["ft foot feet ' ′", 0.3048],
    ['in inch inches " ″ ′′', 0.0254],
    ['mi mile', 1609.344],
  ],
  [
    ['s sec second', 1],
    ['min minute', 60],
  ],
  [['° o deg degree', 1]],
  [['× x', 1]],
  [['px pixel', 1]],
];

function factorOf(written: string, { unit = '', max, metres }: NumberRange): number | undefined {
  const isAmong = (spellings: string, word: string): boolean =>
    spellings.split(' ').some((spelling) => word === spelling || (spelling.length > 2 && word === `${spelling}s`));
  if (written === '' || written === unit || `${written}s` === unit) return 1;
  if (written === 'k') return 1000;
  if (written === '%') return max <= 1 ? 0.01 : undefined;
  const length = UNITS[0].find(([spellings]) => isAmong(spellings, written));
  if (metres && length) return length[1] / metres;
  for (const kind of UNITS) {
    const [own, given] = [unit, written].map((word) => kind.find(([spellings]) => isAmong(spellings, word))?.[1]);
    if (own && given) return given / own;
  }
  return undefined;
}

/** Other scripts' digits and marks, and the dashes and spaces of pasted text, become ASCII. */
function toAscii(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replace(/\u066b/g, '.')
    .replace(/[\u066c’]/g, "'")
    .replace(/[−–]/g, '-')
    .trim()
    .toLowerCase();
}

/** Groups of three, or of two before the last three, as in India. One kind of mark parts them all. */
const GROUPED = /^[1-9]\d{0,2}([.,' _])(?:\d{2,3}\1)*\d{3}$/;

/** The numbers that some digits and marks can stand for, the likelier first. */
function readingsOf(digits: string, decimalMark: string): number[] {
  const [, whole, mark, fraction = ''] = /^(.*?)(?:([.,])(\d*))?$/.exec(digits) as string[];
  const ungrouped = (text: string): string => text.replace(/\D/g, '');
  const wholeIsClear = /^\d*$/.test(whole) || (GROUPED.test(whole) && !(mark && whole.includes(mark)));
  const asDecimal = wholeIsClear ? [Number(`${ungrouped(whole)}.${fraction}`)] : [];
  const asGroups = mark && GROUPED.test(digits) ? [Number(ungrouped(digits))] : [];
  // Nobody ends a fraction with a needless 0, so 20.000 is twenty thousand in every country.
  return mark === decimalMark && !fraction.endsWith('0') ? [...asDecimal, ...asGroups] : [...asGroups, ...asDecimal];
}

function localDecimalMark(): string {
  return (0.5).toLocaleString().includes(',') ? ',' : '.';
}

/** Where a mark could part either thousands or decimals, the range decides, and then the user's `decimalMark`. */
export function parseNumber(typed: string, range: NumberRange, decimalMark = localDecimalMark()): ParsedNumber {
  const { min, max, automatic, whole } = range;
  const text = toAscii(typed);
  if (automatic && /^(auto(matic)?)?$/.test(text)) return { outcome: 'exact', value: undefined };
  const [, sign, digits, power, unit] = /^([-+]?) *([\d.,' _]*\d[.,]?)(?:e([-+]?\d+))? *(\D*)$/.exec(text) ?? [];
  const factor = digits && factorOf(unit.replace(/\.$/, ''), range);
  if (!factor) return { outcome: 'unreadable' };
  const scale = (sign === '-' ? -factor : factor) * 10 ** Number(power ?? 0);
  // A unit's factor leaves noise in the last digits, and adding 0 turns −0 into 0.
  const readings = readingsOf(digits, decimalMark).map((reading) => Number((reading * scale).toPrecision(15)) + 0);
  const fitting = readings.filter((value) => value >= min && value <= max && (!whole || Number.isInteger(value)));
  const meant = fitting[0] ?? readings[0];
  if (meant === undefined || Number.isNaN(meant)) return { outcome: 'unreadable' };
  if (automatic && meant === 0 && min > 0) return { outcome: 'exact', value: undefined };

  const clamped = Math.min(max, Math.max(min, meant));
  const value = whole ? Math.round(clamped) : (range.round?.(clamped) ?? clamped);
  if (clamped !== meant) return { outcome: 'clamped', value };
  if (value !== meant) return { outcome: 'rounded', value };
  if (fitting.length < 2) return { outcome: 'exact', value };
  // The page itself writes numbers in English, so one whose custom is another may have copied that.
  const isClear = digits.endsWith('0') ? !digits.includes(decimalMark) : decimalMark === '.';
  return isClear ? { outcome: 'exact', value } : { outcome: 'guessed', value, other: fitting[1] };
}

/** With no mark between thousands, so that it reads alike everywhere. */
function formatNumber(value: number, { unit }: NumberRange): string {
  const number = String(Number(value.toPrecision(12))).replace('-', '−');
  return unit ? `${number}${unit === '°' || unit === '×' ? '' : ' '}${unit}` : number;
}

/** Completes the sentence "It must be …". */
export function describeRange(range: NumberRange): string {
  const [min, max] = [formatNumber(range.min, { ...range, unit: '' }), formatNumber(range.max, range)];
  return `a ${range.whole ? 'whole ' : ''}number from ${min} to ${max}${range.automatic ? ', or empty for automatic' : ''}`;
}

/** What the user must be told about the way that their text was read, if anything. */
export function explainReading(
  label: string,
  typed: string,
  parsed: ParsedNumber,
  range: NumberRange,
): string | undefined {
  const quoted = quote(typed.trim(), 24);
  if (parsed.outcome === 'exact') return undefined;
  if (parsed.outcome === 'unreadable')
    return `${label} was not changed. It must be ${describeRange(range)}, not ${quoted}.`;
  const value = formatNumber(parsed.value, range);
  if (parsed.outcome === 'guessed') {
    // A fourth decimal leaves no doubt.
    const clearly = String(parsed.other).replace(/\.\d{3}$/, '$&0');
    return `${label} is ${value}. If you meant ${formatNumber(parsed.other, range)}, type ${clearly}.`;
  }
  if (parsed.outcome === 'rounded') return `${label} is ${value}, the nearest to ${quoted} that it can be.`;
  return `${label} is ${value}, the ${parsed.value > range.min ? 'most' : 'least'} that it can be. You typed ${quoted}.`;
}
