import { type Overlay, SANS } from './overlay.ts';

/** Breaks text into lines that fit a width in the current font. */
function wrapped(ctx: CanvasRenderingContext2D, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ctx.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A heading and a sentence, in the band below the subject's room. */
export function captionOverlay(title: string, sentence: string): Overlay {
  return (ctx, { viewport: { width, height, safeArea } }) => {
    const top = safeArea.y + safeArea.height;
    const unit = (height - top) / 100;
    ctx.fillStyle = '#171b21';
    ctx.fillRect(0, top, width, height - top);
    Object.assign(ctx, {
      fillStyle: '#f0b95a',
      font: `600 ${22 * unit}px ${SANS}`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    ctx.fillText(title, width / 2, top + 24 * unit);
    Object.assign(ctx, { fillStyle: '#e9ecef', font: `${15.5 * unit}px ${SANS}` });
    const lines = wrapped(ctx, sentence, width - 24 * unit);
    for (const [n, line] of lines.entries())
      ctx.fillText(line, width / 2, top + (lines.length > 2 ? 47 + 19 * n : 54 + 22 * n) * unit);
  };
}
