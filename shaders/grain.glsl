// Detail finer than the heights, from one tiling texture: its slope in r and g, its value in b, and tree crowns in a.

uniform sampler2D uGrain;

// A tilt for the normal in xyz, and a value from −1 to 1 in w. Steep ground takes it from the side, so nothing stretches.
// `frequency` is a whole number, so that a wrapping map shows no seam.
vec4 grain(vec3 world, vec3 normal, float frequency) {
  vec3 at = world * frequency;
  vec3 dx = dFdx(at);
  vec3 dy = dFdy(at);
  vec3 weights = max(normal * normal - 0.22, 0.0);
  weights /= weights.x + weights.y + weights.z;
  vec4 sum = vec4(0.0);
  if (weights.y > 0.0) sum.xzw += weights.y * (textureGrad(uGrain, at.xz, dx.xz, dy.xz).rgb * 2.0 - 1.0);
  if (weights.x > 0.0) sum.zyw += weights.x * (textureGrad(uGrain, at.zy, dx.zy, dy.zy).rgb * 2.0 - 1.0);
  if (weights.z > 0.0) sum.xyw += weights.z * (textureGrad(uGrain, at.xy, dx.xy, dy.xy).rgb * 2.0 - 1.0);
  // Where the whole texture is a few pixels wide, its repeats would show as a grid.
  return sum * inversesqrt(dot(weights, weights)) * (1.0 - smoothstep(0.03, 0.12, sqrt(length(dx) * length(dy))));
}
