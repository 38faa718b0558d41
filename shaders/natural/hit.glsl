// Reads what record.glsl wrote.

uniform highp usampler2D uHits;

struct Hit {
  int kind;
  float away;
  vec3 world;
  vec3 view;
  vec3 albedo;
  float openness;
  vec3 normal;
};

Hit hitHere() {
  uvec4 record = texelFetch(uHits, ivec2(gl_FragCoord.xy), 0);
  Ray ray = rayThrough(gl_FragCoord.xy);
  float away = uintBitsToFloat(record.x);
  vec4 colour = vec4((record.yyyy >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  vec3 normal = vec3((record.zzz >> uvec3(0, 10, 20)) & 1023u) / 511.0 - 1.0;
  return Hit(int(record.w), away, ray.origin + away * ray.direction, ray.direction, colour.rgb * colour.rgb, colour.a, normal);
}
