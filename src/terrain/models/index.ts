// The code for each entry of recipe/models.ts, under that entry's name.
export { none } from './none/index.ts';
export { rivers } from './rivers/index.ts';
export { uplift } from './uplift/index.ts';
