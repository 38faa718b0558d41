// Unpacks the G-buffer that write.glsl packed. A `Hit` is what the pixel's ray meets first.

#include "../common/camera.glsl"

uniform highp usampler2D uGBuffer;

// Adreno GPUs keep a struct's members at 16 bits, so the distance and the position are read apart.
struct Hit {
  int kind;
  vec3 albedo;
  float ao;
  vec3 normal;
};

Hit readGBuffer() {
  uvec4 gBuffer = texelFetch(uGBuffer, ivec2(gl_FragCoord.xy), 0);
  vec4 colour = vec4((gBuffer.yyyy >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  vec3 normal = vec3((gBuffer.zzz >> uvec3(0, 10, 20)) & 1023u) / 511.0 - 1.0;
  return Hit(int(gBuffer.w), colour.rgb * colour.rgb, colour.a, normal);
}

float hitDistanceAt(ivec2 pixel) {
  return uintBitsToFloat(texelFetch(uGBuffer, pixel, 0).x);
}

float hitDistance() {
  return hitDistanceAt(ivec2(gl_FragCoord.xy));
}

vec3 hitPosition(float dist) {
  return rayOrigin(gl_FragCoord.xy) + dist * rayDirection(gl_FragCoord.xy);
}
