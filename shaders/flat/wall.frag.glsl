// The block's sides in the styles that have no sun.

#include "../common/antialias.glsl"
#include "../terrain/colormap.glsl"

uniform vec3 uWallColour;

in vec3 vWorld;
in float vGroundY;
in vec3 vNormal;
out vec4 fragment;

void main() {
  float wet = antialiasedStep(vWorld.y - vGroundY) * step(1e-6, vWorld.y - vGroundY);
  vec3 colour = mix(uWallColour, seaColour(0.6), wet);
  fragment = vec4(colour * (0.88 + 0.05 * vNormal.z - 0.08 * vNormal.x), 1.0);
}
