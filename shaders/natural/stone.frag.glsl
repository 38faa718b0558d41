// A stone is an ellipsoid with slices cut off it, found exactly along the ray.

const int CUTS = 14;
const float GOLDEN_ANGLE = 2.3999632;

void main() {
  vec3 world = onCard();
  vec3 view = -toViewer(world);
  vec3 radii = vThing.w * mix(vec3(0.6, 0.45, 0.6), vec3(0.95, 0.75, 0.95), vLots.xyz);
  vec3 origin = (world - vThing.xyz) / radii;
  vec3 direction = view * vThing.w / radii;
  float middle = -dot(origin, direction) / dot(direction, direction);
  vec3 nearest = origin + middle * direction;
  float inside = 1.0 - dot(nearest, nearest);
  if (inside <= 0.0) discard;

  vec2 span = middle + vec2(-1.0, 1.0) * sqrt(inside / dot(direction, direction));
  vec3 normal = origin + span.x * direction;
  uint key = uint(dot(round(vLots.xy * 256.0 - 0.5), vec2(1.0, 256.0))) * uint(CUTS);
  for (int cut = 0; cut < CUTS; cut++) {
    vec4 lots = hashed(key + uint(cut));
    float angle = GOLDEN_ANGLE * float(cut) + 6.0 * vLots.z;
    vec3 face = normalize(vec3(cos(angle), 2.2 - 3.4 * sqrt((float(cut) + 0.5) / float(CUTS)), sin(angle)) + lots.xyz - 0.5);
    float approach = dot(face, direction);
    float meets = (mix(0.55, 0.88, lots.w) - dot(face, origin)) / approach;
    if (approach > 0.0) span.y = min(span.y, meets);
    else if (meets > span.x) {
      span.x = meets;
      normal = face;
    }
  }
  if (span.x > span.y) discard;
  vec3 point = origin + span.x * direction;
  vec3 tint = exp(0.9 * (vLots.w - 0.5) + (vLots.x - 0.5) * vec3(0.2, 0.0, -0.25)) / TINT_RANGE;
  found(STONE, world + span.x * vThing.w * view, tint, smoothstep(-0.6, 0.4, point.y), normalize((normal + 0.5 * point) / radii));
}
