// GDAL's files never fill the table, since it clears it first. Other writers do.
import { expect, test } from 'vitest';
import { unpackLzw } from '../../src/formats/tiff/lzw.ts';

/** Packs without ever clearing the table. */
function pack(bytes) {
  const table = new Map();
  const codeOf = (text) => (text.length === 1 ? text.charCodeAt(0) : table.get(text));
  let bits = (256).toString(2);
  const write = (code) => {
    bits += code.toString(2).padStart(Math.min(258 + table.size, 4095).toString(2).length, '0');
  };
  let run = '';
  for (const letter of Buffer.from(bytes).toString('latin1')) {
    if (codeOf(run + letter) !== undefined) run += letter;
    else {
      write(codeOf(run));
      if (258 + table.size < 4096) table.set(run + letter, 258 + table.size);
      run = letter;
    }
  }
  write(codeOf(run));
  return Uint8Array.from(bits.match(/.{1,8}/g), (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

const varied = Uint8Array.from({ length: 30_000 }, (_, i) => Math.imul(i * i, 2654435761) >>> 29);
const repeated = Uint8Array.from([...varied, ...varied, ...varied]);

test('reads strings that overlap themselves, and goes on once the table is full', () => {
  for (const bytes of [new Uint8Array(5000).fill(7), repeated])
    expect(Buffer.compare(unpackLzw(pack(bytes), bytes.length), bytes)).toBe(0);
});

test('gives what there is of a block that is cut short', () => {
  const part = unpackLzw(pack(varied).subarray(0, 1000), varied.length);
  expect(part.length).toBeGreaterThan(1000);
  expect(part.length).toBeLessThan(varied.length);
  expect(part).toEqual(varied.subarray(0, part.length));
});

test('refuses a code that is not in the table yet', () => {
  expect(() => unpackLzw(Uint8Array.of(0x80, 0x7f, 0xff), 10)).toThrow('make no sense');
});
