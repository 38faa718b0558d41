// Deferred shading of the ground and all that stands on it.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sample-noise.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "../terrain/normal-map.glsl"
#include "../materials/cover-sampler.glsl"
#include "../materials/detail-noise.glsl"
#include "../materials/ground.glsl"
#include "../g-buffer/read.glsl"
#include "../sky/aerial-perspective.glsl"
#include "../sky/cloud-density.glsl"
#include "./ray-marching.glsl"
#include "./shading.glsl"
#include "./shadows.glsl"

out vec4 fragment;

// The shadow map's depth bias in metres, against self-shadowing.
const float LEAF_SHADOW_BIAS = 0.7;
const float SOLID_SHADOW_BIAS = 0.02;
// The sun that undergrowth leaves a forest's floor: from afar, where the shadow map misses most shadows, and close by.
const vec2 FLOOR_SUN = vec2(0.3, 0.7);
const vec2 FLOOR_NEARNESS = vec2(0.1, 1.0);
// The share of the sky that a wall sees, and that level ground does.
const vec2 HEMISPHERE_AO = vec2(0.55, 1.0);
// Indirect light bounces off the land within about this distance, and this share of that land is in the sun.
const float BOUNCE_REACH = 0.02;
const vec2 BOUNCE_SUN = vec2(0.1, 0.7);
// A fill light from above keeps the block's shaded sides readable.
const float WALL_FILL = 0.3;

// The light from the sky and from the land around, by the baked maps.
vec3 bakedIndirectLight(vec3 world, vec3 normal) {
  float ao = ambientOcclusionAt(world.xz) * mixPair(HEMISPHERE_AO, normal.y);
  vec3 bounce = albedoAt(world.xz, BOUNCE_REACH).rgb * (uSunlight * mixPair(BOUNCE_SUN, uSun.y) + uSkylight);
  return mix(bounce, skylightOn(normal), ao);
}

float treeShadow(vec3 world, float footprint, Hit hit, Ground ground, vec3 normal, vec2 randoms) {
  vec2 shadow = scatterShadow(world, normal, (hit.kind == LEAF ? LEAF_SHADOW_BIAS : SOLID_SHADOW_BIAS) * uMetre, randoms);
  // Where the shadow map is too coarse, a tree's lower part is taken to be in its neighbours' shade.
  if (hit.kind == LEAF) return shadow.x * mix(hit.ao * hit.ao, 1.0, shadow.y);
  if (hit.kind != GROUND) return shadow.x;
  float onFloor = mixPair(FLOOR_SUN, shadow.y * smoothFall(FLOOR_NEARNESS, footprint / uMetre));
  return mix(shadow.x * mix(1.0, onFloor, ground.forest), 1.0, ground.canopy);
}

void main() {
  Hit hit = readGBuffer();
  float dist = hitDistance();
  vec3 world = hitPosition(dist);
  vec3 view = rayDirection(gl_FragCoord.xy);
  bool grounded = hit.kind == GROUND;
  if (hit.kind == NOTHING || (grounded && distanceOffMap(world.xz) > cellSize())) discard;
  vec3 baseNormal = grounded ? normalAt(world.xz, pixelWidth(dist)) : hit.normal;
  float footprint = footprintOf(dist, view, baseNormal);
  CoverSample site = sampleCover(world, footprint);
  if (grounded && standingDepth(site) * MURK > OPAQUE_WATER) discard;

#ifdef NEAR_DETAIL
  if (grounded) baseNormal = site.normal;
  footprint = footprintOf(dist, view, baseNormal);
#endif
  DetailNoise detail = detailNoiseAt(world, baseNormal, footprint);
  Ground ground = groundAt(world, footprint, site, detail);
  Surface surface = surfaceOf(world, view, hit, site, detail, ground);

  vec4 randoms = jitteredNoise();
  float horizon = horizonAt(world.xz, footprint);
#ifdef RAY_MARCHED
  float sunlit = marchSunRay(world, horizon, max(cellSize(), footprint), uSampleOffsets.x);
  vec3 indirect = marchIndirectRay(world, surface.normal, randoms.xwzy);
#else
  float sunlit = horizonShadow(horizon);
  vec3 indirect = bakedIndirectLight(world, surface.normal);
#endif
#ifdef NEAR_DETAIL
  if (sunlit > 0.0) sunlit *= clipmapShadow(world, site.level, randoms.yx);
  if (grounded) indirect *= site.ao;
#endif
  sunlit *= treeShadow(world, footprint, hit, ground, baseNormal, randoms.zw) * cloudShadow(world, randoms.x);
  if (hit.kind == WALL) {
    sunlit = 1.0;
    indirect = skylightOn(hit.normal) + WALL_FILL * uSunlight * uSun.y * (1.0 + hit.normal.y);
  }
  vec3 light = surface.albedo * (uSunlight * surface.diffuse * sunlit + (indirect + cloudlight()) * surface.ao);
  fragment = vec4(applyAerialPerspective(light, world, view), 1.0);
}
