// Blends sea, lakes and rivers over their lit beds.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../common/sample-noise.glsl"
#include "../common/srgb.glsl"
#include "../common/sun.glsl"
#include "../terrain/colormap.glsl"
#include "../terrain/heights.glsl"
#include "../terrain/normal-map.glsl"
#include "../materials/generated-cover-rules.glsl"
#include "../materials/cover-sampler.glsl"
#include "../g-buffer/read.glsl"
#include "../sky/aerial-perspective.glsl"
#include "../sky/cloud-density.glsl"
#include "../lighting/shadows.glsl"
#include "./reflection.glsl"
#include "./river.glsl"
#include "./waves.glsl"

uniform sampler2D uFloorShadow;
// From 0 for a breeze to 1 for a sea as still as a lake.
uniform float uCalm;

out vec4 fragment;

// The open sea is coloured as if it were this share of the relief deep, from this far inside the map's edge.
const float OCEAN_DEPTH = 0.3;
const float OFFSHORE = 0.12;
// The island's shadow on it ends between these shares of the floor's width.
const vec2 SHADOW_END = vec2(0.4, 0.5);
// A river deepens between these covers, and less than the least is none at all.
const vec2 CHANNEL = vec2(0.42, 1.1);
const float LEAST_RIVER = 0.05;
const float BANK_FROTH = 0.15;
// Near the eye, a river takes over from a lake between these covers. Each metre of it hides its bed by so many powers of e.
const vec2 RUNNING = vec2(0.1, 0.5);
const float RIVER_MURK = 0.8;
const float LEAST_DEPTH = 0.1;
// Its own colour, and how far that replaces the colormap's.
const vec3 RIVER_TONE = vec3(0.012, 0.034, 0.03);
const float RIVER_TINT = 0.8;
// Over this many cells the banks' slopes cancel, which leaves the river's own. It gets rough between these.
const float FALL_CELLS = 3.0;
const vec2 RIFFLES = vec2(0.01, 0.12);
// Typical slopes of the waves, and the powers of e by which gusts vary them.
const float SEA_WAVES = 0.17;
const float LAKE_WAVES = 0.011;
const float RIVER_WAVES = 0.22;
const float SEA_GUSTS = 0.75;
const float LAKE_GUSTS = 2.6;
// A tile of gusts at sea in metres each way, the share of that which it is inland, and the share that its smallest are.
const vec2 GUST_TILE = vec2(7000.0, 2800.0);
const float SHELTER = 0.14;
const float GUST_BLUR = 0.007;
// At a glancing angle, the waves that show are those that lean towards the eye. So less is reflected, at most this.
const float LEANING = 0.6;
const float MAX_REFLECTANCE = 0.85;
// At a glance the water's own colour is this dim, or this bright in the sea's shallows. It is whole from this steep a view.
const vec2 GLANCING_TONE = vec2(0.4, 2.0);
const float STEEP_VIEW = 0.6;
// Light spreads under water, so shadows on it keep this much of the sun.
const float SHADOW_GLOW = 0.15;
const vec3 FOAM = vec3(0.55, 0.58, 0.6);

const vec3 UP = vec3(0.0, 1.0, 0.0);

float waveStrength(vec3 world, float footprint, bool sea, float fall) {
  vec2 tile = GUST_TILE * uMetre * (sea ? 1.0 : SHELTER);
  float gust = noiseAt(world.xz / tile, 1.0, max(footprint / tile.x, GUST_BLUR)).z;
  return sea ? SEA_WAVES * pow(LAKE_WAVES / SEA_WAVES, uCalm) * exp(SEA_GUSTS * (1.0 + uCalm) * gust) : mix(LAKE_WAVES * exp(LAKE_GUSTS * gust), RIVER_WAVES, smoothRise(RIFFLES, fall));
}

// A river's own depth gives way to a lake's as that deepens, so the two meet without a seam.
float depthOf(CoverSample site, bool still) {
  float river = RIVER_DEPTH * smoothRise(CHANNEL, site.stream);
  return still ? max(standingDepth(site) + uSeaDeepening, river * exp(-MURK * standingDepth(site))) : river;
}

float sunOnWater(vec3 world, float footprint, float offshore, vec4 randoms) {
  vec2 onFloor = world.xz / FLOOR_SPAN;
  float atSea = mix(textureLod(uFloorShadow, 0.5 + onFloor, 1.0).r, 1.0, smoothRise(SHADOW_END, length(onFloor)));
  float landShadow = mix(horizonShadow(horizonAt(world.xz, footprint)), atSea, offshore);
  return landShadow * cloudShadow(world, randoms.x) * scatterShadow(world, UP, 0.0, randoms.zw).x;
}

