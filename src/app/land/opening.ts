import { needsNewHeights } from '../../recipe/recipe.ts';
import { describeFailure } from '../../worker/failures.ts';
import { byId } from '../dom.ts';
import type { TracePicture } from '../draw/entry.ts';
import { dismiss, warn } from '../messages.ts';
import type { Page } from '../page.ts';
import type { FileSelection } from './open-file.ts';

/** `massif view FILE` serves the file and its sidecars beside the page, and names them in the query. */
function servedFiles(): FileSelection | undefined {
  const names = new URLSearchParams(location.search).getAll('file');
  if (!names[0]) return undefined;
  // A reload must bring back the scene as it was left, and not open the file afresh.
  history.replaceState(history.state, '', location.pathname + location.hash);
  async function fetchFile(n: number, signal: AbortSignal): Promise<File> {
    const response = await fetch(`./opened-file${n || ''}`, { signal });
    if (!response.ok) throw new Error('Only “massif view” serves files to this page.');
    return new File([await response.blob()], names[n]);
  }
  return { names, load: (signal) => Promise.all(names.map((_, n) => fetchFile(n, signal))) };
}

/** Opens files that are dropped anywhere on the page, or chosen with the Open button. That code loads on first use. */
export function wireOpening(page: Page, trace: TracePicture | undefined): void {
  const { store, commands } = page;
  function open(source: FileSelection | undefined): void {
    if (!source) return;
    import('./open-file.ts').then(
      ({ openFiles }) => openFiles(page, trace, source),
      (error: unknown) => warn('task failed', `${source.names[0]} could not be opened. ${describeFailure(error)}`),
    );
  }
  const openAll = (files: File[]): void =>
    open(files[0] && { names: files.map(({ name }) => name), load: async () => files });
  const picker = byId<HTMLInputElement>('file');
  commands.define({ open: () => picker.click() });
  picker.addEventListener('change', () => {
    openAll([...(picker.files ?? [])]);
    picker.value = '';
  });
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) document.body.classList.remove('dropping');
  });
  addEventListener('drop', (event) => {
    document.body.classList.remove('dropping');
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    openAll(files);
  });
  store.subscribe((before) => {
    if (needsNewHeights(before, store.recipe)) dismiss('opened');
  });
  open(servedFiles());
}
