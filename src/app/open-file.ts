import { runFileTask } from '../worker/file-client.ts';
import { acceptReading } from './address.ts';
import { byId } from './dom.ts';
import { runTask } from './messages.ts';
import type { Store } from './store.ts';

/** Opens a file that is dropped anywhere on the page, or chosen with the Open button. */
export function wireOpening(store: Store): void {
  const picker = byId<HTMLInputElement>('file');

  function open(file: File | undefined): void {
    if (!file) return;
    runTask(`Opening ${file.name}…`, `${file.name} could not be opened.`, async (task) => {
      store.apply(acceptReading(await runFileTask('open', { file }, task)));
    });
  }

  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    open(picker.files?.[0]);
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
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
