// Finds how high the land stands against the sky in one direction.

in vec2 vScreen;
out vec4 fragment;

float surfaceY(vec2 position) {
  return worldY(max(heightAt(position), waterAt(position)));
}

// The tangent of the skyline's angle, from `steps` samples between `near` and `far`, spaced ever wider.
float skyline(vec2 start, float y, vec2 direction, float near, float far, int steps) {
  vec2 cellsPerUnit = uCells / uMapSize;
  float growth = pow(far / near, 1.0 / float(steps - 1));
  float top = worldY(uHeightRange.y) - y;
  float steepest = 0.0;
  float away = near;
  for (int n = 0; n < steps && steepest * away < top; n++, away *= growth) {
    vec2 at = start + direction * away * cellsPerUnit;
    if (uWrap) at = mod(at, uCells);
    else if (at != clamp(at, vec2(0.0), uCells)) break;
    // Close by, the nearest sample would be too far off the line.
    float height = away * cellsPerUnit.x < 8.0 ? heightAt(at) : sampleHeight(ivec2(at + 0.5));
    steepest = max(steepest, (worldY(height) - y) / away);
  }
  return steepest;
}

// The square root of the angle's sine, which spends the 8 bits on low suns.
vec4 encodeHorizon(float tangent) {
  return vec4(sqrt(tangent * inversesqrt(1.0 + tangent * tangent)));
}
