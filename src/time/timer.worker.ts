addEventListener('message', ({ data: [id, delay] }: MessageEvent<[number, number]>) => {
  setTimeout(() => postMessage(id), delay);
});
