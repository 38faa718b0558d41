// Style `atlas`: hypsometric tints, a hillshade from the north-west, and contours with every fifth one heavier.

#include "../common/antialias.glsl"
#include "../common/dither.glsl"
#include "../common/srgb.glsl"
#include "../terrain/colormap.glsl"
#include "../terrain/cover.glsl"
#include "../terrain/heights.glsl"
#include "./terrain-maps.glsl"

// 0 for no contours.
uniform float uContourInterval;
// Picture pixels for each pixel of a typical screen.
uniform float uLineScale;
uniform vec3 uBackground;
uniform float uFarFade;
uniform vec3 uEye;

out vec4 fragment;

const vec3 LIGHT = vec3(-0.5, 0.7071, -0.5);
const vec3 ROAD_INK = vec3(0.72, 0.3, 0.2);

float contour(float height, float interval, float width) {
  float steps = height / interval;
  float stepsPerPixel = max(length(vec2(dFdx(steps), dFdy(steps))), 1e-6);
  float line = lineCoverage(abs(fract(steps + 0.5) - 0.5) / stepsPerPixel, width * uLineScale);
  // Lines that crowd together fade out instead of merging into a blot.
  return line * (1.0 - smoothstep(0.15, 0.45, stepsPerPixel * max(uLineScale, 1.0)));
}

void main() {
  float height = heightAt(vCell);
  float lit = dot(terrainNormal(), LIGHT) / LIGHT.y;
  vec3 land = toLinear(landColour(altitudeOf(height)));
  land *= mix(vec3(0.27, 0.3, 0.38), vec3(1.0), clamp(lit, 0.0, 1.0)) + 0.35 * max(lit - 1.0, 0.0);
  land *= mix(0.7, 1.0, texture(uAmbientOcclusion, vCell / uCells).r);
  land = toSrgb(min(land, 1.0));

  float depth = max(waterAt(vCell), uHeightRange.x - 1.0) - height;
  float wet = antialiasedStep(depth);
  vec3 ink = seaColour(1.0) * 0.8;
  float relief = uHeightRange.y - uHeightRange.x;
  vec3 colour = mix(land, seaColour((depth + uSeaDeepening * relief) / max(uShore - uHeightRange.x, 0.1 * relief)), wet);
  if (uContourInterval > 0.0) {
    float lines = max(0.4 * contour(height, uContourInterval, 0.8), 0.6 * contour(height, 5.0 * uContourInterval, 1.4));
    colour = mix(colour, mix(land * vec3(0.5, 0.36, 0.24), ink, wet), lines * (1.0 - 0.5 * wet));
  }
  colour = mix(colour, ink, riverCoverage(coverTexelAt(MOISTURE_LAYER).r) * (1.0 - wet));
  colour = mix(colour, ROAD_INK, 0.85 * paving().r * (1.0 - wet));
  float slope = max(length(vec2(dFdx(height), dFdy(height))), 1e-20);
  colour = mix(colour, ink, 0.8 * lineCoverage(abs(depth) / slope, uLineScale) * step(uHeightRange.x, height + depth));
  fragment = applyGuide(vec4(dither(mix(colour, uBackground, smoothstep(0.4, 1.0, length((vWorld - uEye).xz) * uFarFade))), 1.0));
}
