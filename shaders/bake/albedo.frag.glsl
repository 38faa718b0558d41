// Bakes the land's albedo as seen from afar, with its share of forest in alpha. Reflections and indirect light read it.

#include "../terrain/heights.glsl"
#include "../materials/cover-sampler.glsl"
#include "../materials/detail-noise.glsl"
#include "../materials/ground.glsl"

in vec2 vScreen;
out vec4 fragment;

void main() {
  vec2 xz = 0.5 * vScreen * uMapSize;
  vec3 world = vec3(xz.x, groundY(xz), xz.y);
  float footprint = dFdx(xz.x);
  CoverSample site = sampleCover(world, footprint);
  Ground ground = groundAt(world, footprint, site, broadNoiseAt(world, footprint));
  fragment = vec4(sqrt(ground.albedo), ground.forest);
}
