import { joinBytes } from '../codec.ts';

// The one place where bytes become text and text becomes bytes. Both go piece by piece, as a string ends near 500 MB.

const PIECE_BYTES = 1 << 22;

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

export interface Line {
  readonly text: string;
  /** From 1, counting blank lines too. */
  readonly number: number;
}

/** The lines that are not blank, whatever their endings. */
export function* linesOf(bytes: Uint8Array): Generator<Line> {
  const decoder = new TextDecoder(encodingOf(bytes));
  let rest = '';
  let number = 0;
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const more = at + PIECE_BYTES < bytes.length;
    // A CR at the end of a piece waits, in case its LF starts the next.
    const lines = (rest + decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: more })).split(
      more ? /\r*\n|\r(?!$)/ : /\r*\n|\r/,
    );
    rest = more ? (lines.pop() as string) : '';
    for (const line of lines) {
      number++;
      // Old Windows programs end a file with Ctrl-Z, and joined files have marks in the middle.
      const text = line.replaceAll('\x1a', '').replaceAll('\ufeff', '');
      if (text.trim() !== '') yield { text, number };
    }
  }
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
