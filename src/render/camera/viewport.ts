/** A rectangle in pixels, from the top left. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The size of a picture, and its safe area: the part that the subject is fitted to. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly safeArea: Rectangle;
  /** Pixels for each CSS pixel of a typical screen, which sizes lines and the legend. */
  readonly lineScale: number;
}

/** A picture's lines and legend are sized as in a window whose shorter side is this long. */
const TYPICAL_WINDOW = 800;

/** A viewport in which `picture` shows just what a saved picture of its shape would. */
export function viewportAround(width: number, height: number, picture: Rectangle): Viewport {
  return { width, height, safeArea: picture, lineScale: Math.min(picture.width, picture.height) / TYPICAL_WINDOW };
}

export function wholeViewport(width: number, height: number): Viewport {
  return viewportAround(width, height, { x: 0, y: 0, width, height });
}

/** The same view with `ratio` times the pixels along each side. */
export function scaleViewport({ width, height, safeArea, lineScale }: Viewport, ratio: number): Viewport {
  return {
    width: Math.max(1, Math.round(width * ratio)),
    height: Math.max(1, Math.round(height * ratio)),
    safeArea: {
      x: safeArea.x * ratio,
      y: safeArea.y * ratio,
      width: safeArea.width * ratio,
      height: safeArea.height * ratio,
    },
    lineScale: lineScale * ratio,
  };
}

export function middleOf({ x, y, width, height }: Rectangle): [number, number] {
  return [x + width / 2, y + height / 2];
}

/** The largest rectangle of this width over height in the middle of `room`. */
export function fitWithin(room: Rectangle, aspect: number): Rectangle {
  const width = Math.min(room.width, room.height * aspect);
  const height = width / aspect;
  return { x: room.x + (room.width - width) / 2, y: room.y + (room.height - height) / 2, width, height };
}
