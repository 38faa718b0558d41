// Style `slope`, the plasma demos' colouring: A · (w(u+1, v) − w(u, v)) + B, with A and B such that the whole palette is used.

#include "../terrain/colormap.glsl"
#include "../terrain/heights.glsl"
#include "./terrain-maps.glsl"

uniform vec2 uRiseRange;

out vec4 fragment;

void main() {
  ivec2 cell = ivec2(cellAt(vCell));
  float rise = sampleHeight(cell + ivec2(1, 0)) - sampleHeight(cell);
  // Where a pixel spans many samples, one of them would sparkle; the filtered normals give their mean.
  vec3 normal = terrainNormal();
  float meanRise = -normal.x / normal.y * uMapSize.x / (uCells.x * uHeightScale);
  rise = mix(rise, meanRise, smoothstep(1.0, 2.5, length(fwidth(vCell))));
  fragment = vec4(colormap((rise - uRiseRange.x) / max(uRiseRange.y - uRiseRange.x, 1e-20)), 1.0);
}
