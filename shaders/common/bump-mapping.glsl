// Bump mapping.

// A surface whose height has this slope laid over it.
vec3 bumpNormal(vec3 normal, vec3 slope) {
  return normalize(normal - slope + normal * dot(normal, slope));
}
