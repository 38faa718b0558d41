// Finds the angle of the horizon in one direction, by ray marching over the heights.

#include "../terrain/heights.glsl"

in vec2 vScreen;

// Within this many cells, the nearest sample would be too far off the line.
const float EXACT_CELLS = 12.0;

float surfaceY(vec2 xz) {
  vec2 position = mapUv(xz) * uCells;
  return copyY(worldY(max(heightAt(position), waterAt(position))), xz);
}

// The point that this texel stands for, in a texture that spans `maps` each way.
vec2 bakedPoint(float maps) {
  return ((0.5 + 0.5 * vScreen) * maps - 0.5) * uMapSize;
}

// The tangent of the horizon's angle, from `steps` samples between `near` and `far`, spaced ever wider.
float horizonTangent(vec2 start, float y, vec2 direction, float near, float far, int steps) {
  float growth = pow(far / near, 1.0 / float(steps - 1));
  float top = worldY(uHeightRange.y) - y;
  float steepest = 0.0;
  float dist = near;
  int n = 0;
  for (; n < steps && dist < EXACT_CELLS * cellSize(); n++, dist *= growth) {
    vec2 xz = start + direction * dist;
    if (distanceOffMap(xz) == 0.0) steepest = max(steepest, (copyY(worldY(heightAt(mapUv(xz) * uCells)), xz) - y) / dist);
  }
  for (; n < steps && steepest * dist < top; n++, dist *= growth) {
    vec2 xz = start + direction * dist;
    if (distanceOffMap(xz) > 0.0) break;
    steepest = max(steepest, (nearestGroundY(xz) - y) / dist);
  }
  return steepest;
}
