// Steps for each pixel across and up. Each pair spreads its numbers evenly among neighbours, so their noise is fine.
const uvec4 STEPS_ACROSS = uvec4(3242174889u, 2447445414u, 1779033703u, 3518319155u);
const uvec4 STEPS_UP = uvec4(2447445414u, 1052792407u, 3144134277u, 2360945575u);
// A little plain noise keeps that from showing as a weave.
const float UNRAVELLING = 0.12;

// Four numbers from 0 to 1 that differ from pixel to pixel, and even out over the samples.
vec4 dice() {
  uvec2 pixel = uvec2(gl_FragCoord.xy + uTileOrigin);
  vec4 woven = vec4((pixel.x * STEPS_ACROSS + pixel.y * STEPS_UP) >> 16) / 65536.0;
  return fract(uDice + woven + UNRAVELLING * hashed(pixel.x + 65599u * pixel.y));
}

vec4 quietDice() {
  return mix(vec4(0.5), dice(), uScatter);
}
