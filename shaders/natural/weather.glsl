// The light of the cloud and fog along a ray.

uniform int uWeatherSteps;

// In map widths. Weather fades out over the last part of that.
const float WEATHER_REACH = 7.0;
const vec2 WEATHER_FADE = vec2(0.6, 1.0);
// Over all its steps a ray covers this share of a tile of billows, and this share of its distance besides.
const float FINEST_MARCH = 0.2;
const float MARCH_GROWTH = 0.5;
// A short way is covered in this share of the steps.
const float SHORT_MARCH = 0.67;
const float NEARLY_OPAQUE = 0.015;
// The shares of their ranges over which the lit point, and the steps from it to the sun, vary. More would be grain.
const float DEPTH_JITTER = 0.6;
const float LIGHT_JITTER = 0.25;
// The surface is where this many of the finest steps would be half opaque.
const int HALVINGS = 4;
const float SURFACE_STEPS = 4.0;

// The first step towards the sun, as a share of a tile of billows, and how each next one grows.
const int LIGHT_STEPS = 5;
const float LIGHT_STRIDE = 0.005;
const float LIGHT_GROWTH = 2.5;
// The land is looked for this much further off, and shades as the sun sinks between these tangents over it.
const float LAND_REACH = 4.0;
const vec2 LAND_PENUMBRA = vec2(-0.05, 0.03);
// For light scattered once, and a few times: its even share, its forward share, how forward that is, and how fast it dies.
const vec4 ONCE = vec4(0.16, 0.035, 0.7, 0.8);
const vec4 A_FEW_TIMES = vec4(0.1, 0.045, 0.3, 0.22);
// Light scattered many times has forgotten its direction, and dies only slowly.
const float MANY_TIMES = 0.135;
const float DIFFUSION = 0.16;
// The shares of the sky's light, and of the sun's by way of the ground. The deepest fold keeps this much of what is diffuse.
const float FROM_SKY = 0.62;
const float FROM_GROUND = 0.045;
const float DEEPEST_FOLD = 0.45;

// Thin ice cloud, far above the rest. Its sheet curves down to the horizon, and fades there.
const float CIRRUS_HEIGHT = 0.55;
const float CIRRUS_CURVE = 0.04;
const vec2 CIRRUS_RISE = vec2(0.0, 0.15);
const mat2 CIRRUS_STREAKS = mat2(0.05, 0.21, -0.028, 0.37);
const vec2 VEIL_REPEATS = vec2(0.6, 0.3);
// How much the wisps and the clouds' share add to the veil, the sum over which it thickens, and its greatest opacity.
const vec2 CIRRUS_WEIGHTS = vec2(0.7, 0.2);
const vec2 CIRRUS_EDGE = vec2(0.1, 0.65);
const float CIRRUS_OPACITY = 0.45;
const vec4 ICE_CRYSTALS = vec4(0.3, 0.05, 0.6, 0.0);

// Henyey and Greenstein's share of light that is turned by an angle, where 1 is the mean.
float phase(float cosine, float forward) {
  float spread = 1.0 + forward * forward - 2.0 * forward * cosine;
  return (1.0 - forward * forward) / (spread * sqrt(spread));
}

float scattered(vec4 order, vec3 view, float depth) {
  return (order.x + order.y * phase(dot(view, uSun), order.z)) * exp(-order.w * depth);
}

vec3 vapourLight(vec3 world, vec3 view, float openness, float lot) {
  float depth = 0.0;
  float clearance = 1.0;
  float stride = LIGHT_STRIDE * uClouds.w;
  float away = 0.0;
  for (int n = 0; n < LIGHT_STEPS; n++, away += stride, stride *= LIGHT_GROWTH) {
    depth += stride * vapourAt(world + (away + lot * stride) * uSun, true).density;
    float far = LAND_REACH * (away + lot * stride) + cellSize();
    vec3 point = world + far * uSun;
    if (offMap(point.xz) == 0.0) clearance = min(clearance, (point.y - roughGroundY(point.xz)) / far);
  }
  float fold = mix(DEEPEST_FOLD, 1.0, openness);
  float diffuse = scattered(A_FEW_TIMES, view, depth) + MANY_TIMES / (1.0 + DIFFUSION * depth);
  vec3 ambient = FROM_SKY * uSkylight + FROM_GROUND * uSunlight * uSun.y;
  return uSunlight * (scattered(ONCE, view, depth) + diffuse * fold) * rising(LAND_PENUMBRA, clearance) + ambient * fold;
}

