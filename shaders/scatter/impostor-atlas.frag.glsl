// Writes one texel of the impostor atlas.

// Nearness to the camera, ambient occlusion, and the leaf's tone, which is 0 for bark.
in vec3 vLeaf;
out vec4 fragment;

void main() {
  fragment = vec4(vLeaf, 1.0);
}
