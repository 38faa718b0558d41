// Reads the tiling noise textures of src/render/gpu/noise-textures.ts, filtered by a pixel's footprint.

#include "./camera.glsl"
#include "./maths.glsl"

// A fractal's slope in r and g and its value in b, and tree crowns in a.
uniform sampler2D uDetailNoise;

// A tile fades out as a pixel takes in this much of it, before its repeats could show as a grid.
const vec2 TILE_FADE = vec2(0.03, 0.1);

vec4 tileAt(sampler2D tile, vec2 at, float footprint) {
#ifdef ALBEDO_BAKE
  // From afar only the mean shows, and each read that is left out makes the shader quicker to compile.
  return vec4(0.5);
#else
  return textureLod(tile, at, log2(footprint * TILE_SIDE + EPSILON));
#endif
}

// Slope and value from −1 to 1.
vec3 noiseAt(vec2 xz, float repeats, float footprint) {
  return tileAt(uDetailNoise, xz * repeats, footprint * repeats).rgb * 2.0 - 1.0;
}

// The height of round domes, which are crowns from afar and pebbles at one's feet.
float domeAt(vec2 xz, float tileMetres, float footprint) {
  return tileAt(uDetailNoise, xz / (tileMetres * uMetre), footprint / (tileMetres * uMetre)).a;
}
