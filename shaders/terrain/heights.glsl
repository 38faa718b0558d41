// Reads the heights. Bilinear filtering is done by hand with texelFetch, because many phones cannot filter float textures.

// Up to 2 × 2 pages, because 4097 samples exceed the 4096 that every GPU allows.
uniform highp sampler2DArray uHeights;
uniform ivec2 uPageSize;
uniform highp sampler2D uLakes;

// The last sample on each axis.
uniform vec2 uCells;
// The map in world units; its longer side is 1 and its centre is the origin.
uniform vec2 uMapSize;
uniform vec2 uHeightRange;
// World units for each unit of height. The lowest point is at y = 0.
uniform float uHeightScale;
uniform float uSeaSurface;
uniform bool uShowLakes;
// Copies of the map lie all round it: plain ones, or each the mirror image of its neighbours.
uniform bool uTiled;
uniform bool uMirrored;
// The world height above which the copies are flattened.
uniform float uFoothills;
// The sea runs on past the map's edges.
uniform bool uOcean;

float sampleHeight(ivec2 at) {
  ivec2 page = ivec2(greaterThanEqual(at, uPageSize));
  return texelFetch(uHeights, ivec3(at - page * uPageSize, page.x + 2 * page.y), 0).r;
}

// North-west, north-east, south-west and south-east.
vec4 cellCorners(ivec2 cell) {
  return vec4(sampleHeight(cell), sampleHeight(cell + ivec2(1, 0)), sampleHeight(cell + ivec2(0, 1)), sampleHeight(cell + 1));
}

vec2 cellAt(vec2 position) {
  return clamp(floor(position), vec2(0.0), uCells - 1.0);
}

float heightAt(vec2 position) {
  vec2 cell = cellAt(position);
  vec2 within = clamp(position - cell, 0.0, 1.0);
  vec4 corners = cellCorners(ivec2(cell));
  vec2 sides = mix(corners.xy, corners.zw, within.y);
  return mix(sides.x, sides.y, within.x);
}

// The surface of the sea or lake here, which may be below the ground.
float waterAt(vec2 position) {
  if (!uShowLakes) return uSeaSurface;
  vec2 last = vec2(textureSize(uLakes, 0) - 1);
  return max(uSeaSurface, texelFetch(uLakes, ivec2(clamp(position / uCells, 0.0, 1.0) * last + 0.5), 0).r);
}

float worldY(float height) {
  return (height - uHeightRange.x) * uHeightScale;
}

// A world height of the map, as it stands in the copy that holds a point.
float copyY(float y, vec2 xz) {
  return any(greaterThan(abs(xz), 0.5 * uMapSize)) ? min(y, mix(uFoothills, y, FOOTHILL_FLATTENING)) : y;
}

// From (0, 0) at the north-west corner to (1, 1), in whichever copy the point lies.
vec2 mapUv(vec2 xz) {
  vec2 share = xz / uMapSize + 0.5;
  return uMirrored ? 1.0 - abs(1.0 - mod(share, 2.0)) : uTiled ? fract(share) : clamp(share, 0.0, 1.0);
}

// How far a point lies beyond the land's edge.
float distanceOffMap(vec2 xz) {
  return uTiled ? 0.0 : length(max(abs(xz) - 0.5 * uMapSize, 0.0));
}

// As `heightAt`, but on the mesh's flat triangles.
float meshHeight(vec2 position) {
  vec2 cell = cellAt(position);
  vec2 within = position - cell;
  float past = within.x + within.y - 1.0;
  ivec2 at = ivec2(cell);
  vec2 sides = past < 0.0 ? within : 1.0 - within.yx;
  vec2 diagonal = vec2(sampleHeight(at + ivec2(1, 0)), sampleHeight(at + ivec2(0, 1)));
  return sampleHeight(at + int(past >= 0.0)) * abs(past) + dot(diagonal, sides);
}

float groundY(vec2 xz) {
  return copyY(worldY(meshHeight(mapUv(xz) * uCells)), xz);
}

// From the nearest sample alone, for points far along a ray.
float nearestGroundY(vec2 xz) {
  return copyY(worldY(sampleHeight(ivec2(mapUv(xz) * uCells + 0.5))), xz);
}

float cellSize() {
  return uMapSize.x / uCells.x;
}
