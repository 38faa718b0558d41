// A plant is a picture from one of a few heights, on a card that faces the viewer. Lengths are in the plant's heights.

// How far a leaf can be before or behind the card.
const float SPRITE_DEPTH = 0.8;
// Half a plant's height with a margin, and the room that a crown needs besides when seen aslant.
const float HALF_HEIGHT = 0.52;
const float CROWN_ROOM = 0.15;
// Straight above a plant, this picks which way its card faces.
const float TIE_BREAK = 1e-5;

// Half the card's width and height. `tilt` is the cosine and sine of the viewer's elevation.
vec2 spriteReach(float radius, vec2 tilt) {
  return vec2(radius, HALF_HEIGHT * tilt.x + radius * tilt.y * tilt.y + CROWN_ROOM * tilt.x * tilt.y);
}

// Rightwards, upwards and towards the viewer. A card never leans back, so a tree seen from below stays upright.
mat3 cardAxes(vec3 toViewer) {
  vec3 facing = normalize(vec3(toViewer.x + TIE_BREAK, max(toViewer.y, 0.0), toViewer.z));
  vec3 right = normalize(vec3(facing.z, 0.0, -facing.x));
  return mat3(right, cross(facing, right), facing);
}
