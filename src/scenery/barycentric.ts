// Barycentric interpolation.
/** A height within a cell of the mesh, whose flat triangles split it from south-west to north-east, as PlaneGeometry's do. */
export function interpolateOnTriangles(
  northWest: number,
  northEast: number,
  southWest: number,
  southEast: number,
  east: number,
  south: number,
): number {
  return east + south < 1
    ? northWest * (1 - east - south) + northEast * east + southWest * south
    : southEast * (east + south - 1) + northEast * (1 - south) + southWest * (1 - east);
}
