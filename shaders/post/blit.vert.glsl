// Places an image in a rectangle of the tile.

in vec3 position;
// Left, bottom, width and height, where the tile runs from −1 to 1.
uniform vec4 uRectangle;
out vec2 vImage;

void main() {
  vImage = 0.5 + 0.5 * position.xy;
  gl_Position = vec4(uRectangle.xy + vImage * uRectangle.zw, 0.0, 1.0);
}
