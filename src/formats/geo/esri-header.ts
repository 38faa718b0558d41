import type { Span } from './span.ts';

/** The numbers of an Esri header, by their keys in lower case. */
export type Header = Map<string, number>;

export function headerKey(word: string): string {
  return word.toLowerCase().replace('centre', 'center').replace('_value', '');
}

export function required(header: Header, key: string): number {
  const value = header.get(key);
  if (value === undefined) throw new Error(`Its header has no ${key}.`);
  return value;
}

/** From the lower left corner or centre, or else from the upper left centre. Undefined if it gives no cell size. */
export function spanOfHeader(header: Header, width: number, height: number): Span | undefined {
  const [stepX, stepY] = ['x', 'y'].map(
    (axis) => header.get(`d${axis}`) ?? header.get(`${axis}dim`) ?? header.get('cellsize'),
  );
  if (stepX === undefined || stepY === undefined) return undefined;
  const left = header.get('ulxmap') ?? header.get('xllcenter') ?? (header.get('xllcorner') ?? 0) + stepX / 2;
  const right = left + stepX * (width - 1);
  const top = header.get('ulymap');
  if (top !== undefined) return { left, right, top, bottom: top - stepY * (height - 1) };
  const bottom = header.get('yllcenter') ?? (header.get('yllcorner') ?? 0) + stepY / 2;
  return { left, right, bottom, top: bottom + stepY * (height - 1) };
}
