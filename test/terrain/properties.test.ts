import { testProperties } from './properties.ts';

testProperties(0.1, 100);
