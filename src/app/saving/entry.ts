import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { saveScreenshot } from './screenshot.ts';

/** The commands that save a file. Each dialog's code loads on first use, and gives the function that opens it. */
export function wireSaving(page: Page): void {
  function opener(name: string, build: () => Promise<() => void>): () => void {
    const withDialog = onDemand(name, build);
    return () => withDialog((show) => show());
  }
  page.commands.define({
    screenshot() {
      if (page.modes.current !== 'frame' || byId<HTMLFormElement>('picture-form').reportValidity())
        saveScreenshot(page);
    },
    export: opener('Exporting', async () => (await import('./export-dialog.ts')).buildExportDialog(page)),
    poster: opener('Posters', async () => (await import('./poster/dialog.ts')).buildPosterDialog(page)),
    clip: opener('Clips', async () => (await import('./clip/dialog.ts')).buildClipDialog(page)),
  });
}
