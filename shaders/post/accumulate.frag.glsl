// Accumulation: passes one sample on to the blender, which adds it to the running mean.

uniform sampler2D uLight;
out vec4 fragment;

void main() {
  fragment = texelFetch(uLight, ivec2(gl_FragCoord.xy), 0);
}
