// The land in the G-buffer. The mesh follows the bed; where that is under water, the ray stops short at the level surface.

#include "../common/camera.glsl"
#include "../terrain/clipmap.glsl"
#include "../terrain/heights.glsl"
#include "./write.glsl"

in vec2 vCell;
in vec3 vWorld;
in float vHeightMorph;

void main() {
  float dist = distanceTo(vWorld);
#ifdef NEAR_DETAIL
  float water = clipmapLevelAt(vWorld.xz) > 0.0 ? uSeaSurface : waterAt(vCell);
#else
  float water = waterAt(vCell);
#endif
  float depth = worldY(max(water, uHeightRange.x) + vHeightMorph) - vWorld.y;
  float descent = uOrthographic ? -uForward.y * dist : uEye.y - vWorld.y;
  float surfaced = depth > 0.0 && descent > depth ? dist * (1.0 - depth / descent) : dist;
  writeGround(surfaced);
}
