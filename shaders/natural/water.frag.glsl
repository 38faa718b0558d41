// Lays sea, lakes and rivers over their lit beds.

uniform sampler2D uFloorLight;
uniform int uMirrorSteps;
// In metres.
uniform float uTreeHeight;

// The open sea is coloured as if it were this share of the relief deep, from this far inside the map's edge.
const float OCEAN_DEPTH = 0.3;
const float OFFSHORE = 0.12;
// The widest tile of waves in metres, and how much smaller each next one is.
const float SWELL_TILE = 1400.0;
const float WAVE_RATIO = 5.3;
const int WAVE_OCTAVES = 4;
// Typical slopes of the waves.
const float SEA_WAVES = 0.17;
const float LAKE_WAVES = 0.011;
const float RIVER_WAVES = 0.22;
// The share of light that water mirrors when seen from straight above.
const float LEAST_REFLECTION = 0.025;
// As a share of the sunlight. Any brighter, and the whole path of the sun would be one white patch.
const float BRIGHTEST_GLITTER = 0.8;
const float MIRROR_REACH = 1.5;
const vec3 FOAM = vec3(0.66, 0.7, 0.72);
// Waves break within this many metres of the shore, this far apart.
const float SURF_WIDTH = 70.0;
const float BREAKER_SPACING = 24.0;
// A river turns white between these slopes.
const vec2 RAPIDS = vec2(0.06, 0.55);

struct Waves {
  vec2 slope;
  // The spread of the slopes that are too small to see.
  float roughness;
  float froth;
};

Waves wavesAt(vec2 xz, float footprint, float strength) {
  Waves waves = Waves(vec2(0.0), 0.0, 0.0);
  float repeats = 1.0 / (SWELL_TILE * uMetre);
  mat2 turn = mat2(0.5, 0.35, -0.19, 0.95);
  for (int octave = 0; octave < WAVE_OCTAVES; octave++, repeats *= WAVE_RATIO, turn *= mat2(0.94, 0.34, -0.34, 0.94)) {
    // Ripples are smoother than the grain's finest texels.
    float blur = 2.0 / (repeats * TILE_SIDE);
    vec3 grain = grainAt(turn * xz, repeats, max(footprint, blur));
    float shown = fading(0.02, 0.1, footprint * repeats);
    waves.slope += min(0.12 + 0.4 * float(octave), 1.0) * shown * strength * grain.xy * turn;
    waves.froth += (octave == 0 ? 0.5 : 1.0) * shown * grain.z;
    waves.roughness += smoothstep(0.5, 6.0, footprint / blur);
  }
  waves.roughness = strength * 0.3 * sqrt(0.1 + waves.roughness);
  return waves;
}

// The top of the land and its trees.
float skylineY(vec2 xz) {
  float forest = textureLod(uAlbedo, onMap(xz), 0.0).a;
  float crown = textureLod(uGrain, xz / (CANOPY_TILE * uMetre), 0.0).a;
  return groundY(xz) + uTreeHeight * uMetre * smoothstep(0.2, 0.8, forest) * (0.25 + crown);
}

vec3 mirrored(vec3 world, vec3 direction, float footprint, vec4 lots) {
  float near = max(4.0 * uMetre, 2.0 * footprint);
  float growth = pow(MIRROR_REACH / near, 1.0 / float(uMirrorSteps));
  float away = near * pow(growth, lots.z);
  // The last distance tried, and the ray's height above the land there.
  vec2 last = vec2(0.0, uMetre);
  float limit = 1e3;
  for (int n = 0; n < uMirrorSteps; n++, away *= growth) {
    vec3 point = world + away * direction;
    if (point.y > worldY(uHeightRange.y)) break;
    float above = offMap(point.xz) > 0.0 ? point.y : point.y - skylineY(point.xz);
    if (above < 0.0) {
      limit = mix(last.x, away, last.y / (last.y - above));
      break;
    }
    last = vec2(away, above);
  }
  vec3 point = world + min(limit, MIRROR_REACH) * direction;
  // The baked colours are blurred, so crowns and crags are put back.
  float forest = textureLod(uAlbedo, onMap(point.xz), 0.0).a;
  float mottle = grainAt(vec2(point.x + point.z, 0.4 * point.y), 1.0 / (CANOPY_TILE * uMetre), pixelWidth(limit)).z;
  vec3 land = landLightFromAfar(point.xz, direction, footprint) * exp(mix(0.5, 1.6, forest) * mottle - 0.35 * forest) * mix(1.0, 0.6, uClouds.x);
  vec3 light = limit < 1e3 ? throughAir(land, point, normalize(point - uEye)) : sky(direction);
#ifdef WEATHER
  vec4 weather = throughWeather(world, direction, limit, uWeatherSteps / 2, lots);
  light = weather.rgb + (1.0 - weather.a) * light;
#endif
  return light;
}

float fresnel(float cosine) {
  return LEAST_REFLECTION + (1.0 - LEAST_REFLECTION) * pow(1.0 - clamp(cosine, 0.0, 1.0), 5.0);
}

// The sun's image in waves whose slopes have a normal spread.
float glitter(vec3 view, Waves waves) {
  vec3 halfway = normalize(uSun - view);
  vec2 off = -halfway.xz / max(halfway.y, 1e-3) - waves.slope;
  float spread = waves.roughness * waves.roughness + 1e-4;
  float peak = fresnel(dot(halfway, uSun)) / (8.0 * spread * max(-view.y, 0.12));
  return min(peak, BRIGHTEST_GLITTER) * exp(-0.5 * dot(off, off) / spread + 0.9 * waves.froth);
}

