// Draws one plant into its column of the impostor atlas, once for each view.

#include "./billboard.glsl"

in vec3 position;
in vec2 aLeaf;

uniform float uColumn;
uniform float uRadius;

out vec3 vLeaf;

void main() {
  float view = float(gl_InstanceID);
  vec2 tilt = vec2(cos(view * VIEW_STEP), sin(view * VIEW_STEP));
  vec3 point = position - vec3(0.0, 0.5, 0.0);
  vec2 seen = vec2(point.x, point.y * tilt.x - point.z * tilt.y) / billboardHalfSize(uRadius, tilt);
  float nearness = (point.y * tilt.y + point.z * tilt.x) / IMPOSTOR_DEPTH;
  vLeaf = vec3(0.5 + 0.5 * nearness, aLeaf);
  gl_Position = vec4((2.0 * vec2(uColumn, view) + 1.0 + seen) / vec2(PLANT_VARIANTS, PLANT_VIEWS) - 1.0, -nearness, 1.0);
}
