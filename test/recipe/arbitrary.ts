import fc from 'fast-check';
import { formatStops } from '../../src/recipe/colormaps.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../src/recipe/parameters.ts';
import { EXTRAS, SWITCHES, TOOLS } from '../../src/recipe/strokes/stroke.ts';

const steps = (min, max, perUnit) => fc.integer({ min, max }).map((count) => count / perUnit);
const anyPlace = fc.oneof(steps(-1000, 11_000, 10_000), steps(0, 1000, 1000), fc.constantFrom(0, 1, -1, 5));

export const anyStroke = fc
  .record({
    tool: fc.constantFrom(...TOOLS),
    radius: fc.oneof(steps(1, 2000, 10_000), fc.constantFrom(0.0001, 1)),
    strength: steps(0, 100, 100),
    points: fc.array(fc.tuple(anyPlace, anyPlace), { minLength: 1, maxLength: 6 }),
    switched: fc.boolean(),
    closed: fc.boolean(),
    extra: fc.option(fc.record({ height: steps(-50_000, 50_000, 100), grade: steps(0, 100, 100) })),
  })
  .map(({ closed, switched, extra, points, ...stroke }) => ({
    ...stroke,
    points: closed ? [...points, points[0]] : points,
    ...(extra && EXTRAS[stroke.tool] && { [EXTRAS[stroke.tool]]: extra[EXTRAS[stroke.tool]] }),
    ...(switched && SWITCHES[stroke.tool] && { [SWITCHES[stroke.tool]]: true }),
  }));

/** Any value of a parameter, often its default or one of its limits. */
function anyValue(parameter) {
  if (parameter.kind === 'flag') return fc.boolean();
  if (parameter.kind === 'strokes') return fc.oneof(fc.constant([]), fc.array(anyStroke, { maxLength: 5 }));
  if (parameter.kind === 'step') return fc.oneof(fc.constant('all'), fc.nat(30));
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
