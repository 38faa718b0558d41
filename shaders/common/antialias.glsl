// Analytic antialiasing of lines and edges.

// 1 inside a line of this width and 0 outside, both measured in pixels.
float lineCoverage(float offset, float width) {
  return clamp(0.5 * max(width, 1.0) + 0.5 - offset, 0.0, 1.0) * min(width, 1.0);
}

// 1 where the value is positive, with an edge one pixel wide.
float antialiasedStep(float value) {
  return clamp(0.5 + value / max(fwidth(value), 1e-20), 0.0, 1.0);
}
