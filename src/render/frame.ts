/** A rectangle in pixels, from the top left. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The size of a picture, and the part of it that the subject is fitted to. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly free: Rectangle;
  /** Pixels for each CSS pixel of a typical screen, which sizes lines and the legend. */
  readonly lineScale: number;
}

/** A picture's lines and legend are sized as in a window whose shorter side is this long. */
const TYPICAL_WINDOW = 800;

/** A frame in which `picture` shows just what a saved picture of its shape would. */
export function frameAround(width: number, height: number, picture: Rectangle): Frame {
  return { width, height, free: picture, lineScale: Math.min(picture.width, picture.height) / TYPICAL_WINDOW };
}

export function wholeFrame(width: number, height: number): Frame {
  return frameAround(width, height, { x: 0, y: 0, width, height });
}

/** The same view with `ratio` times the pixels along each side. */
export function scaleFrame({ width, height, free, lineScale }: Frame, ratio: number): Frame {
  return {
    width: Math.max(1, Math.round(width * ratio)),
    height: Math.max(1, Math.round(height * ratio)),
    free: { x: free.x * ratio, y: free.y * ratio, width: free.width * ratio, height: free.height * ratio },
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
