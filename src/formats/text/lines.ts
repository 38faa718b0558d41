import { joinBytes, Refusal } from '../codec.ts';

// The one place where bytes become text and text becomes bytes. Both go piece by piece, as a string ends near 500 MB.

const PIECE_BYTES = 1 << 20;
/** Many times the longest row of the widest map. */
const LONGEST_LINE = 1 << 22;
/** A survey's tile of 5000 × 5000 points fits. */
const MOST_LINES = 2 ** 25;

/** By the byte-order mark, or by where the zeros fall in UTF-16 that has none. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

export function textStart(bytes: Uint8Array): string {
  return wholeText(bytes.subarray(0, 4096));
}

export function wholeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Text that is not Unicode is read in the code page of Western Europe and the Americas, which may be the wrong one. */
export function exactText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const text = wholeText(bytes);
  if (encodingOf(bytes) !== 'utf-8' || !text.includes('\ufffd')) return { text, guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessed: false };
  } catch {
    // Unless it streams, Node 20 takes this code page for Latin-1.
    return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), guessed: true };
  }
}

/** Refuses padding as soon as it shows, however much of it is still to come. */
export function checkNotBlank(bytes: Uint8Array): void {
  for (let at = 0, run = 0; at < bytes.length; at++) {
    run = bytes[at] === 32 || (bytes[at] >= 9 && bytes[at] <= 13) ? run + 1 : 0;
    if (run === PIECE_BYTES)
      throw new Refusal('It has more than a megabyte of blank space, which no list of heights has.');
  }
}

export interface Line {
  readonly text: string;
  /** From 1, counting blank lines too. */
  readonly number: number;
}

function checkLineCount(bytes: Uint8Array): void {
  let [feeds, returns] = [0, 0];
  for (let at = 0; at < bytes.length && bytes.length > MOST_LINES; at++) {
    if (bytes[at] === 10) feeds++;
    else if (bytes[at] === 13) returns++;
  }
  if (Math.max(feeds, returns) > MOST_LINES)
    throw new Refusal(`It has more than ${MOST_LINES} lines, which is the limit.`);
}

/**
 * The lines that are not blank, whatever their endings.
 * @param inParts Breaks mean nothing to the caller, so a very long line may come in several parts.
 */
export function* linesOf(bytes: Uint8Array, inParts = false): Generator<Line> {
  checkLineCount(bytes);
  const decoder = new TextDecoder(encodingOf(bytes));
  let rest = '';
  let number = 0;
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const more = at + PIECE_BYTES < bytes.length;
    const piece = bytes.subarray(at, at + PIECE_BYTES);
    checkNotBlank(piece);
    // Old Windows programs end a file with Ctrl-Z, and joined files have marks in the middle.
    const fresh = decoder.decode(piece, { stream: more }).replaceAll('\x1a', '').replaceAll('\ufeff', '');
    // A CR at the end of a piece waits, in case its LF starts the next.
    const lines = (rest + fresh).split(more ? /\r{0,2}\n|\r(?!$)/ : /\r{0,2}\n|\r/);
    rest = more ? (lines.pop() as string) : '';
    for (const text of lines) {
      number++;
      if (text.trim() !== '') yield { text, number };
    }
    const end =
      inParts && rest.length > PIECE_BYTES ? Math.max(...[' ', '\t', ';'].map((mark) => rest.lastIndexOf(mark))) : 0;
    if (end > 0) {
      yield { text: rest.slice(0, end), number: number + 1 };
      rest = rest.slice(end);
    }
    if (rest.length > LONGEST_LINE)
      throw new Refusal(`Line ${number + 1} is more than ${LONGEST_LINE >> 20} MB long, which is the limit.`);
  }
}

/** Counts the lines that hold no heights, so that a file of nothing else is not read to its end. */
export function proseCounter(): (line: Line) => void {
  let letters = 0;
  return ({ text, number }) => {
    letters += text.length + 1;
    if (letters > LONGEST_LINE)
      throw new Refusal(`It has more than ${LONGEST_LINE >> 20} MB of text that holds no heights, by line ${number}.`);
  };
}

export function encodeLines(lines: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let piece = '';
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < PIECE_BYTES) continue;
    pieces.push(encoder.encode(piece));
    piece = '';
  }
  return joinBytes([...pieces, encoder.encode(piece)]);
}
