import type { Landscape } from '../viewer/landscape.ts';
import type { Store } from '../viewer/store.ts';
import type { Commands } from './input/commands.ts';
import type { Modes } from './input/modes.ts';
import type { Layout } from './layout.ts';

/** What every part of the page is built on. */
export interface Page {
  readonly store: Store;
  readonly landscape: Landscape;
  readonly layout: Layout;
  readonly modes: Modes;
  readonly commands: Commands;
}
