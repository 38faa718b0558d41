// Finds how high the land stands against the sky in one direction.

in vec2 vScreen;
out vec4 fragment;

// Within this many cells, the nearest sample would be too far off the line.
const float EXACT_CELLS = 12.0;

float surfaceY(vec2 xz) {
  vec2 position = onMap(xz) * uCells;
  return worldY(max(heightAt(position), waterAt(position)));
}

// The point that this texel stands for, in a texture that spans `maps` each way.
vec2 bakedPoint(float maps) {
  return ((0.5 + 0.5 * vScreen) * maps - 0.5) * uMapSize;
}

// The tangent of the skyline's angle, from `steps` samples between `near` and `far`, spaced ever wider.
float skyline(vec2 start, float y, vec2 direction, float near, float far, int steps) {
  float growth = pow(far / near, 1.0 / float(steps - 1));
  float top = worldY(uHeightRange.y) - y;
  float steepest = 0.0;
  float away = near;
  int n = 0;
  for (; n < steps && away < EXACT_CELLS * cellSize(); n++, away *= growth) {
    vec2 xz = start + direction * away;
    if (offMap(xz) == 0.0) steepest = max(steepest, (worldY(heightAt(onMap(xz) * uCells)) - y) / away);
  }
  for (; n < steps && steepest * away < top; n++, away *= growth) {
    vec2 xz = start + direction * away;
    if (offMap(xz) > 0.0) break;
    steepest = max(steepest, (roughGroundY(xz) - y) / away);
  }
  return steepest;
}
