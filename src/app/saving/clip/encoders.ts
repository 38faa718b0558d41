export type ClipFormat = 'video' | 'mp4' | 'webm' | 'gif';

/** Compresses each frame as it comes, so memory grows only with the finished file. */
export interface Encoder {
  readonly extension: string;
  readonly type: string;
  /** Takes what the canvas now shows as the next frame. */
  add(): Promise<void>;
  finish(): Promise<Uint8Array>;
  /** Frees an encoder that will not be finished. */
  cancel(): Promise<void>;
}

/** A GIF counts time in hundredths of a second, which 20 frames a second divide evenly. */
export const FRAME_RATES = { video: 30, gif: 20 };

/** In a second. Forest and rock in motion need several times what an encoder would choose. */
const BITS = { base: 3e6, perPixel: 7 };

/** Ordered (Bayer) dithering, which hides banding in the sky and stays put from frame to frame. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => (rank - 7.5) / 2);

async function gifEncoder(ctx: CanvasRenderingContext2D): Promise<Encoder> {
  const { GIFEncoder, applyPalette, quantize } = await import('gifenc');
  const gif = GIFEncoder();
  const { width, height } = ctx.canvas;
  return {
    ...{ extension: 'gif', type: 'image/gif' },
    async add() {
      const { data } = ctx.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      for (let y = 0, i = 0; y < height; y++)
        for (let x = 0; x < width; x++, i += 4)
          for (let n = 0; n < 3; n++) data[i + n] += DITHER[4 * (y & 3) + (x & 3)];
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay: 1000 / FRAME_RATES.gif });
    },
    async finish() {
      gif.finish();
      return gif.bytes();
    },
    async cancel() {},
  };
}

async function videoEncoder({ canvas }: CanvasRenderingContext2D, wanted: ClipFormat): Promise<Encoder> {
  const { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Mp4OutputFormat, Output, WebMOutputFormat } =
    await import('./video.ts');
  const bitrate = Math.round(BITS.base + BITS.perPixel * canvas.width * canvas.height);
  const codecs = [
    ...(wanted === 'webm' ? [] : (['avc'] as const)),
    ...(wanted === 'mp4' ? [] : (['vp9', 'vp8'] as const)),
  ];
  const codec = await getFirstEncodableVideoCodec(codecs, {
    width: canvas.width,
    height: canvas.height,
    bitrate,
  });
  if (!codec)
    throw new Error(
      'This browser cannot encode that kind of video at this size. Try another format or size, or a GIF.',
    );
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate });
  output.addVideoTrack(source, { frameRate: FRAME_RATES.video });
  await output.start();
  let frames = 0;
  return {
    ...{ extension: format.fileExtension.slice(1), type: format.mimeType },
    add: () => source.add(frames++ / FRAME_RATES.video, 1 / FRAME_RATES.video),
    async finish() {
      await output.finalize();
      return new Uint8Array(output.target.buffer as ArrayBuffer);
    },
    cancel: async () => (output.state === 'started' ? output.cancel() : undefined),
  };
}

/** `video` is MP4 where the browser can encode it, and else WebM. */
export function encoderFor(format: ClipFormat, ctx: CanvasRenderingContext2D): Promise<Encoder> {
  return format === 'gif' ? gifEncoder(ctx) : videoEncoder(ctx, format);
}
