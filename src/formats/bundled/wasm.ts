// The library's build bundles each file of this folder with the packages that it names. Those import Node's modules or
// fetch WebAssembly from beside themselves, which a user's bundler could not follow without settings.

/** The address is a file's in the site, and holds the code itself in the library. */
export async function wasmAt(address: string): Promise<Uint8Array> {
  if (!address.startsWith('data:')) return new Uint8Array(await (await fetch(address)).arrayBuffer());
  // A page's Content Security Policy may forbid fetching it.
  return Uint8Array.from(atob(address.slice(address.indexOf(',') + 1)), (letter) => letter.charCodeAt(0));
}
