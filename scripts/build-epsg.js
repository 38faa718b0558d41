// Packs the definitions of EPSG's coordinate systems into a module. They are deflated in blocks, so one is quick to find.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';

const CODES_IN_A_BLOCK = 256;
const KINDS = ['CRS-PROJCRS', 'CRS-GEOGCRS', 'CRS-GEOG3DCRS', 'CRS-VERTCRS', 'CRS-COMPOUNDCRS'];
/** The largest that a GeoTIFF can hold. */
const LAST_CODE = 65535;

/** One way to shift to WGS 84 among many, and some name grids that a reader may not have. */
const SHIFTS = /,(TOWGS84\[|EXTENSION\["PROJ4_GRIDS")[^\]]*\]/g;

const source = new URL('../node_modules/epsg-index/all.json', import.meta.url);
const target = new URL('../src/formats/geo/epsg-table.ts', import.meta.url);
const changed = (url) => statSync(url).mtimeMs;

if (!existsSync(target) || [source, new URL(import.meta.url)].some((url) => changed(target) < changed(url))) {
  const blocks = {};
  for (const { code, kind, wkt } of Object.values(JSON.parse(readFileSync(source, 'utf8')))) {
    if (!wkt || !KINDS.includes(kind) || code > LAST_CODE) continue;
    const block = Math.floor(code / CODES_IN_A_BLOCK);
    blocks[block] = { ...blocks[block], [code]: wkt.replace(SHIFTS, '') };
  }
  for (const [block, definitions] of Object.entries(blocks))
    blocks[block] = deflateRawSync(JSON.stringify(definitions), { level: 9 }).toString('base64');
  writeFileSync(
    target,
    `// Made by scripts/build-epsg.js from epsg-index. The EPSG Dataset belongs to the IOGP.
export const CODES_IN_A_BLOCK = ${CODES_IN_A_BLOCK};
export const BLOCKS: Record<number, string | undefined> = ${JSON.stringify(blocks)};
`,
  );
}
