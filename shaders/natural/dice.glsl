// Four numbers from 0 to 1 that differ from pixel to pixel, and even out over the samples.
vec4 dice() {
  uvec2 pixel = uvec2(gl_FragCoord.xy + uTileOrigin);
  return fract(uDice + vec4(pixelNoise(), hashed(pixel.x + 65599u * pixel.y).yzw));
}

vec4 quietDice() {
  return mix(vec4(0.5), dice(), uScatter);
}
