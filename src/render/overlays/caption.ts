import type { Overlay } from '../shot.ts';
import { SANS } from './pen.ts';

/** Breaks text into lines that fit a width in the pen's font. */
function wrapped(pen: CanvasRenderingContext2D, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A heading and a sentence, in the band below the subject's room. */
export function captionOf(title: string, sentence: string): Overlay {
  return (pen, { frame: { width, height, free } }) => {
    const top = free.y + free.height;
    const unit = (height - top) / 100;
    pen.fillStyle = '#171b21';
    pen.fillRect(0, top, width, height - top);
    Object.assign(pen, {
      fillStyle: '#f0b95a',
      font: `600 ${22 * unit}px ${SANS}`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    pen.fillText(title, width / 2, top + 24 * unit);
    Object.assign(pen, { fillStyle: '#e9ecef', font: `${15.5 * unit}px ${SANS}` });
    const lines = wrapped(pen, sentence, width - 24 * unit);
    for (const [n, line] of lines.entries())
      pen.fillText(line, width / 2, top + (lines.length > 2 ? 47 + 19 * n : 54 + 22 * n) * unit);
  };
}
