// Shadows from the horizon map and the shadow map, ambient occlusion, and the land's light from the baked maps alone.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/clipmap.glsl"
#include "../terrain/heights.glsl"
#include "../terrain/normal-map.glsl"
#include "../scatter/shadow-map.glsl"
#include "../sky/aerial-perspective.glsl"

uniform sampler2D uHorizonMap;
uniform sampler2D uAmbientOcclusion;
uniform sampler2D uAlbedo;
uniform highp sampler2DShadow uScatterShadows;
uniform bool uHasScatterShadows;

// Half the penumbra, as a sine. The baked one is wider than the sun, to hide its texels.
const float BAKED_PENUMBRA = 0.022;
// A sun on the horizon still lights the peaks.
const float SUN_LIFT = 0.012;
// In the shadow map's texels: how far a point is moved along its normal, and how far samples spread.
const float NORMAL_BIAS = 0.7;
const float SHADOW_SOFTNESS = 1.6;
// The map can no longer tell one tree from the next as a texel gets this many metres wide.
const vec2 TOO_COARSE = vec2(6.0, 14.0);
// The sunlit share of a far forest, against the sun and with it behind. Crowns catch some of it on any slope.
const vec2 CANOPY_SUN = vec2(0.3, 0.8);
const vec2 CANOPY_FACING = vec2(0.25, 1.1);
const float CANOPY_AO = 0.7;

// The sine of the horizon's angle towards the sun.
float horizonAt(vec2 xz, float footprint) {
  vec2 at = (xz / uMapSize + 0.5) * (uMirrored ? 0.5 : 1.0);
  float stored = textureLod(uHorizonMap, at, log2(footprint / cellSize()) - 1.0).r;
  return stored * stored;
}

float horizonShadow(float horizon) {
  return smoothstep(-BAKED_PENUMBRA, BAKED_PENUMBRA, uSun.y + SUN_LIFT - horizon);
}

#ifdef NEAR_DETAIL
uniform int uClipmapShadowSteps;

// In a level's samples: where a ray to the sun starts and ends, and how far it is lifted. The horizon map has all that is further.
const vec2 NEAR_RAY = vec2(1.2, 44.0);
const float NEAR_RAY_LIFT = 0.12;

// The share of the sun that passes the finer ground. A blend of two levels is shaded by either, at random.
float clipmapShadow(vec3 world, float blend, vec2 randoms) {
  int level = int(blend + 0.15 + 0.7 * randoms.x);
  if (level == 0) return 1.0;
  vec2 position = mapUv(world.xz) * uCells;
  float cell = cellSize() / float(1 << level);
  float above = max(0.0, world.y - copyY(worldY(clipmapHeight(position, blend)), world.xz));
  float start = clipmapSurface(clipmapPosition(position, level), level, HEIGHTS_LAYER) + (above + NEAR_RAY_LIFT * cell) / uHeightScale;
  float growth = pow(NEAR_RAY.y / NEAR_RAY.x, 1.0 / float(uClipmapShadowSteps));
  float dist = NEAR_RAY.x * cell * pow(growth, randoms.y);
  float steepest = 0.0;
  for (int n = 0; n < uClipmapShadowSteps; n++, dist *= growth) {
    vec2 xz = world.xz + dist * uSunward;
    steepest = max(steepest, (clipmapSurface(clipmapPosition(mapUv(xz) * uCells, level), level, HEIGHTS_LAYER) - start) / dist);
  }
  steepest *= uHeightScale;
  return horizonShadow(steepest * inversesqrt(1.0 + steepest * steepest));
}
#endif

float ambientOcclusionAt(vec2 xz) {
  return textureLod(uAmbientOcclusion, mapUv(xz), 0.0).r;
}

// The share of the sun that passes trees and stones, and how far the map is fine enough to tell.
vec2 scatterShadow(vec3 world, vec3 normal, float bias, vec2 jitter) {
  if (!uHasScatterShadows) return vec2(1.0, 0.0);
  vec3 point = toLightSpace(world);
  vec2 texel = shadowTexel(point.xy);
  float coarseness = max(texel.x, texel.y);
  point += (NORMAL_BIAS * coarseness * normal) * uSunAxes;
  vec2 at = warpShadowMap(point.xy + (jitter - 0.5) * SHADOW_SOFTNESS * texel);
  float lit = textureLod(uScatterShadows, vec3(0.5 + 0.5 * at, shadowDepth(point.z + bias + 0.5 * coarseness)), 0.0);
  float known = smoothFall(TOO_COARSE, coarseness / uMetre) * step(max(abs(at.x), abs(at.y)), 1.0);
  return vec2(mix(1.0, lit, known), known);
}

// The opposition effect: a far forest is brightest with the sun behind the eye, where it hides its own shadows.
float canopySunlight(vec3 normal, vec3 view) {
  float behind = 0.5 - 0.5 * dot(view, uSun);
  return mixPair(CANOPY_SUN, behind * behind) * saturate(mixPair(CANOPY_FACING, dot(normal, uSun)));
}

// The land's baked colour, and its share of forest.
vec4 albedoAt(vec2 xz, float footprint) {
  vec4 stored = textureLod(uAlbedo, mapUv(xz), log2(footprint * float(textureSize(uAlbedo, 0).x) + EPSILON));
  return vec4(stored.rgb * stored.rgb, stored.a);
}

// The light that leaves the land at a point, from the baked maps alone.
vec3 bakedRadiance(vec2 xz, vec3 view, float footprint) {
  vec4 albedo = albedoAt(xz, footprint);
  vec3 normal = normalAt(xz, footprint);
  float diffuse = mix(max(dot(normal, uSun), 0.0), canopySunlight(normal, view), albedo.a);
  float ao = ambientOcclusionAt(xz) * mix(1.0, CANOPY_AO, albedo.a);
  return albedo.rgb * (uSunlight * diffuse * horizonShadow(horizonAt(xz, footprint)) + skylightOn(normal) * ao);
}
