// The ground, and the bed under any water.

#include "../common/camera.glsl"
#include "../terrain/cdlod.glsl"
#include "../terrain/clipmap.glsl"
#include "../terrain/heights.glsl"

in vec3 position;

// In metres.
const float SEA_SLACK = 0.01;

void main() {
  // Mirroring turns triangles over, and so does swapping the patch's axes.
  vec4 vertex = morphVertex(mirrorSign().x == mirrorSign().y ? position.xz : position.zx);
#ifdef NEAR_DETAIL
  // A river slopes, so no level plane can stand in for it. Here the mesh lies on all water but the sea.
  if (vertex.w > uSeaSurface + vHeightMorph + SEA_SLACK * uMetre / uHeightScale && clipmapLevelAt(worldXZ(vertex.xy)) > 0.0) vertex.z = vertex.w;
#endif
  emitVertex(vertex.xy, worldY(vertex.z));
}
