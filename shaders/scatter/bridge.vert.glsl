// A bridge's mesh, which is in world units already, as the eye sees it or, with SHADOW_PASS, the sun.

#include "./shadow-map.glsl"

in vec3 position;
in vec3 normal;
// In depths of the deck: along the bridge, up or across it, and above its arch. Then the part that the face is.
in vec4 masonry;

uniform mat4 projectionMatrix;
uniform mat4 viewMatrix;

out vec3 vWorld;
out vec3 vNormal;
out vec4 vMasonry;

void main() {
  vWorld = position;
  vNormal = normal;
  vMasonry = masonry;
#ifdef SHADOW_PASS
  gl_Position = vec4(warpShadowMap(toLightSpace(position).xy), 0.0, 1.0);
#else
  gl_Position = projectionMatrix * (viewMatrix * vec4(position, 1.0));
#endif
}
