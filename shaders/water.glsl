// The light from a level water surface.

const float OCEAN_DEPTH = 0.3;

vec3 waterLight(vec3 world, vec3 bed, float depth, vec3 view, float sunlit, float skyView) {
  // Depth is a share of the relief, so that shallows and deeps both show on any map.
  vec3 body = toLinear(seaColour(1.0 - exp(-13.0 * depth)));
  vec3 albedo = mix(body * 0.75, bed * mix(vec3(1.0), toLinear(seaColour(0.0)) + 0.25, min(1.0, 0.6 + 400.0 * depth)), 0.8 * exp(-170.0 * depth));
  vec3 light = albedo * (uSunlight * max(uSun.y, 0.0) * mix(sunlit, 1.0, 0.25) + uSkylight * skyView);

  vec2 ripple = texture(uGrain, world.xz * vec2(23.0, 41.0)).rg + texture(uGrain, world.zx * vec2(131.0, 89.0)).gr - 1.0;
  float breeze = 0.1 + 0.2 * texture(uGrain, world.xz * 2.0).b;
  vec3 normal = normalize(vec3(breeze * ripple.x, 1.0, breeze * ripple.y));
  vec3 mirrored = reflect(view, normal);
  float fresnel = 0.03 + 0.97 * pow(1.0 - clamp(-dot(view, normal), 0.0, 1.0), 5.0);
  // Among mountains, a low reflection shows their dark sides and not the sky.
  float open = smoothstep(0.0, 0.25, abs(mirrored.y) + 0.25 - 1.6 * sqrt(max(0.985 - skyView, 0.0)));
  vec3 reflection = mix(uSkylight * 0.2, sky(mirrored), 0.35 + 0.65 * open);
  float toSun = max(dot(mirrored, uSun), 0.0);
  // Seen from straight above, a high sun would glare on all the water at once.
  reflection += uSunlight * sunlit * smoothstep(0.0, 0.25, 1.0 + view.y) * (2.0 * pow(toSun, 900.0) + 0.15 * pow(toSun, 60.0));
  return mix(light, reflection, min(fresnel, 0.7));
}
