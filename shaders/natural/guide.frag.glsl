// Lays the picture that is being traced over the developed one.

uniform sampler2D uGuide;

void main() {
  Hit hit = hitHere();
  if (hit.kind == NOTHING || hit.kind == WALL || offMap(hit.world.xz) > 0.0) discard;
  vec2 at = onMap(hit.world.xz);
  vec4 guide = textureLod(uGuide, vec2(at.x, 1.0 - at.y), log2(pixelWidth(hit.away) * float(textureSize(uGuide, 0).x)));
  fragment = GUIDE_OPACITY * guide.a * vec4(guide.rgb, 1.0);
}
