in vec3 position;

void main() {
  // Mirroring turns triangles over, and so does swapping the patch's axes.
  vec4 vertex = morphedVertex(handedness().x == handedness().y ? position.xz : position.zx);
  place(vertex.xy, worldY(vertex.z));
}
