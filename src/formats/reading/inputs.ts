/** A file on disk, in an archive or dropped on the page. Its bytes are loaded only if they are needed. */
export interface InputFile {
  /** With its folders, if it has any. */
  readonly name: string;
  load(): Promise<Uint8Array>;
}

/** The ending of a file that only describes another: a header, a coordinate system, a world file, a mask, overviews. */
const SIDECAR =
  /\.(hdr|prj|aux\.xml|msk|wld|(tf|pg|jg|wp|bl|bp|bq|ft|er)w|(tiff?|png|jpe?g|webp|bil|exr)w|ovr|stx|clr|rrd|aux)$/i;

export function isSidecar(name: string): boolean {
  return SIDECAR.test(name);
}

export function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^./\\]*$/, '');
}

/** The extension under which `other` is a sidecar of the file `name`, if it is one: `prj` for a.prj or a.asc.prj beside a.asc. */
export function sidecarExtension(name: string, other: string): string | undefined {
  const [whole, candidate] = [name.replace(/\.gz$/i, ''), other].map((text) => text.toLowerCase());
  const ending = isSidecar(candidate) ? SIDECAR.exec(candidate)?.[0] : undefined;
  const belongs = ending && [whole, withoutExtension(whole)].includes(candidate.slice(0, -ending.length));
  return belongs ? ending.slice(1) : undefined;
}
