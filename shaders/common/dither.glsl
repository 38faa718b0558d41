// Dithering, with the R2 low-discrepancy sequence (Roberts 2018).

// The tile's place in the whole picture, in pixels.
uniform vec2 uTileOrigin;

// From 0 to 1, and evenly spread among neighbours. It goes by the whole picture, so tiles meet without seams.
float pixelNoise() {
  uvec2 pixel = uvec2(gl_FragCoord.xy + uTileOrigin);
  return float((pixel.x * 3242174889u + pixel.y * 2447445414u) >> 24) / 255.0;
}

// Up to half a step of noise, which hides banding in smooth gradients.
vec3 dither(vec3 srgb) {
  return srgb + (pixelNoise() - 0.5) / 255.0;
}
