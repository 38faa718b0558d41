// One card for each thing in `uThings`, facing the eye or, with CASTER, the sun.

// The corner, from −1 to 1, and the card's number within its batch.
in vec3 position;

uniform mat4 projectionMatrix;
uniform mat4 viewMatrix;
// The foot of each thing, and its kind and size as src/render/scatter/planting.ts packs them.
uniform highp sampler2D uThings;
uniform ivec2 uRange;
// Things thin out between these distances.
uniform vec2 uFade;
// For each kind: its first column in the atlas, how many it has, and its radius over its height.
uniform vec3 uShapes[4];

out vec3 vWorld;
// Its middle, and its height.
out vec4 vThing;
// Its kind, its column, and the card's reach.
out vec4 vCard;
out vec4 vLots;

// In the thing's own sizes: the least distance to the eye, and how high its middle is. Both sink a little into the ground.
const float ELBOW_ROOM = 0.9;
#ifdef STONES
const float MIDDLE = 0.16;
#else
const float MIDDLE = 0.48;
#endif
// Each thing shrinks away over this share of the distances at which its layer thins out.
const float SHRINKING = 0.35;
const vec2 GIRTHS = vec2(0.85, 1.2);

void main() {
  int index = uRange.x + gl_InstanceID * int(BATCH) + int(position.z);
  int width = textureSize(uThings, 0).x;
  vec4 thing = texelFetch(uThings, ivec2(index % width, index / width), 0);
  uvec2 bits = floatBitsToUint(thing.xz);
  vLots = hashed(bits.x + 40503u * bits.y);
  float kind = floor(thing.w / KIND_STEP);
  float left = 1.0 - smoothstep(uFade.x, uFade.y, distanceTo(thing.xyz));
  float kept = smoothstep(0.0, SHRINKING, (1.0 + SHRINKING) * left - vLots.w) * float(index < uRange.y);
  float size = (thing.w - kind * KIND_STEP) * uMetre * kept;
  vec3 middle = thing.xyz + vec3(0.0, MIDDLE * size, 0.0);
  // Nothing stands so close that it hides the view.
  size *= step(ELBOW_ROOM * size, distanceTo(middle));
#ifdef CASTER
  mat3 axes = uSunAxes;
#else
  mat3 axes = cardAxes(uParallel ? -uForward : normalize(uEye - middle));
#endif
#ifdef STONES
  vCard = vec4(kind, 0.0, 1.0, 1.0);
#else
  vec3 shapes = uShapes[int(kind)];
  vCard = vec4(kind, shapes.x + floor(vLots.x * shapes.y), spriteReach(shapes.z * between(GIRTHS, vLots.y), vec2(axes[1].y, axes[2].y)));
#endif
  vThing = vec4(middle, size);
  vWorld = middle + axes * vec3(position.xy * vCard.zw * size, 0.0);
#ifdef CASTER
  gl_Position = vec4(squeezed(toSunSpace(vWorld).xy), 0.0, 1.0);
#else
  gl_Position = projectionMatrix * (viewMatrix * vec4(vWorld, 1.0));
#endif
}
