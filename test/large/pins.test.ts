import { testPins } from '../pins.ts';

testPins('large');
