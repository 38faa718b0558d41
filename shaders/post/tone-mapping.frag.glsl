// Exposure and filmic tone mapping. This is the only place where style `natural` leaves linear light.

#include "../common/dither.glsl"
#include "../common/maths.glsl"
#include "../common/srgb.glsl"

uniform sampler2D uLight;
uniform float uExposure;

out vec4 fragment;

// The tone curve's contrast, and how sharply its highlights roll off.
const float CONTRAST = 1.16;
const float SHOULDER = 2.4;
const float MID_GREY = 0.2;
// The channels mix a little, so that a very bright colour turns white.
const float CROSSTALK = 0.03;
// An edge is blurred this many pixels along, and less if its contrast is below this.
const float EDGE_REACH = 0.55;
const float FAINT_EDGE = 0.2;
// Sharpening changes a pixel's light by no more than these factors, and treats none as darker than this.
const float SHARPNESS = 1.1;
const vec2 SHARPENED = vec2(0.75, 1.2);
const float DARKEST = 0.1;
const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);

vec4 lightAt(vec2 offset) {
  return textureLod(uLight, (gl_FragCoord.xy + offset) / vec2(textureSize(uLight, 0)), 0.0);
}

// Alpha counts too, so that the outline of a transparent picture is an edge.
float brightnessAt(vec2 offset) {
  vec4 light = lightAt(offset);
  return sqrt(min(uExposure * dot(light.rgb, LUMINANCE), 1.0)) + light.a;
}

vec4 cornerBrightness() {
  return vec4(brightnessAt(vec2(-0.5)), brightnessAt(vec2(0.5, -0.5)), brightnessAt(vec2(-0.5, 0.5)), brightnessAt(vec2(0.5)));
}

// A single sample has jagged edges, so it is blurred along them, in the manner of FXAA.
vec4 antialiased() {
  vec4 corners = cornerBrightness();
  vec2 along = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
  vec2 reach = EDGE_REACH * along / max(length(along), FAINT_EDGE);
  return 0.5 * (lightAt(reach) + lightAt(-reach));
}

// The mean of many samples is a little soft, so it gets an unsharp mask.
float sharpening() {
  float here = brightnessAt(vec2(0.0));
  float excess = (here - dot(cornerBrightness(), vec4(0.25))) / (here - lightAt(vec2(0.0)).a + DARKEST);
  return clamp(1.0 + SHARPNESS * excess, SHARPENED.x, SHARPENED.y);
}

void main() {
#ifdef ANTIALIAS
  vec4 light = antialiased();
#else
  vec4 light = texelFetch(uLight, ivec2(gl_FragCoord.xy), 0);
#endif
#ifdef SHARPEN
  light.rgb *= sharpening();
#endif
  vec3 exposed = max(light.rgb, 0.0) * uExposure / max(light.a, EPSILON);
  exposed = mix(exposed, vec3(dot(exposed, LUMINANCE)), CROSSTALK);
  vec3 toned = MID_GREY * pow(exposed / MID_GREY + EPSILON, vec3(CONTRAST));
  toned *= pow(1.0 + pow(toned, vec3(SHOULDER)), vec3(-1.0 / SHOULDER));
  fragment = light.a * vec4(dither(toSrgb(toned)), 1.0);
}
