import { testProperties } from './properties.ts';

testProperties(0.05, 100);
