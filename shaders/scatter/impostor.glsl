// What the fragment shaders of impostors share: the ray through the billboard, and writing the point that it hits
// to the G-buffer or, with SHADOW_PASS, to the shadow map.

#include "../common/camera.glsl"
#include "../common/sun.glsl"
#include "./shadow-map.glsl"

in vec3 vWorld;
in vec4 vInstance;
in vec4 vImpostor;
in vec4 vRandom;

// A seed for this instance. Its random numbers are whole 256ths, so rounding removes what interpolation adds.
uint instanceSeed() {
  return uint(dot(round(vRandom.xy * 256.0 - 0.5), vec2(1.0, 256.0)));
}

#ifdef SHADOW_PASS
out vec4 unused;

// The shadow map's warp is not linear across the billboard, so the point is found from the pixel.
vec3 impostorPoint() {
  return uShadowCentre + uSunAxes * vec3(unwarpShadowMap(2.0 * gl_FragCoord.xy / uShadowMapSize - 1.0), toLightSpace(vInstance.xyz).z);
}

vec3 toCamera(vec3 world) {
  return uSun;
}

void writeImpostor(int kind, vec3 world, vec3 albedo, float ao, vec3 normal) {
  unused = vec4(0.0);
  gl_FragDepth = shadowDepth(toLightSpace(world).z);
}
#else
// Included here because it declares an output, and the shadow pass has its own.
#include "../g-buffer/write.glsl"

vec3 impostorPoint() {
  return vWorld;
}

vec3 toCamera(vec3 world) {
  return uOrthographic ? -uForward : normalize(uEye - world);
}

void writeImpostor(int kind, vec3 world, vec3 albedo, float ao, vec3 normal) {
  writeGBuffer(kind, distanceTo(world), albedo, ao, normal);
}
#endif
