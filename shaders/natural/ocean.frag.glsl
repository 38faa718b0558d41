// The sea's surface, out to the horizon.

void main() {
  Ray ray = rayThrough(gl_FragCoord.xy);
  float away = (worldY(uSeaSurface) - ray.origin.y) / ray.direction.y;
  if (ray.direction.y >= 0.0 || away <= 0.0) discard;
  recordGround(min(away, ENDLESS));
}
