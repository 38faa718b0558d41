// The block in section: bedded rock under a skin of soil, and water that darkens with depth.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/noise-tiles.glsl"
#include "../common/srgb.glsl"
#include "../terrain/colormap.glsl"
#include "../terrain/heights.glsl"
#include "../materials/generated-cover-rules.glsl"
#include "./write.glsl"

in vec3 vWorld;
in float vGroundY;
in float vSurfaceY;
in vec3 vNormal;

// Beds are sandstone, shale or limestone, and take this share of the land's own rock.
const vec3 SANDSTONE = vec3(0.235, 0.15, 0.09);
const vec3 SHALE = vec3(0.07, 0.058, 0.052);
const vec3 LIMESTONE = vec3(0.29, 0.26, 0.205);
const float OWN_ROCK = 0.25;
const vec3 SOIL = vec3(0.045, 0.03, 0.02);
const vec2 SOIL_DEPTH = vec2(0.002, 0.005);
const vec3 PLINTH = vec3(0.02, 0.02, 0.022);
const float PLINTH_TOP = -0.62 * BASE_DEPTH;
// Repeats of the noise for each map width, along the wall and upwards.
const vec2 FOLDS = vec2(0.11, 0.3);
const vec2 STREAKS = vec2(0.06, 6.0);
const float SPECKLES = 5.0;
// Formations for each map width, the beds in each, and how far the noise swells and pinches them.
const float FORMATIONS = 48.0;
const float BEDS = 4.3;
const float PINCHING = 0.55;
// The beds rise by this share of the land above them, fully from this height up, and fold by this much.
const float ARCHING = 0.38;
const float ARCH_HEIGHT = 0.09;
const float FOLD_HEIGHT = 0.012;
// In powers of e: the tone of the streaks, of each bed and of the speckles. The rock darkens towards its foot.
const vec3 TONES = vec3(0.45, 0.5, 0.5);
const float FOOT_TONE = 0.6;
// Each bed weathers back towards its foot, which tilts its face by this much, and the speckles by this much.
const vec2 RELIEF = vec2(0.5, 0.7);
// Water darkens this fast with depth, from this far along its colours. It is lit as if it leant back.
const float SEA_DIMMING = 7.0;
const float SEA_TOP = 0.25;
const vec3 SEA_LEAN = vec3(0.0, 0.7, 0.0);

float noiseValue(vec2 at) {
  return texture(uDetailNoise, at).b * 2.0 - 1.0;
}

struct Section {
  vec3 albedo;
  float tilt;
};

Section sectionAt(float buried) {
  vec2 onWall = vec2(vWorld.x + vWorld.z, vWorld.y);
  float fold = FOLD_HEIGHT * noiseValue(FOLDS * onWall) - ARCHING * vGroundY * smoothstep(-BASE_DEPTH, ARCH_HEIGHT, vWorld.y);
  float speckle = noiseValue(SPECKLES * onWall);
  float streak = noiseValue(STREAKS * (onWall + vec2(0.0, fold)));
  float level = FORMATIONS * (vWorld.y + fold + 1.0) + PINCHING * (streak + 0.25 * speckle);
  vec4 formation = hash(uint(level));
  vec4 bed = hash(uint(BEDS * level));
  vec3 kind = mix(mix(SANDSTONE, LIMESTONE, smoothstep(0.3, 0.9, formation.x)), SHALE, smoothstep(0.35, 0.85, mix(formation.y, bed.y, 0.35)));
  vec3 rock = mix(kind, uPalette.rock, OWN_ROCK) * exp(dot(TONES, vec3(streak, bed.x - 0.5, speckle)));
  rock *= mix(FOOT_TONE, 1.0, smoothstep(PLINTH_TOP, BASE_DEPTH, vWorld.y));
  rock = mix(SOIL, rock, smoothRise(SOIL_DEPTH, buried * (1.0 + speckle)));
  if (vWorld.y < PLINTH_TOP) return Section(PLINTH, 0.0);
  return Section(rock, dot(RELIEF, vec2(fract(level) - 0.5, speckle)));
}

void main() {
  float buried = vGroundY - vWorld.y;
  Section section = sectionAt(buried);
  float dist = distanceTo(vWorld);
  vec3 view = rayDirection(gl_FragCoord.xy);
  float depth = vSurfaceY - vWorld.y;
  vec3 water = toLinear(seaColour(mix(1.0, SEA_TOP, exp(-SEA_DIMMING * depth / max(worldY(uHeightRange.y), EPSILON)))));
  if (buried >= 0.0) writeGBuffer(WALL, dist, section.albedo, 1.0, normalize(vNormal + vec3(0.0, section.tilt, 0.0)));
  // A ray that meets water from behind came in through its surface.
  else if (dot(view, vNormal) > 0.0 && view.y < 0.0) writeGround(dist + depth / view.y);
  else writeGBuffer(WALL, dist, WATER_TONE * water, 1.0, normalize(vNormal + SEA_LEAN));
}
