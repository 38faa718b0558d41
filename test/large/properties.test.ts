import { testProperties } from '../terrain/properties.ts';

testProperties(0.9, 0);
