// The size and axes of a plant's billboard, which shows it from one of a few elevations. Lengths are in the plant's heights.

// How far a leaf can be before or behind the billboard.
const float IMPOSTOR_DEPTH = 0.8;
// Half a plant's height with a margin, and the room that a crown needs besides when seen aslant.
const float HALF_HEIGHT = 0.52;
const float CROWN_ROOM = 0.15;
// Straight above a plant, this picks which way its billboard faces.
const float TIE_BREAK = 1e-5;

// Half the billboard's width and height. `tilt` is the cosine and sine of the camera's elevation.
vec2 billboardHalfSize(float radius, vec2 tilt) {
  return vec2(radius, HALF_HEIGHT * tilt.x + radius * tilt.y * tilt.y + CROWN_ROOM * tilt.x * tilt.y);
}

// Rightwards, upwards and towards the camera. A billboard never leans back, so a tree seen from below stays upright.
mat3 billboardAxes(vec3 toCamera) {
  vec3 facing = normalize(vec3(toCamera.x + TIE_BREAK, max(toCamera.y, 0.0), toCamera.z));
  vec3 right = normalize(vec3(facing.z, 0.0, -facing.x));
  return mat3(right, cross(facing, right), facing);
}
