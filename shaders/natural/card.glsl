// The ray that meets a card of scatter.vert.glsl, and what becomes of the point that it finds.

in vec3 vWorld;
in vec4 vThing;
in vec4 vCard;
in vec4 vLots;

// A number of the thing's own. Its lots are whole 256ths, which rounding rids of what interpolation adds.
uint cardKey() {
  return uint(dot(round(vLots.xy * 256.0 - 0.5), vec2(1.0, 256.0)));
}

#ifdef CASTER
out vec4 unused;

// The squeeze bends the card's inside, so the point is found from the pixel.
vec3 onCard() {
  return uShadowCentre + uSunAxes * vec3(unsqueezed(2.0 * gl_FragCoord.xy / uShadowSide - 1.0), toSunSpace(vThing.xyz).z);
}

vec3 toViewer(vec3 world) {
  return uSun;
}

void found(int kind, vec3 world, vec3 albedo, float openness, vec3 normal) {
  unused = vec4(0.0);
  gl_FragDepth = shadowDepth(toSunSpace(world).z);
}
#else
vec3 onCard() {
  return vWorld;
}

vec3 toViewer(vec3 world) {
  return uParallel ? -uForward : normalize(uEye - world);
}

void found(int kind, vec3 world, vec3 albedo, float openness, vec3 normal) {
  recordHit(kind, distanceTo(world), albedo, openness, normal);
}
#endif
