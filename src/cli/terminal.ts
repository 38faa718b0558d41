// Messages repeat text from links, archives and file names, which must not be able to steer a terminal.

/** Control codes, and the marks that reverse the direction of text. */
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** They are spelt as JSON spells them, so JSON stays valid. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One line of a result, on standard output. */
export function print(line: string): void {
  console.log(printable(line));
}

/** One line of a note or an error, on standard error. */
export function report(line: string): void {
  console.error(printable(line));
}
