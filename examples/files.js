import { readFile, writeFile } from 'node:fs/promises';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';

await writeFile('island.tif', await encode(generate({ preset: 'island', size: 257 }), 'tif'));

const { heightfield, recipe } = await decode(await readFile('island.tif'));
await writeFile('island.stl', await encode(heightfield, 'stl', { printSize: 120, triangles: 20000 }));
console.log(`Seed ${recipe.seed}, with samples ${heightfield.spacingX} m apart`);
