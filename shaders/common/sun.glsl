// The direction of the sun.

uniform vec3 uSun;
// Rightwards, upwards and towards the sun.
uniform mat3 uSunAxes;
// Towards the sun along the ground, as x and z.
uniform vec2 uSunward;
