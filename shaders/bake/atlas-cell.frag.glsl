// Nearness to the viewer, openness to the sky, and the leaf's tone, which is 0 for bark.
in vec3 vLeaf;
out vec4 fragment;

void main() {
  fragment = vec4(vLeaf, 1.0);
}
