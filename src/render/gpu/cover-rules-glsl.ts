import { COVER_RULES, MATERIALS, MEASURES, type Ramp } from '../../scenery/cover-rules.ts';

export function glslFloat(value: number): string {
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

function rampSource({ weights, from, to }: Ramp): string {
  const sum = Object.entries(weights).map(([name, weight]) => `${glslFloat(weight)} * measures.${name}`);
  // GLSL leaves smoothstep undefined for falling edges, so every ramp is scaled to rise from 0 to 1.
  return `smoothstep(0.0, 1.0, (${sum.join(' + ')} - (${glslFloat(from)})) / ${glslFloat(to - from)})`;
}

/** The cover rules as GLSL, so that the screen cannot disagree with the exports. */
export const COVER_RULES_GLSL = `
struct Measures { float ${MEASURES.join(', ')}; };
struct Shares { float ${MATERIALS.join(', ')}; };
struct Palette { vec3 ${MATERIALS.join(', ')}; };
Shares sharesOf(Measures measures) {
  return Shares(${MATERIALS.map((material) => COVER_RULES[material].map(rampSource).join(' * ')).join(',\n')});
}`;
