// The skyline towards the sun. It holds for any elevation of the sun, so only a new azimuth needs a new bake.

uniform vec2 uSunward;

void main() {
  vec2 start = (0.5 + 0.5 * vScreen) * uCells;
  float near = 1.2 * max(uMapSize.x / uCells.x, dFdx(vScreen.x) * 0.5 * uMapSize.x);
  fragment = encodeHorizon(skyline(start, surfaceY(start), uSunward, near, 1.2, 56));
}
