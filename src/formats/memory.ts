/** Each engine, WebAssembly and Node's threads say it in their own words. */
export function isOutOfMemory(error: unknown): boolean {
  const message = error instanceof Error ? error.message : String(error);
  return /allocation failed|out of memory|(cannot|could not|failed to) allocate|memory limit/i.test(message);
}
