// Blends volumetric cloud and fog over the lit picture.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sample-noise.glsl"
#include "../g-buffer/read.glsl"
#include "./cloud-density.glsl"
#include "./cloud-lighting.glsl"

out vec4 fragment;

void main() {
  Hit hit = readGBuffer();
  Ray ray = rayThrough(gl_FragCoord.xy);
  float limit = hit.kind == NOTHING ? FAR_DISTANCE : hit.dist;
  vec2 span = intersectWeather(ray.origin, ray.direction, limit);
  if (span.y <= span.x && (hit.kind != NOTHING || uWeatherBounded)) discard;
  fragment = marchWeather(ray.origin, ray.direction, limit, uWeatherSteps, vec4(sampleNoise().x, jitteredNoise().yzw));
}
