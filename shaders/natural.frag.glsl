// Sunlit land and water. One mesh carries both: water is wherever the ground lies below the sea's or a lake's surface.

vec3 waterLight(vec3 bed, float depth, vec3 view, float sunlit, float skyView) {
  // Depth is a share of the relief, so that shallows and deeps both show on any map.
  vec3 body = toLinear(seaColour(1.0 - exp(-13.0 * depth)));
  vec3 albedo = mix(body * 0.75, bed * mix(vec3(1.0), toLinear(seaColour(0.0)) + 0.25, min(1.0, 0.6 + 400.0 * depth)), 0.8 * exp(-170.0 * depth));
  vec3 light = albedo * (uSunlight * max(uSun.y, 0.0) * mix(sunlit, 1.0, 0.25) + uSkylight * skyView);

  vec2 ripple = texture(uGrain, vWorld.xz * vec2(23.0, 41.0)).rg + texture(uGrain, vWorld.zx * vec2(131.0, 89.0)).gr - 1.0;
  float breeze = 0.1 + 0.2 * texture(uGrain, vWorld.xz * 2.0).b;
  vec3 normal = normalize(vec3(breeze * ripple.x, 1.0, breeze * ripple.y));
  vec3 mirrored = reflect(view, normal);
  float fresnel = 0.03 + 0.97 * pow(1.0 - clamp(-dot(view, normal), 0.0, 1.0), 5.0);
  // Among mountains, a low reflection shows their dark sides and not the sky.
  float open = smoothstep(0.0, 0.25, abs(mirrored.y) + 0.25 - 1.6 * sqrt(max(0.985 - skyView, 0.0)));
  vec3 reflection = mix(uSkylight * 0.2, sky(mirrored), 0.35 + 0.65 * open);
  float toSun = max(dot(mirrored, uSun), 0.0);
  reflection += uSunlight * sunlit * (4.0 * pow(toSun, 400.0) + 0.6 * pow(toSun, 40.0));
  return mix(light, reflection, min(fresnel, 0.7));
}

void main() {
  float relief = max(uHeightRange.y - uHeightRange.x, 1e-20);
  float height = heightAt(vCell);
  float depth = max((waterAt(vCell) - height) / relief, -1.0);
  vec2 meander = texture(uGrain, vWorld.xz * 29.0).rg - 0.5;
  vec4 damp = coverAt(uDamp, 0.6 * meander);
  vec3 normal = terrainNormal();
  Ground ground = groundAt(height, min((height - uSeaSurface) / relief, 1.0), normal, damp);

  float sunlit = sunShare(texture(uSunHorizon, vCell / uCells).r);
  float skyView = texture(uSkyView, vCell / uCells).r;
  float facing = max(dot(ground.normal, uSun), 0.0) * smoothstep(-0.1, 0.1, dot(normal, uSun));
  // Light thrown back by the land around keeps shaded slopes from going flat and blue.
  vec3 bounce = (uSunlight * (0.25 + uSun.y) + uSkylight) * mix(vec3(0.075, 0.075, 0.045), vec3(0.14), ground.snow);
  float open = skyView * (0.6 + 0.4 * ground.normal.y) * (1.0 + 0.3 * dot(ground.normal.xz, uSun.xz));
  vec3 light = ground.albedo * (uSunlight * facing * sunlit + uSkylight * open + bounce * max(1.0 - open, 0.0));

  vec3 view = viewDirection(vWorld);
  float still = crisp(depth);
  float river = riverCover(damp.r) * (1.0 - ground.snow);
  vec3 water = waterLight(ground.albedo, max(depth + uSeaDeepening * still, 0.04 * damp.r * damp.r * exp(-100.0 * max(depth, 0.0))), view, sunlit, skyView);
  fragment = develop(throughAir(mix(light, water, max(still, river)), vWorld, view));
}
