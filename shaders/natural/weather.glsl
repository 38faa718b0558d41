// The light of the cloud and fog along a ray.

uniform int uWeatherSteps;

const float WEATHER_REACH = 7.0;
const int HALVINGS = 4;
const int LIGHT_STEPS = 5;
// The first step towards the sun, as a share of a tile of billows, and how each next one grows.
const float LIGHT_STRIDE = 0.005;
const float LIGHT_GROWTH = 2.5;
const float NEARLY_OPAQUE = 0.015;
// Thin ice cloud, far above the rest.
const float CIRRUS_HEIGHT = 0.55;
const mat2 CIRRUS_STREAKS = mat2(0.05, 0.21, -0.028, 0.37);

// Henyey and Greenstein's share of light that is turned by an angle, where 1 is the mean.
float phase(float cosine, float forward) {
  float spread = 1.0 + forward * forward - 2.0 * forward * cosine;
  return (1.0 - forward * forward) / (spread * sqrt(spread));
}

vec3 vapourLight(vec3 world, vec3 view, float openness, float lot) {
  float depth = 0.0;
  float clearance = 1.0;
  float stride = LIGHT_STRIDE * uClouds.w;
  float away = 0.0;
  for (int n = 0; n < LIGHT_STEPS; n++, away += stride, stride *= LIGHT_GROWTH) {
    depth += stride * vapourAt(world + (away + lot * stride) * uSun, true).density;
    float far = 4.0 * (away + lot * stride) + cellSize();
    vec3 point = world + far * uSun;
    if (offMap(point.xz) == 0.0) clearance = min(clearance, (point.y - roughGroundY(point.xz)) / far);
  }
  // Light that has been scattered many times reaches deeper, and has forgotten its direction.
  float cosine = dot(view, uSun);
  float once = (0.17 + 0.035 * phase(cosine, 0.7)) * exp(-0.8 * depth);
  float often = (0.13 + 0.05 * phase(cosine, 0.3)) * exp(-0.2 * depth) + 0.17 / (1.0 + 0.16 * depth);
  vec3 ambient = 0.62 * uSkylight + 0.045 * uSunlight * uSun.y;
  float fold = mix(0.45, 1.0, openness);
  return uSunlight * (once + often * fold) * smoothstep(-0.05, 0.03, clearance) + ambient * fold;
}

// Light times opacity, and opacity.
vec4 cirrus(vec3 origin, vec3 view) {
  if (view.y <= 0.0 || uClouds.x == 0.0 || uWeatherBounded) return vec4(0.0);
  vec2 at = CIRRUS_STREAKS * (origin.xz + view.xz * CIRRUS_HEIGHT / (view.y + 0.04)) + uWeatherShift.xz;
  float veil = billowsAt(vec3(0.6 * at.x, uWeatherShift.y, 0.3 * at.y)).r;
  float wisps = textureLod(uGrain, at + 0.25 * veil, 0.5).b - 0.5;
  float opacity = 0.45 * smoothstep(0.0, 0.55, veil + 0.7 * wisps + 0.2 * uClouds.x - 0.1) * smoothstep(0.0, 0.15, view.y);
  return opacity * vec4(uSunlight * (0.3 + 0.05 * phase(dot(view, uSun), 0.6)) + uSkylight, 1.0);
}

// Light times opacity, and opacity. Only one point is lit: where the opacity passes a lot, which the samples vary.
vec4 throughWeather(vec3 origin, vec3 view, float limit, int steps, vec4 lots) {
  vec2 span = weatherAlong(origin, view, min(limit, uParallel ? limit : WEATHER_REACH + uHazeStart));
  float clear = 1.0;
  // The point to light, and the one tried before it.
  vec2 lit = vec2(span.x);
  float tried = span.x;
  float away = span.x;
  float finest = 0.2 * uClouds.w / float(steps);
  for (int n = 0; n < steps && away < span.y && clear > NEARLY_OPAQUE; n++) {
    // Steps lengthen with distance, and as they run out.
    float left = float(steps - n);
    float wanted = min(finest + 0.5 * max(away - uHazeStart, 0.0) / float(steps), 1.5 * (span.y - span.x) / float(steps));
    float stride = min(max(wanted, (span.y - away) / (left * left)), span.y - away);
    float at = away + lots.x * stride;
    Vapour vapour = vapourAt(origin + at * view, true);
    if (vapour.density > 0.0 && 1.0 - clear < lots.y) lit = vec2(at, tried);
    clear *= exp(-vapour.density * stride);
    tried = at;
    away = max(away + stride, at + vapour.gap);
  }
  // A long step may have ended deep inside, so the cloud's surface is searched for.
  float openness = 0.8;
  for (int n = 0; n < HALVINGS && clear < 1.0; n++) {
    float middle = 0.5 * (lit.x + lit.y);
    Vapour vapour = vapourAt(origin + middle * view, true);
    if (vapour.density * (lit.x - lit.y + 4.0 * finest) > 0.5) lit.x = middle;
    else lit.y = middle;
    openness = vapour.openness;
  }
  vec3 point = origin + lit.x * view;
  float opacity = min((1.0 - clear) / (1.0 - NEARLY_OPAQUE), 1.0) * fading(0.6, 1.0, (lit.x - uHazeStart) / WEATHER_REACH);
  vec4 vapour = opacity * vec4(throughAir(vapourLight(point, view, openness, 0.25 + 0.5 * lots.z), point, view), 1.0);
  return limit > WEATHER_REACH ? vapour + (1.0 - opacity) * cirrus(origin, view) : vapour;
}
