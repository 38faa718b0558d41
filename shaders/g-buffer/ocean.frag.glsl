// The sea's surface, out to the horizon, as a plane that the ray meets.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../terrain/heights.glsl"
#include "./write.glsl"

void main() {
  vec3 view = rayDirection(gl_FragCoord.xy);
  float dist = (worldY(uSeaSurface) - rayOrigin(gl_FragCoord.xy).y) / view.y;
  if (view.y >= 0.0 || dist <= 0.0) discard;
  writeGround(min(dist, FAR_DISTANCE));
}
