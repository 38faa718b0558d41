import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { buildSaveMenu } from './menu.ts';
import type { Purpose } from './purposes.ts';
import { saveScreenshot } from './screenshot.ts';

/** The commands that save a file. Each dialog's code loads on first use, and gives the function that opens it. */
export function wireSaving(page: Page): void {
  const withExport = onDemand('Exporting', async () => (await import('./export-dialog.ts')).buildExportDialog(page));
  const withPoster = onDemand('Posters', async () => (await import('./poster/dialog.ts')).buildPosterDialog(page));
  const withClip = onDemand('Videos', async () => (await import('./clip/dialog.ts')).buildClipDialog(page));
  const exportFor = (purpose?: Purpose) => (): void => withExport((show) => show(purpose));
  page.commands.define({
    screenshot() {
      if (page.modes.current !== 'frame' || byId<HTMLFormElement>('picture-form').reportValidity())
        saveScreenshot(page);
    },
    save: buildSaveMenu(),
    poster: () => withPoster((show) => show()),
    clip: () => withClip((show) => show()),
    'export-game': exportFor('game'),
    'export-print': exportFor('print'),
    'export-map': exportFor('map'),
    'export-data': exportFor('data'),
    'export-latex': exportFor('latex'),
    export: exportFor(),
  });
}
