// Lays cloud and fog over the lit picture.

void main() {
  Hit hit = hitHere();
  Ray ray = rayThrough(gl_FragCoord.xy);
  float limit = hit.kind == NOTHING ? ENDLESS : hit.away;
  vec2 span = weatherAlong(ray.origin, ray.direction, limit);
  if (span.y <= span.x && (hit.kind != NOTHING || uWeatherBounded)) discard;
  fragment = throughWeather(ray.origin, ray.direction, limit, uWeatherSteps, vec4(dice().x, quietDice().yzw));
}
