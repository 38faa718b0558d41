// What the land is made of. src/scenery/ground-colour.ts is the same without the grain, for exported layers.

uniform vec3 uRock;
uniform vec3 uSand;
uniform vec3 uForest;
// How strongly the rock's layers differ in tone.
uniform float uBedding;
uniform float uSnowShare;
uniform float uForestShare;

struct Ground {
  vec3 albedo;
  vec3 normal;
  float snow;
};

// 1 for the `share` of the land that ranks highest. Noise frays the edge, but not at a share of 0 or 1.
float topShare(float rank, float share, float noise, float softness) {
  float fray = min(1.0, 6.0 * share);
  return smoothstep(-softness, softness, rank + noise * fray - mix(1.0 + softness, -softness, share));
}

Ground groundAt(float height, float aboveSea, vec3 normal, vec4 damp) {
  vec4 cover = coverAt(uGround, vec2(0.0));
  vec4 broad = grain(vWorld, normal, 3.0);
  vec4 middle = grain(vWorld.zyx, normal.zyx, 17.0).zyxw;
  vec4 fine = grain(vWorld, normal, 101.0);
  vec3 paved = paving();
  float altitude = altitudeOf(height);
  float moisture = damp.g;
  float hollow = damp.b * 2.0 - 1.0;
  float slope = damp.a;

  vec3 turf = toLinear(landColour(altitude + 0.07 * broad.w + 0.04 * middle.w));
  turf = mix(turf, uSand * 0.55, clamp(0.3 - 0.7 * moisture + 0.3 * broad.w + 0.2 * middle.w, 0.0, 0.5));
  turf *= 1.0 + 0.16 * middle.w + 0.22 * fine.w;

  // Strata follow the heights, bent a little, and show only as tone.
  float strata = texture(uGrain, vec2(0.37, 0.7 * altitude + 0.005 * broad.w)).b * 2.0 - 1.0;
  vec3 stone = mix(uRock, toLinear(landColour(min(altitude, 0.8))), 0.15);
  float crevice = length(middle.xyz) + length(fine.xyz);
  stone *= max(0.25, 1.12 + uBedding * strata + 0.3 * middle.w + 0.4 * fine.w - 0.2 * hollow - 0.5 * crevice);
  float rock = smoothstep(0.4, 0.52, cover.r + 0.24 * middle.w + 0.22 * fine.w + 0.1 * strata) * (1.0 - paved.g);

  // Loose material is scree on a slope, gravel beside a river, and sand along the sea.
  float scree = smoothstep(0.3, 0.9, cover.a + 0.3 * middle.w) * smoothstep(0.3, 0.55, slope) * smoothstep(0.2, 0.5, altitude);
  float gravel = smoothstep(0.02, 0.3, damp.r + 0.1 * fine.w * damp.r);
  float beach = (1.0 - smoothstep(0.002, 0.007, aboveSea + 0.003 * (middle.w + broad.w))) * (1.0 - smoothstep(0.25, 0.6, slope));
  vec3 albedo = mix(turf, mix(turf, uSand * 0.6, 0.3), cover.a * smoothstep(-0.2, 0.5, middle.w - broad.w));
  albedo = mix(albedo, mix(uRock, uSand, 0.35) * (1.0 + 0.2 * fine.w), max(0.7 * scree, 0.4 * gravel));
  albedo = mix(albedo, uSand * (1.0 + 0.06 * fine.w), beach);
  albedo = mix(albedo, stone, rock);

  // Each tree has a crown of its own, so a wood thins out into single trees. The crown's slope lights its sunny side.
  vec2 canopyAt = vWorld.xz * 59.0;
  float crown = texture(uGrain, canopyAt).a;
  vec2 crownSlope = vec2(texture(uGrain, canopyAt + vec2(0.004, 0.0)).a, texture(uGrain, canopyAt + vec2(0.0, 0.004)).a) - crown;
  float forest = topShare(cover.b, uForestShare, 0.22 * broad.w + 0.2 * middle.w + 0.22 * (crown - 0.45), 0.03);
  forest *= (1.0 - rock) * (1.0 - beach) * (1.0 - gravel) * (1.0 - paved.b);
  albedo = mix(albedo, mix(uForest, turf, 0.12 + 0.2 * broad.w) * (0.45 + 1.2 * crown) * (1.0 + 0.3 * middle.w), forest);

  float snow = topShare(cover.g, uSnowShare, 0.04 * middle.w + 0.025 * fine.w, 0.012);
  snow *= 1.0 - smoothstep(0.72, 0.86, cover.r - 0.35 * altitude * altitude + 0.25 * middle.w + 0.2 * fine.w - 0.15 * hollow + 0.14);
  snow *= 1.0 - paved.r;
  albedo = mix(albedo, vec3(0.62, 0.65, 0.71), snow);
  albedo = mix(albedo, 0.85 * mix(uSand, uRock, 0.3) * (1.0 + 0.12 * fine.w), paved.r);

  vec3 tilt = (0.8 * middle.xyz + 0.7 * fine.xyz) * mix(mix(0.22 * (1.0 - beach) * (0.4 + slope), 1.0, rock), 0.25, snow);
  tilt *= 1.0 - 0.8 * paved.r;
  tilt.xz += 3.0 * crownSlope * forest * (1.0 - snow);
  return Ground(albedo, normalize(normal - tilt + normal * dot(normal, tilt)), snow);
}
