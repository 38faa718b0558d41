// Volumetric cloud and fog, as a layer of their own.

#include "../common/camera.glsl"
#include "../common/maths.glsl"
#include "../common/sample-noise.glsl"
#include "../g-buffer/read.glsl"
#include "./cloud-density.glsl"
#include "./cloud-lighting.glsl"

out vec4 fragment;

void main() {
  Hit hit = readGBuffer();
  vec3 origin = rayOrigin(gl_FragCoord.xy);
  vec3 view = rayDirection(gl_FragCoord.xy);
  float limit = hit.kind == NOTHING ? FAR_DISTANCE : hitDistance();
  vec2 span = intersectWeather(origin, view, limit);
  if (span.y <= span.x && (hit.kind != NOTHING || uWeatherBounded)) discard;
  fragment = marchWeather(origin, view, limit, uWeatherSteps, vec4(sampleNoise().x, jitteredNoise().yzw));
}
