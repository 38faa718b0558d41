// Lays the picture that is being traced over the tone-mapped one.

#include "../common/camera.glsl"
#include "../terrain/heights.glsl"
#include "../g-buffer/read.glsl"

uniform sampler2D uGuide;

out vec4 fragment;

void main() {
  Hit hit = readGBuffer();
  float dist = hitDistance();
  vec3 world = hitPosition(dist);
  if (hit.kind == NOTHING || hit.kind == WALL || distanceOffMap(world.xz) > 0.0) discard;
  vec2 at = mapUv(world.xz);
  vec4 guide = textureLod(uGuide, vec2(at.x, 1.0 - at.y), log2(pixelWidth(dist) * float(textureSize(uGuide, 0).x)));
  fragment = GUIDE_OPACITY * guide.a * vec4(guide.rgb, 1.0);
}
