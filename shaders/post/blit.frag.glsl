// Copies an image.

uniform sampler2D uImage;
in vec2 vImage;
out vec4 fragment;

void main() {
  fragment = texture(uImage, vImage);
}
