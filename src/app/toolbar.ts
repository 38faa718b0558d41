import { applies } from '../recipe/parameters.ts';
import type { Store } from '../viewer/store.ts';
import { embedCode, linkTo } from './address.ts';
import { applySeed } from './camera/find-view.ts';
import { byId, textButton } from './dom.ts';
import { dismiss, notify, warn } from './messages.ts';
import type { Page } from './page.ts';

/** Short enough to read out or write down. */
const RANDOM_SEEDS = 1_000_000;
const OFFER_MS = 12_000;

function localAddressNote(): string {
  const local = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);
  return local ? ' Its address works on this computer only; for others, put Massif on a web host.' : '';
}

async function copyEmbedCode(store: Store): Promise<void> {
  if (store.file) {
    warn('link', `Nothing was copied, because embed code cannot carry the land from ${store.file.name}.`);
    return;
  }
  const code = embedCode(store);
  try {
    await navigator.clipboard.writeText(code);
    notify('link', `Embed code copied. Paste it into your page’s HTML.${localAddressNote()}`);
  } catch {
    warn('link', `The browser would not copy this. Paste it into your page’s HTML:\n${code}`);
  }
}

async function copyLink(store: Store): Promise<void> {
  const { file } = store;
  try {
    await navigator.clipboard.writeText(linkTo(store));
    if (file) warn('link', `Link copied, but a link cannot carry an imported file. Send ${file.name} with it.`);
    else
      notify(
        'link',
        `Link copied. It opens this landscape and this view.${localAddressNote()}`,
        OFFER_MS,
        textButton('Copy embed code', () => copyEmbedCode(store)),
      );
  } catch {
    warn('link', 'The browser would not copy the link. The address bar holds the same one.');
  }
}

function rollDice({ store, commands }: Page): void {
  const { file } = store;
  if (!file || applies('seed', store.recipe, true)) {
    applySeed(store, Math.floor(Math.random() * RANDOM_SEEDS));
    return;
  }
  const text = `A new seed would change nothing on ${file.name}, until you add Detail, Erosion or Clouds.`;
  notify(
    'dice',
    text,
    OFFER_MS,
    textButton('Close the file', () => commands.run('close-file')),
  );
}

/** The commands that only edit the recipe, copy it, or show a part of the page. */
export function wireToolbar(page: Page): void {
  const { store, layout, modes, commands } = page;
  commands.define({
    dice: () => rollDice(page),
    undo: { run: () => store.undo(), enabled: () => store.canUndo },
    redo: { run: () => store.redo(), enabled: () => store.canRedo },
    'copy-link': () => copyLink(store),
    'toggle-panel'() {
      // On a phone the panel takes the palette's place, and a pen with no palette would draw unawares.
      if (layout.isNarrow && modes.lasting === 'draw') modes.setLasting('view');
      layout.togglePanel();
    },
    help: () => byId<HTMLDialogElement>('help-dialog').showModal(),
  });
  store.subscribe((_, fileBefore) => fileBefore !== store.file && dismiss('dice'));
  for (const button of document.querySelectorAll('[data-close]'))
    button.addEventListener('click', () => button.closest('dialog')?.close());
}