float surf(Spot spot, float froth) {
  float offshore = -spot.measures.aboveWater / clamp(spot.measures.slope, 0.04, 0.5);
  float nearness = fading(0.0, SURF_WIDTH, offshore);
  float breakers = sin(6.2831853 * offshore / BREAKER_SPACING + 3.0 * froth) * fading(3.0, 12.0, spot.footprint / uMetre);
  return 0.8 * smoothstep(0.7, 1.4, nearness + 0.35 * breakers * nearness + 0.7 * froth) * min(1.0, 4.0 * nearness);
}

void main() {
  Hit hit = hitHere();
  if (hit.kind != GROUND) discard;
  vec2 xz = hit.world.xz;
  Spot spot = surveyed(hit.world, footprintOf(hit.away, hit.view, normalAt(xz, pixelWidth(hit.away))));
  bool open = uOcean && offMap(xz) > 0.0;
  bool still = open || spot.depth > 0.0;
  if (!still && spot.measures.river < 0.05) discard;

  bool sea = open || (still && spot.measures.aboveSea < 0.0 && uSeaSurface >= waterAt(spot.onMap * uCells));
  float gust = grainAt(xz * vec2(1.0, 2.5), 1.0 / (7000.0 * uMetre), max(spot.footprint, 50.0 * uMetre)).z;
  // Over a few cells the banks' slopes cancel, which leaves the river's own.
  float fall = still ? 0.0 : length(normalAt(xz, 3.0 * cellSize()).xz);
  float calm = LAKE_WAVES * exp(2.0 * gust);
  float strength = sea ? SEA_WAVES * exp(1.1 * gust) : mix(calm, RIVER_WAVES, smoothstep(0.01, 0.12, fall));
  Waves waves = wavesAt(xz, spot.footprint, strength);
  Shares shares = sharesOf(spot.measures);
  float share = still ? 1.0 : riverShare(spot, 0.15 * waves.froth) * (1.0 - max(shares.snow, shares.ice)) * (1.0 - shares.road);
  if (share <= 0.0) discard;

  // Towards the edge the sea becomes the open ocean.
  vec2 toEdge = 0.5 * uMapSize - abs(xz);
  float offshore = open ? 1.0 : uOcean && sea ? fading(0.0, OFFSHORE, min(toEdge.x, toEdge.y)) : 0.0;
  float channel = smoothstep(0.42, 1.1, spot.stream);
  float depth = max(spot.depth + (still ? uSeaDeepening : 0.0), RIVER_DEPTH * channel * (still ? exp(-MURK * spot.depth) : 1.0));
  depth = mix(depth, OCEAN_DEPTH, offshore * offshore);

  vec4 lots = quietDice();
  float openSun = mix(textureLod(uFloorLight, 0.5 + xz / FLOOR_SPAN, 1.0).r, 1.0, smoothstep(0.4, 0.5, length(xz) / FLOOR_SPAN));
  float sunlit = mix(pastSkyline(skylineAt(xz, spot.footprint)), openSun, offshore) * pastClouds(hit.world, lots.x);
  sunlit *= pastScatter(hit.world, vec3(0.0, 1.0, 0.0), 0.0, lots.zw).x;
  vec3 daylight = uSunlight * uSun.y * mix(sunlit, 1.0, 0.15) + (uSkylight + cloudlight()) * mix(skyViewAt(xz), 1.0, offshore);
  vec3 body = WATER_TONE * toLinear(seaColour(1.0 - exp(-DEEPENING * depth))) * daylight * mix(0.4, 1.0, smoothstep(0.0, 0.6, -hit.view.y));

  // At a glancing angle, the waves that show are those that lean towards the viewer.
  vec2 lean = waves.slope + waves.roughness * (2.0 * (lots.yw - 0.5) - 0.6 * hit.view.xz * fading(0.0, 0.5, -hit.view.y));
  vec3 normal = normalize(vec3(lean.x, 1.0, lean.y));
  vec3 direction = reflect(hit.view, normal);
  direction.y = abs(direction.y) + 1e-3;
  float reflection = min(fresnel(-dot(hit.view, normal)), sea ? 0.75 : 0.88);
  vec3 image = mirrored(hit.world, direction, pixelWidth(hit.away), vec4(dice().x, lots.yzw));

  float rapids = smoothstep(RAPIDS.x, RAPIDS.y, fall);
  float foam = sea ? surf(spot, waves.froth) * (1.0 - offshore) : still ? 0.0 : 0.75 * smoothstep(0.3, 1.0, rapids * (0.6 + 1.9 * waves.froth));
  // The bed shows through what the water neither mirrors nor hides.
  float hidden = 1.0 - exp(-MURK * depth) * step(MURK * depth, OPAQUE_WATER);
  vec3 light = mix(hidden * body, image, reflection) + uSunlight * sunlit * glitter(hit.view, waves);
  vec4 water = mix(vec4(light, mix(hidden, 1.0, reflection)), vec4(FOAM * daylight, 1.0), foam);
  fragment = share * water.a * vec4(throughAir(water.rgb / water.a, hit.world, hit.view), 1.0);
}
