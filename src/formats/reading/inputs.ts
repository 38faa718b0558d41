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

/** Finds the sidecars of a file among many, such as a.prj or a.asc.prj for a.asc, each with its extension. */
export function indexSidecars<File extends Pick<InputFile, 'name'>>(
  files: readonly File[],
): (name: string) => { file: File; extension: string }[] {
  const byStem = new Map<string, { file: File; extension: string }[]>();
  for (const file of files) {
    const name = file.name.toLowerCase();
    const ending = SIDECAR.exec(name);
    if (!ending) continue;
    const stem = name.slice(0, ending.index);
    byStem.set(stem, [...(byStem.get(stem) ?? []), { file, extension: ending[1] }]);
  }
  return (name) => {
    const whole = name.replace(/\.gz$/i, '').toLowerCase();
    return [...new Set([withoutExtension(whole), whole])].flatMap((stem) => byStem.get(stem) ?? []);
  };
}
