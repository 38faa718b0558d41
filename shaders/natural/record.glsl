// Writes what a pixel sees, for hit.glsl to read.

out uvec4 record;

// Depth is logarithmic between these distances, so that it serves a pebble and the horizon in one picture.
const float NEAREST = 1e-7;
const float FARTHEST = 1e4;

void recordHit(int kind, float away, vec3 albedo, float openness, vec3 normal) {
  uvec4 colour = uvec4(clamp(vec4(sqrt(albedo), openness), 0.0, 1.0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
  uvec3 facing = uvec3(normal * 511.0 + 511.5) << uvec3(0, 10, 20);
  record = uvec4(floatBitsToUint(away), colour.r | colour.g | colour.b | colour.a, facing.x | facing.y | facing.z, kind);
  gl_FragDepth = log2(away / NEAREST) / log2(FARTHEST / NEAREST);
}

void recordGround(float away) {
  recordHit(GROUND, away, vec3(0.0), 1.0, vec3(0.0, 1.0, 0.0));
}
