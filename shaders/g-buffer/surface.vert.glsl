// The ground, and the bed under any water.

#include "../terrain/cdlod.glsl"
#include "../terrain/heights.glsl"

in vec3 position;

void main() {
  // Mirroring turns triangles over, and so does swapping the patch's axes.
  vec4 vertex = morphVertex(mirrorSign().x == mirrorSign().y ? position.xz : position.zx);
  emitVertex(vertex.xy, worldY(vertex.z));
}
