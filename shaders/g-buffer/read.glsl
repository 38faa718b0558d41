// Unpacks the G-buffer that write.glsl packed. A `Hit` is what the pixel's ray meets first.

#include "../common/camera.glsl"

uniform highp usampler2D uGBuffer;

struct Hit {
  int kind;
  float dist;
  vec3 world;
  vec3 view;
  vec3 albedo;
  float ao;
  vec3 normal;
};

Hit readGBuffer() {
  uvec4 gBuffer = texelFetch(uGBuffer, ivec2(gl_FragCoord.xy), 0);
  Ray ray = rayThrough(gl_FragCoord.xy);
  float dist = uintBitsToFloat(gBuffer.x);
  vec4 colour = vec4((gBuffer.yyyy >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  vec3 normal = vec3((gBuffer.zzz >> uvec3(0, 10, 20)) & 1023u) / 511.0 - 1.0;
  return Hit(int(gBuffer.w), dist, ray.origin + dist * ray.direction, ray.direction, colour.rgb * colour.rgb, colour.a, normal);
}
