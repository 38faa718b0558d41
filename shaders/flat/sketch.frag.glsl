// Stands in for style `natural` while its shaders compile: the colormap, and a plain light.

uniform vec3 uSketchSun;

const float SHADE = 0.45;

void main() {
  float height = heightAt(vCell);
  vec3 land = landColour(altitudeOf(height)) * mix(SHADE, 1.0, dot(terrainNormal(), uSketchSun));
  fragment = vec4(waterAt(vCell) > height ? seaColour(0.5) : land, 1.0);
}
