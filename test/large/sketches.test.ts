import { testSketches } from '../terrain/sketches.ts';

testSketches([2, 3]);
