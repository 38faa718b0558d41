// The mesh follows the bed. Where that is under water, the ray stops short at the level surface.

in vec2 vCell;
in vec3 vWorld;
in float vGlide;

void main() {
  float away = distanceTo(vWorld);
  float depth = worldY(max(waterAt(vCell), uHeightRange.x) + vGlide) - vWorld.y;
  float descent = uParallel ? -uForward.y * away : uEye.y - vWorld.y;
  float surfaced = depth > 0.0 && descent > depth ? away * (1.0 - depth / descent) : away;
  recordGround(surfaced);
}
