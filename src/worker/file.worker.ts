import { encodePicture } from '../formats/picture-png.ts';
import { PNG_SIGNATURE, pngChunks, pngText, RECIPE_KEYWORD } from '../formats/png-chunks.ts';
import { parseRecipeJson } from '../formats/recipe-json.ts';
import { buffersIn, describeFailure, type FileReply, type FileRequest, type FileTasks } from './protocol.ts';

function send(reply: FileReply): void {
  postMessage(reply, { transfer: buffersIn(reply) });
}

async function perform({ task, request }: FileRequest): Promise<FileTasks[keyof FileTasks]['reply']> {
  if (task === 'encodePicture')
    return encodePicture(request.width, request.height, request.pixels, request.transparent, request.recipe);
  const bytes = new Uint8Array(await request.file.arrayBuffer());
  const isPng = PNG_SIGNATURE.every((byte, n) => bytes[n] === byte);
  const text = isPng ? pngText(pngChunks(bytes), RECIPE_KEYWORD) : new TextDecoder().decode(bytes);
  if (text === undefined) throw new Error('This PNG holds no Massif recipe.');
  return parseRecipeJson(text);
}

addEventListener('message', ({ data }: MessageEvent<FileRequest>) => {
  perform(data).then(
    (reply) => send({ type: 'done', reply }),
    (error: unknown) => send({ type: 'failed', message: describeFailure(error) }),
  );
});
