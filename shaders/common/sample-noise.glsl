// Low-discrepancy noise, which differs from pixel to pixel and from sample to sample.

#include "./camera.glsl"
#include "./dither.glsl"
#include "./maths.glsl"

// Four numbers that fill their space evenly from sample to sample.
uniform vec4 uSampleOffsets;

// Steps for each pixel across and up. Each pair spreads its numbers evenly among neighbours, so their noise is fine.
const uvec4 STEPS_ACROSS = uvec4(3242174889u, 2447445414u, 1779033703u, 3518319155u);
const uvec4 STEPS_UP = uvec4(2447445414u, 1052792407u, 3144134277u, 2360945575u);
// A little white noise keeps that from showing as a pattern.
const float WHITE_NOISE = 0.12;

// Four numbers from 0 to 1 that differ from pixel to pixel, and even out over the samples.
vec4 sampleNoise() {
  uvec2 pixel = uvec2(gl_FragCoord.xy + uTileOrigin);
  vec4 sequence = vec4((pixel.x * STEPS_ACROSS + pixel.y * STEPS_UP) >> 16) / 65536.0;
  return fract(uSampleOffsets + sequence + WHITE_NOISE * hash(pixel.x + 65599u * pixel.y));
}

vec4 jitteredNoise() {
  return mix(vec4(0.5), sampleNoise(), uJitter);
}
