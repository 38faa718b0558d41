// One billboard for each instance in `uInstances`, facing the eye or, with SHADOW_PASS, the sun.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sun.glsl"
#include "./billboard.glsl"
#include "./shadow-map.glsl"

// The corner, from −1 to 1, and the billboard's number within its batch.
in vec3 position;

uniform mat4 projectionMatrix;
uniform mat4 viewMatrix;
// The foot of each instance, and its kind and size as src/render/scatter/instances.ts packs them.
uniform highp sampler2D uInstances;
uniform ivec2 uInstanceRange;
// Instances thin out between these distances.
uniform vec2 uInstanceFade;
// For each kind: its first column in the atlas, how many it has, and its radius over its height.
uniform vec3 uPlantVariants[5];

out vec3 vWorld;
// Its middle, and its height.
out vec4 vInstance;
// Its kind, its column in the atlas, and half the billboard's size.
out vec4 vImpostor;
out vec4 vRandom;

// In the instance's own sizes: the least distance to the eye, and how high its middle is. Each sinks a little into the ground.
const float EYE_CLEARANCE = 0.9;
#ifdef STONES
const float MIDDLE = 0.16;
#else
const float MIDDLE = 0.48;
#endif
// Each instance shrinks away over this share of the distances at which its layer thins out.
const float SHRINKING = 0.35;
// Shrubs are drawn with the trees, but thin out between these metres.
const vec2 SHRUB_FADE = vec2(500.0, 1100.0);
const vec2 GIRTHS = vec2(0.92, 1.32);

void main() {
  int index = uInstanceRange.x + gl_InstanceID * int(BATCH_SIZE) + int(position.z);
  int width = textureSize(uInstances, 0).x;
  vec4 instance = texelFetch(uInstances, ivec2(index % width, index / width), 0);
  uvec2 bits = floatBitsToUint(instance.xz);
  vRandom = hash(bits.x + 40503u * bits.y);
  float kind = floor(instance.w / KIND_STEP);
  float left = 1.0 - smoothstep(uInstanceFade.x, uInstanceFade.y, distanceTo(instance.xyz));
  if (int(kind) == SHRUB) left = min(left, smoothFall(SHRUB_FADE, distanceTo(instance.xyz) / uMetre));
  float kept = smoothstep(0.0, SHRINKING, (1.0 + SHRINKING) * left - vRandom.w) * float(index < uInstanceRange.y);
  float size = (instance.w - kind * KIND_STEP) * uMetre * kept;
  vec3 middle = instance.xyz + vec3(0.0, MIDDLE * size, 0.0);
  // Nothing stands so close that it hides the view.
  size *= step(EYE_CLEARANCE * size, distanceTo(middle));
#ifdef SHADOW_PASS
  mat3 axes = uSunAxes;
#else
  mat3 axes = billboardAxes(uOrthographic ? -uForward : normalize(uEye - middle));
#endif
#ifdef STONES
  vImpostor = vec4(kind, 0.0, 1.0, 1.0);
#else
  vec3 variants = uPlantVariants[int(kind)];
  vImpostor = vec4(kind, variants.x + floor(vRandom.x * variants.y), billboardHalfSize(variants.z * mixPair(GIRTHS, vRandom.y), vec2(axes[1].y, axes[2].y)));
#endif
  vInstance = vec4(middle, size);
  vWorld = middle + axes * vec3(position.xy * vImpostor.zw * size, 0.0);
#ifdef SHADOW_PASS
  gl_Position = vec4(warpShadowMap(toLightSpace(vWorld).xy), 0.0, 1.0);
#else
  gl_Position = projectionMatrix * (viewMatrix * vec4(vWorld, 1.0));
#endif
}
