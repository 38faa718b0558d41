import { inflateSync, strFromU8, strToU8 } from 'fflate';

/** The well-known text of a coordinate system's EPSG code. */
export async function wktOfCode(code: number | undefined): Promise<string | undefined> {
  if (!code) return undefined;
  const { BLOCKS, CODES_IN_A_BLOCK } = await import('./epsg-table.ts');
  const block = BLOCKS[Math.floor(code / CODES_IN_A_BLOCK)];
  return block && (JSON.parse(strFromU8(inflateSync(strToU8(atob(block), true)))) as Record<number, string>)[code];
}