// Light times opacity, and opacity.
vec4 cirrus(vec3 origin, vec3 view) {
  if (view.y <= 0.0 || uClouds.x == 0.0 || uWeatherBounded) return vec4(0.0);
  vec2 at = CIRRUS_STREAKS * (origin.xz + view.xz * CIRRUS_HEIGHT / (view.y + CIRRUS_CURVE)) + uWeatherShift.xz;
  float veil = noiseAt(vec3(VEIL_REPEATS * at, uWeatherShift.y)).r;
  float wisps = textureLod(uGrain, at + BENDING * veil, 0.5).b - 0.5;
  float opacity = CIRRUS_OPACITY * rising(CIRRUS_EDGE, veil + dot(CIRRUS_WEIGHTS, vec2(wisps, uClouds.x))) * rising(CIRRUS_RISE, view.y);
  return opacity * vec4(uSunlight * scattered(ICE_CRYSTALS, view, 0.0) + uSkylight, 1.0);
}

// Light times opacity, and opacity. Only one point is lit: where the opacity passes a lot, which the samples vary.
vec4 throughWeather(vec3 origin, vec3 view, float limit, int steps, vec4 lots) {
  vec2 span = weatherAlong(origin, view, min(limit, uParallel ? limit : WEATHER_REACH + uHazeStart));
  float clear = 1.0;
  // The point to light, and the one tried before it.
  vec2 lit = vec2(span.x);
  float tried = span.x;
  float away = span.x;
  float finest = FINEST_MARCH * uClouds.w / float(steps);
  for (int n = 0; n < steps && away < span.y && clear > NEARLY_OPAQUE; n++) {
    // Steps lengthen with distance, and as they run out.
    float left = float(steps - n);
    float wanted = min(finest + MARCH_GROWTH * max(away - uHazeStart, 0.0) / float(steps), (span.y - span.x) / (SHORT_MARCH * float(steps)));
    float stride = min(max(wanted, (span.y - away) / (left * left)), span.y - away);
    float at = away + lots.x * stride;
    Vapour vapour = vapourAt(origin + at * view, true);
    if (vapour.density > 0.0 && 1.0 - clear < mix(0.5, lots.y, DEPTH_JITTER)) lit = vec2(at, tried);
    clear *= exp(-vapour.density * stride);
    tried = at;
    away = max(away + stride, at + vapour.gap);
  }
  // A long step may have ended deep inside, so the cloud's surface is searched for.
  float openness = FOG_OPENNESS;
  for (int n = 0; n < HALVINGS && clear < 1.0; n++) {
    float middle = 0.5 * (lit.x + lit.y);
    Vapour vapour = vapourAt(origin + middle * view, true);
    if (vapour.density * (lit.x - lit.y + SURFACE_STEPS * finest) > 0.5) lit.x = middle;
    else lit.y = middle;
    openness = vapour.openness;
  }
  vec3 point = origin + lit.x * view;
  float opacity = min((1.0 - clear) / (1.0 - NEARLY_OPAQUE), 1.0) * fading(WEATHER_FADE, (lit.x - uHazeStart) / WEATHER_REACH);
  vec4 vapour = opacity * vec4(throughAir(vapourLight(point, view, openness, mix(0.5, lots.z, LIGHT_JITTER)), point, view), 1.0);
  return limit > WEATHER_REACH ? vapour + (1.0 - opacity) * cirrus(origin, view) : vapour;
}
