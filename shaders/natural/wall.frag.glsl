// The block in section: bedded rock under a skin of soil, and water that darkens with depth.

uniform sampler2D uGrain;
uniform Palette uPalette;

in vec3 vWorld;
in float vGroundY;
in float vSurfaceY;
in vec3 vNormal;

const vec3 WEATHERING = vec3(0.8, 0.68, 0.56);
const vec3 EARTH = vec3(0.14, 0.105, 0.08);
const vec3 PLINTH = vec3(0.028, 0.027, 0.028);
const float PLINTH_TOP = -0.62 * BASE_DEPTH;
const float SOIL_DEPTH = 0.004;
// Repeats of the grain for each map width, along the wall and upwards.
const vec2 FOLDS = vec2(0.11, 0.3);
const vec2 BEDS = vec2(0.04, 5.0);
const float SPECKLES = 7.0;
const float LAYERS = 130.0;
// The beds rise by this share of the land above them.
const float ARCHING = 0.2;
const float SEA_DIMMING = 7.0;

float grainValue(vec2 at) {
  return texture(uGrain, at).b * 2.0 - 1.0;
}

void main() {
  vec2 onWall = vec2(vWorld.x + vWorld.z, vWorld.y);
  float buried = vGroundY - vWorld.y;
  float fold = 0.006 * grainValue(FOLDS * onWall) - ARCHING * vGroundY * smoothstep(-BASE_DEPTH, 0.1, vWorld.y);
  float rough = grainValue(SPECKLES * onWall);
  vec4 bed = hashed(uint(LAYERS * (vWorld.y + fold + 1.0) + 0.25 * rough));
  vec3 tone = exp(0.4 * grainValue(BEDS * (onWall + vec2(0.0, fold))) + 0.6 * (bed.x - 0.5) + 0.3 * rough + (bed.y - 0.7) * vec3(0.2, 0.0, -0.25));
  vec3 albedo = mix(uPalette.rock * WEATHERING, EARTH, 0.45) * tone * mix(0.5, 1.0, smoothstep(0.0, SOIL_DEPTH, buried));
  if (vWorld.y < PLINTH_TOP) albedo = PLINTH;

  float away = distanceTo(vWorld);
  Ray ray = rayThrough(gl_FragCoord.xy);
  float depth = (vSurfaceY - vWorld.y) / max(worldY(uHeightRange.y), 1e-9);
  if (buried >= 0.0) recordHit(WALL, away, albedo, 1.0, vNormal);
  // A ray that meets water from behind came in through its surface.
  else if (dot(ray.direction, vNormal) > 0.0 && ray.direction.y < 0.0) recordGround(away + (vSurfaceY - vWorld.y) / ray.direction.y);
  else recordHit(WALL, away, WATER_TONE * toLinear(seaColour(1.0 - 0.75 * exp(-SEA_DIMMING * depth))), 1.0, normalize(vNormal + vec3(0.0, 0.7, 0.0)));
}
