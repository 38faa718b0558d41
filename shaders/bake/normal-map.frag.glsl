// Bakes the normal map. It has a texel for each cell, not each sample: 4096 cells fit any GPU, and repeat exactly if the map wraps.

#include "../terrain/heights.glsl"

out vec4 fragment;

void main() {
  vec4 corners = cellCorners(ivec2(gl_FragCoord.xy));
  vec2 rise = 0.5 * vec2(corners.y - corners.x + corners.w - corners.z, corners.z - corners.x + corners.w - corners.y);
  vec2 slope = rise * uHeightScale * uCells / uMapSize;
  fragment = vec4(0.5 - 0.5 * slope * inversesqrt(1.0 + dot(slope, slope)), 0.0, 1.0);
}
