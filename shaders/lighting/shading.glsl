// The shading model of each kind of surface in the G-buffer: Lambert's, with wrap lighting and translucency for leaves.

#include "../common/bump-mapping.glsl"
#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "../terrain/heights.glsl"
#include "../materials/generated-cover-rules.glsl"
#include "../materials/cover-sampler.glsl"
#include "../materials/detail-noise.glsl"
#include "../materials/ground.glsl"
#include "../materials/vegetation.glsl"
#include "../g-buffer/read.glsl"
#include "./shadows.glsl"

// Bumps cannot catch a sun that the slope as a whole is turned from by more than this cosine.
const vec2 TERMINATOR = vec2(-0.12, 0.08);
// Blades, grains and crystals scatter a sun forwards, which gives the land before it a bright rim.
const float SHEEN = 0.5;
// Wet ground and stones are darker, up to these metres above the water and from this much of a river's cover.
const float WET_TONE = 0.55;
const vec2 SPLASH = vec2(0.08, 0.33);
const vec2 WET_BANK = vec2(0.42, RIVER_BANK);
// What a metre of water takes from the colour of its bed, down to the depth at which the water's own colour rules.
const vec3 ABSORPTION = vec3(0.42, 0.09, 0.075);
const float CLEAR_DEPTH = 4.0;

// Leaves face all ways, so this much of the sun reaches those of a crown's side, or of its depths.
const float LEAF_WRAP = 0.3;
const vec2 LEAF_AO = vec2(0.3, 1.45);
// What leaves let through of a sun behind them.
const vec3 TRANSLUCENCY = vec3(0.62, 0.57, 0.22);
// A stone's tone by the speckle and the cracks, in powers of e, and the share of the cracks' slope that it has.
const vec2 STONE_TONES = vec2(0.5, 0.45);
const float STONE_RELIEF = 0.45;
// Lichen darkens it in blotches, where the grain is above these.
const vec2 BLOTCH_EDGE = vec2(-0.2, 0.5);
const vec3 BLOTCHES = vec3(0.5, 0.52, 0.44);

struct Surface {
  vec3 albedo;
  vec3 normal;
  float ao;
  // The share of the sun's light that it takes when nothing shades it.
  vec3 diffuse;
};

Surface groundSurface(CoverSample site, Ground ground, vec3 view) {
  float diffuse = max(dot(ground.normal, uSun), 0.0) * smoothRise(TERMINATOR, dot(site.normal, uSun));
  diffuse = mix(diffuse, canopySunlight(ground.normal, view), ground.canopy);
  float against = max(dot(view, uSun), 0.0);
  diffuse += SHEEN * against * against * against * smoothRise(TERMINATOR, dot(ground.normal, uSun));
  float wet = max(smoothFall(SPLASH, site.measures.aboveWater), smoothRise(WET_BANK, site.stream) * (1.0 - ground.frozen));
  vec3 albedo = ground.albedo * mix(1.0, WET_TONE, wet) * exp(ABSORPTION * clamp(site.measures.aboveWater, -CLEAR_DEPTH, 0.0));
  return Surface(albedo, ground.normal, ground.ao * mix(1.0, CANOPY_AO, ground.canopy), vec3(diffuse));
}

Surface leafSurface(vec3 view, Hit hit, vec3 colour) {
  float against = max(dot(view, uSun), 0.0);
  vec3 diffuse = max(mix(dot(hit.normal, uSun), 1.0, LEAF_WRAP), 0.0) + TRANSLUCENCY * against * against;
  diffuse *= mixPair(LEAF_AO, hit.ao * hit.ao);
  return Surface(TINT_RANGE * hit.albedo * colour, hit.normal, mixPair(LEAF_AO, hit.ao), diffuse);
}

Surface solidSurface(vec3 albedo, vec3 normal, float ao) {
  return Surface(albedo, normal, ao, vec3(max(dot(normal, uSun), 0.0)));
}

Surface stoneSurface(vec3 world, Hit hit, DetailNoise detail) {
  float aboveWater = (world.y - worldY(waterAt(mapUv(world.xz) * uCells))) / uMetre;
  float tone = exp(dot(STONE_TONES, vec2(detail.speckle, detail.rockTone))) * mix(1.0, WET_TONE, smoothFall(SPLASH, 2.0 * aboveWater));
  vec3 lichen = mix(vec3(1.0), BLOTCHES, smoothRise(BLOTCH_EDGE, detail.grain)) * sqrt(detail.rockAo);
  return solidSurface(TINT_RANGE * hit.albedo * uPalette.scree * lichen * tone, bumpNormal(hit.normal, STONE_RELIEF * detail.rockSlope), hit.ao);
}

Surface surfaceOf(vec3 world, vec3 view, Hit hit, CoverSample site, DetailNoise detail, Ground ground) {
  if (hit.kind == GROUND) return groundSurface(site, ground, view);
  if (hit.kind == LEAF) return leafSurface(view, hit, foliageAt(detail));
  if (hit.kind == BLADE) return leafSurface(view, hit, turfAt(site.measures, detail));
  if (hit.kind == STONE) return stoneSurface(world, hit, detail);
  return solidSurface(hit.albedo, hit.normal, hit.ao);
}
