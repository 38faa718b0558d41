// The block in section: bedded rock under a skin of soil, and water that darkens with depth.

uniform vec3 uRock;

in vec3 vWorld;
in float vGroundY;
in float vSurfaceY;
in vec3 vNormal;

void main() {
  float along = vWorld.x + vWorld.z;
  float buried = vGroundY - vWorld.y;
  float fold = 0.012 * texture(uGrain, vec2(0.11 * along, 0.3 * vWorld.y)).b - 0.2 * vGroundY * smoothstep(-BASE_DEPTH, 0.1, vWorld.y);
  float beds = texture(uGrain, vec2(0.04 * along, 5.0 * (vWorld.y + fold))).b * 2.0 - 1.0;
  float speckle = texture(uGrain, vec2(along, vWorld.y) * 19.0).b - 0.5;
  vec3 albedo = mix(uRock * vec3(0.8, 0.68, 0.56), vec3(0.14, 0.105, 0.08), 0.45) * (1.0 + 0.6 * beds + 0.25 * speckle);
  albedo *= mix(0.5, 1.0, smoothstep(0.001, 0.004, buried));
  float plinth = crisp(-0.62 * BASE_DEPTH - vWorld.y);
  albedo = mix(albedo, vec3(0.028, 0.027, 0.028), plinth);

  vec3 incident = uSunlight * (0.8 * max(dot(vNormal, uSun), 0.0) + 0.14 * uSun.y) + uSkylight * 0.85;
  float depth = (vSurfaceY - vWorld.y) / max(worldY(uHeightRange.y), 1e-9);
  vec3 water = toLinear(seaColour(1.0 - 0.75 * exp(-7.0 * depth))) * (0.5 * incident + 0.4 * (uSunlight * uSun.y + uSkylight));
  float wet = crisp(-buried) * step(1e-6, vSurfaceY - vGroundY);
  fragment = develop(throughAir(mix(albedo * incident, water, wet), vWorld, viewDirection(vWorld)));
}
