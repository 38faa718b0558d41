// The land's colour from afar, and its forest in alpha, for reflections and for light thrown back by slopes.

in vec2 vScreen;

void main() {
  vec2 xz = 0.5 * vScreen * uMapSize;
  Spot spot = surveyed(vec3(xz.x, groundY(xz), xz.y), dFdx(xz.x));
  Ground ground = groundAt(spot, grainOf(spot.world, spot.normal, spot.footprint));
  fragment = vec4(sqrt(ground.albedo), ground.forest);
}
