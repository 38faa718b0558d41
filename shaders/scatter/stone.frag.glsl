// A stone, as a ray-cast impostor: an ellipsoid with slices cut off it by planes.

#include "../common/maths.glsl"
#include "./impostor.glsl"

const int CUTS = 14;
const float GOLDEN_ANGLE = 2.3999632;
// The ellipsoid's radii, in the stone's size.
const vec3 SMALLEST = vec3(0.6, 0.45, 0.6);
const vec3 LARGEST = vec3(0.95, 0.75, 0.95);
// The cuts spiral down from the top to below the ground, each this far from the middle.
const vec2 CUT_RISES = vec2(2.2, -1.2);
const vec2 CUT_DEPTHS = vec2(0.55, 0.88);
// Weathering rounds the faces by this much. Ambient occlusion fades between these heights.
const float ROUNDING = 0.5;
const vec2 OPENING = vec2(-0.6, 0.4);
// In powers of e: how far stones differ in tone and in tint.
const float TONE_VARIETY = 0.9;
const vec3 TINT_VARIETY = vec3(0.2, 0.0, -0.25);

void main() {
  vec3 world = impostorPoint();
  vec3 view = -toCamera(world);
  vec3 radii = vInstance.w * mix(SMALLEST, LARGEST, vRandom.xyz);
  vec3 origin = (world - vInstance.xyz) / radii;
  vec3 direction = view * vInstance.w / radii;
  float middle = -dot(origin, direction) / dot(direction, direction);
  vec3 nearest = origin + middle * direction;
  float inside = 1.0 - dot(nearest, nearest);
  if (inside <= 0.0) discard;

  vec2 span = middle + vec2(-1.0, 1.0) * sqrt(inside / dot(direction, direction));
  vec3 normal = origin + span.x * direction;
  uint key = instanceSeed() * uint(CUTS);
  for (int cut = 0; cut < CUTS; cut++) {
    vec4 randoms = hash(key + uint(cut));
    float angle = GOLDEN_ANGLE * float(cut) + TAU * vRandom.z;
    vec3 face = normalize(vec3(cos(angle), mixPair(CUT_RISES, sqrt((float(cut) + 0.5) / float(CUTS))), sin(angle)) + randoms.xyz - 0.5);
    float approach = dot(face, direction);
    float meets = (mixPair(CUT_DEPTHS, randoms.w) - dot(face, origin)) / approach;
    if (approach > 0.0) span.y = min(span.y, meets);
    else if (meets > span.x) {
      span.x = meets;
      normal = face;
    }
  }
  if (span.x > span.y) discard;
  vec3 point = origin + span.x * direction;
  vec3 tint = exp(TONE_VARIETY * (vRandom.w - 0.5) + (vRandom.x - 0.5) * TINT_VARIETY) / TINT_RANGE;
  writeImpostor(STONE, world + span.x * vInstance.w * view, tint, smoothRise(OPENING, point.y), normalize((normal + ROUNDING * point) / radii));
}
