import { type Browser, chromium } from 'playwright-core';
import { report } from '../terminal.ts';
import { findBrowser } from './find-browser.ts';
import { GRAPHICS_FLAGS, type Graphics } from './graphics.ts';

export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];
/** The page's files come through the pipe that drives the browser, so it needs no host at all. */
const OFFLINE_FLAGS = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND'];

const NO_BROWSER =
  'Drawing a picture needs Chrome, Chromium or Edge, and none was found. Install one, or set MASSIF_BROWSER to the path of its program.';

/** Playwright's message holds the whole log of the launch. The browser's last complaint says the most. */
function reasonIn({ message }: Error): string {
  return (
    [...message.matchAll(/\]\[err\] (.+)/g)].at(-1)?.[1] ?? message.split('\n')[0].replace(/^browserType\.\w+: /, '')
  );
}

/** Starts the installed browser, in its sandbox wherever that works. */
export class Launcher {
  readonly program: string;
  /** Chromium has none for root. */
  #sandbox = process.getuid?.() !== 0;

  constructor() {
    const program = findBrowser();
    if (!program)
      throw new Error(process.platform === 'linux' ? `${NO_BROWSER} A snap is not looked for.` : NO_BROWSER);
    this.program = program;
  }

  async launch(graphics: Graphics): Promise<Browser> {
    try {
      return await chromium.launch({
        executablePath: this.program,
        args: [...QUIET_FLAGS, ...OFFLINE_FLAGS, ...GRAPHICS_FLAGS[graphics]],
        env: { ...process.env, ...(graphics === 'mesa' && { EGL_PLATFORM: 'surfaceless' }) },
        chromiumSandbox: this.#sandbox,
        // The command holds these itself, until its files are whole or gone.
        ...{ handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false },
      });
    } catch (error) {
      if (!this.#sandbox || !/sandbox|namespace/i.test((error as Error).message))
        throw new Error(
          `${this.program} did not start as Chrome, Chromium or Edge would. MASSIF_BROWSER can name another browser. The reason: ${reasonIn(error as Error)}`,
        );
      this.#sandbox = false;
      report('Note: This system does not allow the browser its sandbox, so it runs without. It loads only Massif.');
      return this.launch(graphics);
    }
  }
}
