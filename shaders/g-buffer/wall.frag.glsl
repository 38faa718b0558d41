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

const vec3 WEATHERING = vec3(0.8, 0.68, 0.56);
const vec3 EARTH = vec3(0.14, 0.105, 0.08);
const vec3 PLINTH = vec3(0.028, 0.027, 0.028);
const float PLINTH_TOP = -0.62 * BASE_DEPTH;
const float SOIL_DEPTH = 0.004;
// Repeats of the noise for each map width, along the wall and upwards.
const vec2 FOLDS = vec2(0.11, 0.3);
const vec2 BEDS = vec2(0.04, 5.0);
const float SPECKLES = 7.0;
const float LAYERS = 130.0;
// The beds rise by this share of the land above them, fully from this height up, and fold by this much.
const float ARCHING = 0.2;
const float ARCH_HEIGHT = 0.1;
const float FOLD_HEIGHT = 0.006;
// In powers of e: the tone of the streaks, of each layer and of the speckles, and each layer's tint.
const vec3 TONES = vec3(0.4, 0.6, 0.3);
const vec3 LAYER_TINT = vec3(0.2, 0.0, -0.25);
// Water darkens this fast with depth, from this far along its colours. It is lit as if it leant back.
const float SEA_DIMMING = 7.0;
const float SEA_TOP = 0.25;
const vec3 SEA_LEAN = vec3(0.0, 0.7, 0.0);

float noiseValue(vec2 at) {
  return texture(uDetailNoise, at).b * 2.0 - 1.0;
}

vec3 sectionAlbedo(float buried) {
  vec2 onWall = vec2(vWorld.x + vWorld.z, vWorld.y);
  float fold = FOLD_HEIGHT * noiseValue(FOLDS * onWall) - ARCHING * vGroundY * smoothstep(-BASE_DEPTH, ARCH_HEIGHT, vWorld.y);
  float speckle = noiseValue(SPECKLES * onWall);
  vec4 layer = hash(uint(LAYERS * (vWorld.y + fold + 1.0) + TONES.z * speckle)) - 0.5;
  float tone = dot(TONES, vec3(noiseValue(BEDS * (onWall + vec2(0.0, fold))), layer.x, speckle));
  vec3 rock = mix(uPalette.rock * WEATHERING, EARTH, 0.5) * exp(tone + LAYER_TINT * layer.y);
  return vWorld.y < PLINTH_TOP ? PLINTH : rock * mix(0.5, 1.0, smoothstep(0.0, SOIL_DEPTH, buried));
}

void main() {
  float buried = vGroundY - vWorld.y;
  vec3 section = sectionAlbedo(buried);
  float dist = distanceTo(vWorld);
  vec3 view = rayDirection(gl_FragCoord.xy);
  float depth = vSurfaceY - vWorld.y;
  vec3 water = toLinear(seaColour(mix(1.0, SEA_TOP, exp(-SEA_DIMMING * depth / max(worldY(uHeightRange.y), EPSILON)))));
  if (buried >= 0.0) writeGBuffer(WALL, dist, section, 1.0, vNormal);
  // A ray that meets water from behind came in through its surface.
  else if (dot(view, vNormal) > 0.0 && view.y < 0.0) writeGround(dist + depth / view.y);
  else writeGBuffer(WALL, dist, WATER_TONE * water, 1.0, normalize(vNormal + SEA_LEAN));
}