void main() {
  if (readGBuffer().kind != GROUND) discard;
  float dist = hitDistance();
  vec3 world = hitPosition(dist);
  vec3 view = rayDirection(gl_FragCoord.xy);
  vec2 xz = world.xz;
  float footprint = footprintOf(dist, view, normalAt(xz, pixelWidth(dist)));
  CoverSample site = sampleCover(world, footprint);
  bool open = uOcean && distanceOffMap(xz) > 0.0;
  bool still = open || standingDepth(site) > 0.0;
  if (!still && site.measures.river < LEAST_RIVER) discard;

  bool sea = open || (still && site.measures.aboveSea < 0.0 && uSeaSurface >= waterAt(mapUv(world.xz) * uCells));
  float fall = still ? site.fall : length(normalAt(xz, FALL_CELLS * cellSize()).xz);
  Waves waves = wavesAt(xz, footprint, waveStrength(world, footprint, sea, fall));
  Shares shares = sharesOf(site.measures);
  float buried = max(max(shares.snow, shares.ice), shares.road);
  float share = still ? 1.0 : riverCoverage(footprint, site, BANK_FROTH * waves.froth) * (1.0 - buried);
  if (share <= 0.0) discard;

  float foam = sea ? surf(footprint, site, waves.froth) : whiteWater(fall, waves.froth);
  // How far this is a river that is near enough to show its bed and its current.
  float running = 0.0;
#ifdef NEAR_DETAIL
  running = sea ? 0.0 : saturate(0.5 * site.level) * smoothRise(RUNNING, site.stream);
  if (running > 0.0) {
    Current current = currentAt(xz, footprint, site.normal.xz, fall);
    foam = mix(foam, current.foam, running);
    waves.slope = mix(waves.slope, current.slope, running);
  }
#endif

  // Towards the edge the sea becomes the open ocean.
  vec2 toEdge = 0.5 * uMapSize - abs(xz);
  float offshore = open ? 1.0 : uOcean && sea ? smoothFall(0.0, OFFSHORE, min(toEdge.x, toEdge.y)) : 0.0;
  float depth = mix(depthOf(site, still), OCEAN_DEPTH, offshore * offshore);

  vec4 randoms = jitteredNoise();
  float sunlit = sunOnWater(world, footprint, offshore, randoms);
  vec3 daylight = uSunlight * uSun.y * mix(sunlit, 1.0, SHADOW_GLOW) + (uSkylight + cloudlight()) * mix(ambientOcclusionAt(xz), 1.0, offshore);
  float glancing = smoothFall(0.0, STEEP_VIEW, -view.y);
  float shallowness = exp(-DEEPENING * depth);
  vec3 body = WATER_TONE * toLinear(seaColour(1.0 - shallowness)) * daylight * mix(1.0, mixPair(GLANCING_TONE, sea ? shallowness : 0.0), glancing);

  vec2 lean = waves.slope + waves.roughness * (2.0 * randoms.yw - 1.0 - LEANING * glancing * view.xz);
  vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
  vec3 direction = reflect(view, normal);
  direction.y = abs(direction.y) + EPSILON;
  float reflectance = min(fresnel(-dot(view, normal)), MAX_REFLECTANCE);
  // The ray is marched over the map's own heights, which may lie above the finer ground's water.
  vec3 start = vec3(world.x, site.level > 0.0 ? max(world.y, groundY(xz)) : world.y, world.z);
  vec3 reflection = traceReflection(start, direction, pixelWidth(dist), vec4(sampleNoise().x, randoms.yzw));

  // The bed shows through what the water neither reflects nor hides.
  float hidden = 1.0 - exp(-MURK * depth) * step(MURK * depth, OPAQUE_WATER);
  hidden = mix(hidden, 1.0 - exp(RIVER_MURK * min(site.measures.aboveWater, -LEAST_DEPTH)), running);
  body = mix(body, RIVER_TONE * daylight, RIVER_TINT * running);
  vec3 light = mix(hidden * body, reflection, reflectance) + uSunlight * sunlit * sunGlint(view, waves);
  vec4 water = mix(vec4(light, mix(hidden, 1.0, reflectance)), vec4(FOAM * daylight, 1.0), foam * (1.0 - offshore));
  fragment = share * water.a * vec4(applyAerialPerspective(water.rgb / water.a, world, view), 1.0);
}
