// Packs the G-buffer, for read.glsl: distance, albedo with ambient occlusion, normal, and the kind of surface.

out uvec4 gBuffer;

// Depth is logarithmic between these distances, so that it serves a pebble and the horizon in one picture.
const float NEAREST = 1e-7;
const float FARTHEST = 1e4;

void writeGBuffer(int kind, float dist, vec3 albedo, float ao, vec3 normal) {
  uvec4 colour = uvec4(clamp(vec4(sqrt(albedo), ao), 0.0, 1.0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
  uvec3 packedNormal = uvec3(normal * 511.0 + 511.5) << uvec3(0, 10, 20);
  gBuffer = uvec4(floatBitsToUint(dist), colour.r | colour.g | colour.b | colour.a, packedNormal.x | packedNormal.y | packedNormal.z, kind);
  gl_FragDepth = log2(dist / NEAREST) / log2(FARTHEST / NEAREST);
}

void writeGround(float dist) {
  writeGBuffer(GROUND, dist, vec3(0.0), 1.0, vec3(0.0, 1.0, 0.0));
}
