import { testProperties } from '../terrain/properties.ts';

testProperties(1, 0);
