// Turns light into a picture. This is the only place where style `natural` leaves linear light.

uniform sampler2D uLight;
uniform float uExposure;

// The film's contrast, and how sharply its highlights roll off.
const float CONTRAST = 1.07;
const float SHOULDER = 2.4;
const float MID_GREY = 0.2;
// Film's colours bleed a little into one another, so that a very bright one turns white.
const float BLEED = 0.03;
const float SHARPNESS = 1.3;
const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);

vec4 lightAt(vec2 offset) {
  return textureLod(uLight, (gl_FragCoord.xy + offset) / vec2(textureSize(uLight, 0)), 0.0);
}

float brightnessAt(vec2 offset) {
  vec4 light = lightAt(offset);
  return sqrt(min(uExposure * dot(light.rgb, LUMINANCE), 1.0)) + light.a;
}

// A single sample has jagged edges, so it is blurred along them.
vec4 smoothed() {
  vec4 corners = vec4(brightnessAt(vec2(-0.5)), brightnessAt(vec2(0.5, -0.5)), brightnessAt(vec2(-0.5, 0.5)), brightnessAt(vec2(0.5)));
  vec2 along = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
  vec2 reach = 0.55 * along / max(length(along), 0.2);
  return 0.5 * (lightAt(reach) + lightAt(-reach));
}

// The mean of many samples is a little soft, so it is sharpened as a camera's pictures are.
float sharpening() {
  float around = 0.25 * (brightnessAt(vec2(-0.5)) + brightnessAt(vec2(0.5, -0.5)) + brightnessAt(vec2(-0.5, 0.5)) + brightnessAt(vec2(0.5)));
  float here = brightnessAt(vec2(0.0));
  return lightAt(vec2(0.0)).a < 0.99 ? 1.0 : clamp(1.0 + SHARPNESS * (here - around) / (here - 0.9), 0.75, 1.2);
}

void main() {
#ifdef SMOOTH_EDGES
  vec4 light = smoothed();
#else
  vec4 light = texelFetch(uLight, ivec2(gl_FragCoord.xy), 0);
#endif
#ifdef SHARPEN
  light.rgb *= sharpening();
#endif
  vec3 exposed = max(light.rgb, 0.0) * uExposure / max(light.a, 1e-4);
  exposed = mix(exposed, vec3(dot(exposed, LUMINANCE)), BLEED);
  vec3 toned = MID_GREY * pow(exposed / MID_GREY + 1e-9, vec3(CONTRAST));
  toned *= pow(1.0 + pow(toned, vec3(SHOULDER)), vec3(-1.0 / SHOULDER));
  fragment = light.a * vec4(dither(toSrgb(toned)), 1.0);
}
