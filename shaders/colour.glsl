// For shaders that write a colour: the output, noise to dither it with, and smooth edges.

// The tile's place in the whole picture, in pixels.
uniform vec2 uTileOrigin;

out vec4 fragment;

// From 0 to 1, and evenly spread among neighbours. It goes by the whole picture, so tiles meet without seams.
float pixelNoise() {
  uvec2 pixel = uvec2(gl_FragCoord.xy + uTileOrigin);
  return float((pixel.x * 3242174889u + pixel.y * 2447445414u) >> 24) / 255.0;
}

// Up to half a step of noise, which hides banding in smooth gradients.
vec3 dither(vec3 srgb) {
  return srgb + (pixelNoise() - 0.5) / 255.0;
}

// 1 inside a line of this width and 0 outside, both measured in pixels.
float lineCover(float offset, float width) {
  return clamp(0.5 * max(width, 1.0) + 0.5 - offset, 0.0, 1.0) * min(width, 1.0);
}

// 1 where the value is positive, with an edge one pixel wide.
float crisp(float value) {
  return clamp(0.5 + value / max(fwidth(value), 1e-20), 0.0, 1.0);
}
