// Small helpers for every shader of style `natural`.

const float TAU = 6.2831853;
// Keeps a division or a root away from 0.
const float EPSILON = 1e-9;
// The distance to the sky, or to the sea's horizon.
const float FAR_DISTANCE = 1e3;

// Four numbers from 0 to 1.
vec4 hash(uint key) {
  key = (key ^ key >> 16) * 0x7feb352du;
  key = (key ^ key >> 15) * 0x846ca68bu;
  return (vec4((uvec4(key ^ key >> 16) >> uvec4(0, 8, 16, 24)) & 255u) + 0.5) / 256.0;
}

// 1 below `from` and 0 above `to`.
float smoothFall(float from, float to, float value) {
  return 1.0 - smoothstep(from, to, value);
}

// The same, and its opposite, between a pair of values.
float smoothFall(vec2 span, float value) {
  return smoothFall(span.x, span.y, value);
}

float smoothRise(vec2 span, float value) {
  return smoothstep(span.x, span.y, value);
}

float mixPair(vec2 ends, float share) {
  return mix(ends.x, ends.y, share);
}

float saturate(float value) {
  return clamp(value, 0.0, 1.0);
}
