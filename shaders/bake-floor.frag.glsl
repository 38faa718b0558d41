// The block's outline against the sun, as seen from the floor around it.

uniform vec2 uSunward;

const int STEPS = 48;

void main() {
  vec2 start = 0.5 * FLOOR_SPAN * vScreen;
  float tangent = 0.0;
  // Three bearings blur the shadow's sides, more so further from the block.
  for (int ray = -1; ray <= 1; ray++) {
    vec2 direction = normalize(uSunward + 0.05 * float(ray) * vec2(-uSunward.y, uSunward.x)) + 1e-6;
    vec2 toSides = (0.5 * uMapSize * sign(direction) - start) / direction;
    vec2 fromSides = toSides - uMapSize / abs(direction);
    float enters = max(max(fromSides.x, fromSides.y), 0.001);
    float leaves = min(toSides.x, toSides.y);
    float steepest = 0.0;
    for (int n = 0; n < STEPS && enters < leaves; n++) {
      float share = float(n) / float(STEPS);
      float away = mix(enters, leaves, share * share);
      vec2 at = clamp((start + direction * away) / uMapSize + 0.5, 0.0, 1.0) * uCells;
      steepest = max(steepest, (worldY(max(sampleHeight(ivec2(at)), uSeaSurface)) + BASE_DEPTH) / away);
    }
    tangent += min(steepest, 8.0) / 3.0;
  }
  fragment = encodeHorizon(tangent);
}
