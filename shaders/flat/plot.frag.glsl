// Style `plot`, a pgfplots surface: no light, and colours over the whole height range.

#include "../common/antialias.glsl"
#include "../terrain/colormap.glsl"
#include "../terrain/heights.glsl"

in vec2 vCell;

// 0 faceted, 1 interp, 2 flat, 3 mesh.
uniform int uShading;
// The outline's width in pixels.
uniform float uPlotLine;
// Water's colours are kept for the sea.
uniform bool uPlotCoast;
// Cells from one line to the next.
uniform float uPlotStride;

out vec4 fragment;

void main() {
  vec2 cell = cellAt(vCell);
  float height = uShading == 1 ? heightAt(vCell) : dot(cellCorners(ivec2(cell)), vec4(0.25));
  float relief = max(uHeightRange.y - uHeightRange.x, 1e-20);
  vec3 colour = colormap((height - uHeightRange.x) / relief);
  if (uPlotCoast) colour = height < uShore ? seaColour((uShore - height) / max(uShore - uHeightRange.x, 0.1 * relief)) : landColour(altitudeOf(height));

  vec2 ruled = vCell / uPlotStride;
  vec2 cellsPerPixel = vec2(length(vec2(dFdx(ruled.x), dFdy(ruled.x))), length(vec2(dFdx(ruled.y), dFdy(ruled.y))));
  vec2 offset = abs(fract(ruled + 0.5) - 0.5) / cellsPerPixel;
  // On a fine grid the lines are thinned so that they do not swallow the cells.
  float width = uPlotLine * min(1.0, 128.0 * uPlotStride / max(uCells.x, uCells.y));
  vec2 lines = vec2(lineCoverage(offset.x, width), lineCoverage(offset.y, width));
  // Cells near a pixel in size would beat against the pixel grid, so there the lines give way to their mean.
  lines = mix(lines, min(width * cellsPerPixel, 1.0), smoothstep(0.3, 0.6, cellsPerPixel));
  float outline = lines.x + lines.y - lines.x * lines.y;

  if (uShading == 0) colour *= 1.0 - 0.2 * outline;
  fragment = vec4(colour, uShading == 3 ? outline : 1.0);
}
