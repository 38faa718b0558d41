// The placeholder for style `natural` while its shaders compile: the colormap under a plain hillshade.

#include "../terrain/colormap.glsl"
#include "../terrain/heights.glsl"
#include "./terrain-maps.glsl"

uniform vec3 uPlaceholderSun;

out vec4 fragment;

const float SHADE = 0.45;

void main() {
  float height = heightAt(vCell);
  vec3 land = landColour(altitudeOf(height)) * mix(SHADE, 1.0, dot(terrainNormal(), uPlaceholderSun));
  fragment = vec4(waterAt(vCell) > height ? seaColour(0.5) : land, 1.0);
}
