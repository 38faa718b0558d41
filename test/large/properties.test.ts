import { testProperties } from '../terrain/properties.ts';

testProperties(0.95, 0);
