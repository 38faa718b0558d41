import { LASTING_MODES, type ModeName, type Modes, TEMPORARY_MODES } from './modes.ts';

interface Command {
  /** The modes in which it runs. In any other, the page first leaves that mode. */
  readonly modes: readonly ModeName[];
  readonly key?: string;
  /** How the help sheet lists its key. */
  readonly label?: string;
}

const ALL = [...LASTING_MODES, ...TEMPORARY_MODES];
/** Cropping holds the camera above the land. */
const FREE_CAMERA = ALL.filter((mode) => mode !== 'crop');
/** Picking a spot needs a camera that stays in its place. */
const STEERING = FREE_CAMERA.filter((mode) => mode !== 'pick');

/** The page's fixed buttons and its shortcuts run these. A command's name is its button's id. */
const COMMANDS = {
  dice: { modes: ALL, key: 'n', label: 'New seed' },
  draw: { modes: LASTING_MODES, key: 'd', label: 'Draw' },
  how: { modes: LASTING_MODES, key: 'm', label: 'How it is made' },
  undo: { modes: ALL },
  redo: { modes: ALL },
  screenshot: { modes: [...LASTING_MODES, 'frame'], key: 'p', label: 'Save a picture' },
  save: { modes: ALL },
  'picture-options': { modes: ALL },
  'drop-frame': { modes: ALL },
  refine: { modes: LASTING_MODES, key: 'r', label: 'Refine the picture on screen' },
  poster: { modes: LASTING_MODES },
  clip: { modes: LASTING_MODES },
  export: { modes: LASTING_MODES, key: 'x', label: 'Export in any format' },
  'export-game': { modes: LASTING_MODES },
  'export-print': { modes: LASTING_MODES },
  'export-map': { modes: LASTING_MODES },
  'export-data': { modes: LASTING_MODES },
  'export-latex': { modes: LASTING_MODES },
  open: { modes: LASTING_MODES, key: 'o', label: 'Open a file' },
  'close-file': { modes: LASTING_MODES },
  'crop-box': { modes: ALL },
  'crop-view': { modes: LASTING_MODES },
  'crop-whole': { modes: LASTING_MODES },
  'copy-link': { modes: ALL, key: 'l', label: 'Copy the link' },
  'save-all': { modes: ALL },
  'find-view': { modes: ['view', 'frame'], key: 'v', label: 'Find a view' },
  'view-block': { modes: STEERING },
  'view-top': { modes: FREE_CAMERA, key: '1', label: 'Top view' },
  'view-isometric': { modes: FREE_CAMERA, key: '2', label: 'Isometric view' },
  'view-low': { modes: FREE_CAMERA, key: '3', label: 'Low view' },
  'view-reset': { modes: FREE_CAMERA, key: '0', label: 'Reset the view' },
  turntable: { modes: STEERING, key: 't', label: 'Turntable' },
  fly: { modes: STEERING, key: 'f', label: 'Fly' },
  stand: { modes: FREE_CAMERA, key: 'g', label: 'Stand on the ground' },
  'toggle-panel': { modes: ALL, key: 'h', label: 'Hide or show the controls' },
  help: { modes: LASTING_MODES, key: '?', label: 'This sheet' },
} as const satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const SHORTCUTS = (Object.entries(COMMANDS) as [CommandName, Command][]).flatMap(([name, { key, label }]) =>
  key && label ? [{ name, key, label }] : [],
);

export interface CommandHandler {
  run(): void;
  enabled?(): boolean;
  pressed?(): boolean;
}

/** Runs the commands, and keeps their buttons showing whether each is enabled and pressed. */
export class Commands {
  readonly #modes: Modes;
  readonly #handlers = new Map<CommandName, CommandHandler>();

  constructor(modes: Modes) {
    this.#modes = modes;
    modes.subscribe(() => this.updateButtons());
  }

  define(handlers: Partial<Record<CommandName, CommandHandler | (() => void)>>): void {
    for (const [name, handler] of Object.entries(handlers) as [CommandName, CommandHandler | (() => void)][]) {
      this.#handlers.set(name, typeof handler === 'function' ? { run: handler } : handler);
      document.getElementById(name)?.addEventListener('click', () => this.run(name));
    }
    this.updateButtons();
  }

  run(name: CommandName): void {
    const [handler, { modes }] = [this.#handlers.get(name), COMMANDS[name] as Command];
    if (!handler || handler.enabled?.() === false || this.#modes.active?.busy) return;
    if (!modes.includes(this.#modes.current)) this.#modes.leave();
    handler.run();
    this.updateButtons();
  }

  updateButtons(): void {
    for (const [name, { enabled, pressed }] of this.#handlers) {
      const button = document.getElementById(name);
      if (enabled) button?.toggleAttribute('disabled', !enabled());
      if (pressed) button?.setAttribute('aria-pressed', String(pressed()));
    }
  }
}
