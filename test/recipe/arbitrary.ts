import fc from 'fast-check';
import { formatStops } from '../../src/recipe/colormaps.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../src/recipe/parameters.ts';

/** Any value of a parameter, often its default or one of its limits. */
function anyValue(parameter) {
  if (parameter.kind === 'flag') return fc.boolean();
  if (parameter.kind === 'choice') return fc.constantFrom(...parameter.options);
  if (parameter.kind === 'seed') {
    return fc.oneof(
      fc.nat(4294967295),
      fc.string({ unit: 'binary', maxLength: 12 }).map((text) => `x${text}`),
    );
  }
  if (parameter.kind === 'stops') {
    const positions = fc.array(fc.nat(1000), { minLength: 2, maxLength: 16 });
    return positions.map((all) =>
      formatStops(all.sort((a, b) => a - b).map((at) => ({ position: at / 1000, colour: [at / 1000, 0.5, 1] }))),
    );
  }
  const { min, max } = parameter;
  const between = fc
    .nat(1e6)
    .map((n) => Math.min(max, min + ((max - min) * n) / 1e6))
    .map((value) => parameter.read(value) ?? Math.round(value));
  return fc.oneof(fc.constantFrom(min, max, parameter.default), between);
}

/** Options drawn from the whole parameter table, so a new parameter is tested as soon as it is listed. */
export function anyOptions(overrides = {}) {
  return fc.record({
    ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, anyValue(PARAMETERS[name])])),
    ...overrides,
  });
}
