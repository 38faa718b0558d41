// Sunlit land and water. One mesh carries both: water is wherever the ground lies below the sea's or a lake's surface.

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
  float colouring = max(depth + uSeaDeepening * still, 0.04 * damp.r * damp.r * exp(-100.0 * max(depth, 0.0)));
  // Towards the edge the sea becomes the open ocean that the backdrop paints.
  vec2 toEdge = 0.5 * uMapSize - abs(vWorld.xz);
  float offshore = uOcean ? still * (1.0 - smoothstep(0.0, 0.12, min(toEdge.x, toEdge.y))) : 0.0;
  vec3 water = waterLight(vWorld, ground.albedo, mix(colouring, OCEAN_DEPTH, offshore * offshore), view, mix(sunlit, 1.0, offshore), mix(skyView, 1.0, offshore));
  fragment = guided(develop(throughAir(mix(light, water, max(still, river)), vWorld, view)));
}
