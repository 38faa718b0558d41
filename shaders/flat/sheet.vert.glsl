in vec3 position;

void main() {
  vec4 vertex = morphedVertex(position.xz);
  place(vertex.xy, worldY(vertex.w));
}
