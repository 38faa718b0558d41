import { samplesOfBands } from '../bands.ts';
import { type Contents, checkDimensions, type ReadJob, Refusal } from '../codec.ts';
import { baseName, withoutExtension } from '../reading/inputs.ts';
import { viaGdal } from '../reading/unsupported-formats.ts';
import { isSampleType, numbersOf, type SampleKind, swapBytes } from '../sample-types.ts';
import { wholeText } from '../text/lines.ts';
import { type Label, labelOf } from './header.ts';

/** The bytes from one band to the next and from one row to the next, and the samples from one pixel to the next. */
function stridesOf({
  width,
  height,
  count,
  bits,
  interleave,
  bandRowBytes,
  rowBytes,
}: Label): [number, number, number] {
  const line = (width * bits) / 8;
  if (interleave === 'bip') return [bits / 8, rowBytes || line * count, count];
  if (interleave === 'bsq') return [line * height, line, 1];
  return [bandRowBytes || line, rowBytes || (bandRowBytes || line) * count, 1];
}

/** Raw samples that a `.hdr` beside them describes: BIL, BIP, BSQ, GridFloat and ENVI. */
export async function read(bytes: Uint8Array, job: ReadJob): Promise<Contents> {
  const header = await job.sidecar('hdr');
  if (!header)
    throw new Error(
      `It needs its header, ${withoutExtension(baseName(job.name))}.hdr. Keep both in one folder or zip, or open them together.`,
    );
  const label = await labelOf(wholeText(header), bytes.length, job);
  const { width, height, count, kind, bits, skip, meaning } = label;
  checkDimensions(width, height);
  const [perBand, perRow, perPixel] = stridesOf(label);
  const rowBytes = (((width - 1) * perPixel + 1) * bits) / 8;
  const needed = skip + (count - 1) * perBand + (height - 1) * perRow + rowBytes;
  if (!(needed <= bytes.length && needed >= (width * height * bits) / 8 && count >= 1 && skip >= 0) || bits % 1 !== 0)
    throw new Error(
      `It is cut short, or its header is another file’s: it has ${bytes.length} bytes for ${width} × ${height} samples.`,
    );
  if (!isSampleType(kind, bits))
    throw new Refusal(`It has samples of a type that Massif does not read. ${viaGdal(job.name)}`);
  if (bytes.length - needed >= perRow + rowBytes)
    throw new Error(`Its header is another file’s: it has ${bytes.length} bytes, and the header describes ${needed}.`);

  function readBand(band: number): Float32Array {
    const plane = new Float32Array(width * height);
    for (let y = 0, at = skip + band * perBand; y < height; y++, at += perRow) {
      const row = new Uint8Array(bytes.subarray(at, at + rowBytes));
      if (label.bigEndian) swapBytes(row, bits / 8);
      const values = numbersOf(row, kind as SampleKind, bits);
      for (let x = 0; x < width; x++) plane[y * width + x] = values[x * perPixel];
    }
    return plane;
  }
  const samples = await samplesOfBands(
    { ...label, kind: kind as SampleKind, read: (bands) => bands.map(readBand) },
    job,
  );
  return { samples: { unitless: kind === 'uint' && !meaning.span, ...meaning, ...samples } };
}
