// A quad that covers the whole target.

in vec3 position;
out vec2 vScreen;

void main() {
  vScreen = position.xy;
  gl_Position = vec4(position.xy, 1.0, 1.0);
}
