// The visible surface: the ground, or the water over it.

#include "../terrain/cdlod.glsl"
#include "../terrain/heights.glsl"

in vec3 position;

void main() {
  vec4 vertex = morphVertex(position.xz);
  emitVertex(vertex.xy, worldY(vertex.w));
}
