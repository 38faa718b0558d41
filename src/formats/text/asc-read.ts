import { type Contents, checkDimensions, type ReadJob } from '../codec.ts';
import { type Header, headerKey, required, spanOfHeader } from '../geo/esri-header.ts';
import { type Line, linesOf, proseCounter } from './lines.ts';
import { NumberReader, notANumber } from './numbers.ts';

const HEADER_LINE =
  /^[\s"]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)"?(\s*[\s,;:=])\s*"?([^\s;"]+?)[\s,;"]*$/i;
/** The pattern is slow on longer ones, which a spreadsheet's padding does not reach. */
const LONGEST_HEADER_LINE = 40_000;

function shapeOf(header: Header, fileBytes: number): [number, number] {
  const [width, height] = [required(header, 'ncols'), required(header, 'nrows')];
  checkDimensions(width, height);
  if (width * height > fileBytes) throw new Error(`It is cut short: its header promises ${width} × ${height} values.`);
  return [width, height];
}

/** An ESRI ASCII grid. Line breaks among the values mean nothing. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const numbers = new NumberReader(job);
  const header: Header = new Map();
  let heights: Float32Array | undefined;
  let count = 0;
  // A comma parts values if the header shows it; otherwise only beside a space, since it may be a decimal comma.
  let separator = /,?[\s;]+,?|,$/;
  const countProse = proseCounter();
  /** False for a line that holds no heights. */
  function readLine({ text, number }: Line): boolean {
    const entry = heights || text.length > LONGEST_HEADER_LINE ? null : HEADER_LINE.exec(text);
    if (entry) {
      const value = numbers.read(entry[3]);
      if (value === undefined) throw notANumber(entry[3], number);
      if (entry[2].includes(',')) separator = /[\s,;]+/;
      header.set(headerKey(entry[1]), value);
      return false;
    }
    // Lines above the header are a title.
    if (header.size === 0 || /^\s*#|^[\s,;]*$/.test(text)) return false;
    const cells = text
      .split(separator)
      .flatMap((cell) => (/,.*,/.test(cell) ? cell.split(',') : cell === '' ? [] : [cell]));
    if (!heights && numbers.read(cells[0]) === undefined && /^[a-z]/i.test(cells[0])) return false;
    heights ??= new Float32Array(shapeOf(header, bytes.length).reduce((width, height) => width * height));
    for (const cell of cells) {
      const value = numbers.read(cell);
      if (value === undefined) throw notANumber(cell, number);
      if (count === heights.length) throw new Error(`Line ${number} has more values than the header’s ${count}.`);
      heights[count++] = value;
    }
    return true;
  }
  for (const line of linesOf(bytes, true)) if (!readLine(line)) countProse(line);
  numbers.finish();
  const [width, height] = shapeOf(header, bytes.length);
  if (!heights || count < heights.length)
    throw new Error(`It is cut short: it has ${count} of the header’s ${width * height} values.`);
  const span = spanOfHeader(header, width, height);
  if (!span) required(header, 'cellsize');
  return { samples: { width, height, heights, span, noData: header.get('nodata') } };
}
