// Blends one sample into the mean of those before it.

uniform sampler2D uLight;
out vec4 fragment;

void main() {
  fragment = texelFetch(uLight, ivec2(gl_FragCoord.xy), 0);
}
