// The block's sides, hung from the patches at the map's edge.

#include "./cdlod.glsl"
#include "./heights.glsl"

// x runs along the patch's edge, and y is 1 at the top of the wall.
in vec3 position;
// The direction in which the wall faces.
in vec2 aOutward;

out float vGroundY;
out float vSurfaceY;
// Not declared flat: Metal imitates that by rewriting index buffers, which loses the context on older iPhones.
out vec3 vNormal;

void main() {
  vec2 across = max(aOutward, 0.0) * PATCH_CELLS;
  vec4 vertex = morphVertex(across + abs(aOutward.yx) * position.x);
  vGroundY = worldY(vertex.z);
  vSurfaceY = worldY(vertex.w);
  vNormal = vec3(aOutward.x, 0.0, aOutward.y);
  emitVertex(vertex.xy, position.y > 0.5 ? vSurfaceY : uOcean ? worldY(uSeaSurface) : -BASE_DEPTH);
}
