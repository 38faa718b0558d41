import { type Controller, GUI } from 'lil-gui';
import { cropsGeneratedLand } from '../../recipe/crop-window.ts';
import { number } from '../../recipe/kinds.ts';
import { applies, kebabCase, PARAMETERS, type Parameter, type ParameterName } from '../../recipe/parameters.ts';
import { describeWrongValue, type Recipe } from '../../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../../recipe/sizes.ts';
import { fieldOfViewOf } from '../../render/camera/pose.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { lowestElevation } from '../../viewer/moves.ts';
import type { Store } from '../../viewer/store.ts';
import { applySeed } from '../camera/find-view.ts';
import { byId, element, iconButton } from '../dom.ts';
import { isCropped, shownPart } from '../land/shown-part.ts';
import { dismiss, notify, warn } from '../messages.ts';
import type { Page } from '../page.ts';
import { canReliefFollow, changeFor, type PanelContext, preferencesAfter } from './dependent-changes.ts';
import { type ControlName, controlsIn, FOLDER_TITLES, type FolderName, type Section } from './folders.ts';
import { addHelp, showHelpOnRequest } from './help-tips.ts';
import { Slider, type SliderBinding } from './slider.ts';
import { stopsEditor } from './stops-editor.ts';
import { CLOCK, DAYLIGHT, sunAt, timeOfDay } from './time-of-day.ts';

/** A file's extent may have more digits than its field has room for. */
const MOST_DIGITS = 7;

const TIME_OF_DAY = {
  ...number(DAYLIGHT.min, DAYLIGHT.min, DAYLIGHT.max, DAYLIGHT.step),
  label: 'Time of day',
  help: 'Moves the sun, from sunrise at 6:00 to sunset at 18:00.',
  notation: CLOCK,
};

function shownValue(recipe: Recipe, name: ControlName): unknown {
  if (name === 'timeOfDay') return timeOfDay(recipe);
  if (name === 'extent' && String(recipe.extent).length > MOST_DIGITS + 1)
    return Number(recipe.extent.toPrecision(MOST_DIGITS));
  return name === 'seed' ? String(recipe.seed) : recipe[name];
}

/** What an automatic value stands for, where the recipe alone can tell. */
function automaticValue(recipe: Recipe, name: ControlName): number | undefined {
  if (name === 'fieldOfView') return Number(fieldOfViewOf({ ...recipe, fieldOfView: 0 }).toFixed(1));
  return name === 'cropHeight' ? recipe.crop : undefined;
}

/** Relief follows Extent only as far as its own range goes. */
function noteReliefLimit(relief: number | undefined): void {
  if (relief !== PARAMETERS.relief.min && relief !== PARAMETERS.relief.max) dismiss('relief');
  else notify('relief', `Relief has stopped at its limit of ${relief} m, so the slopes change with Extent.`);
}

function controllerFor(folder: GUI, name: ParameterName, panel: PanelContext): Controller {
  const { store } = panel;
  const parameter: Parameter = PARAMETERS[name];
  const binding = {
    get value(): unknown {
      return shownValue(store.recipe, name);
    },
    set value(input: unknown) {
      // A seed is read when it is complete: tidying it under the caret would swallow each space typed.
      if (parameter.kind === 'seed') return;
      const value = parameter.read(input) ?? store.recipe[name];
      const changes = changeFor(name, value, panel);
      store.edit(changes, { preferences: preferencesAfter(name, value, store) });
      if (name === 'extent') noteReliefLimit(changes.relief);
    },
    get automaticValue(): number | undefined {
      return automaticValue(store.recipe, name);
    },
    commit: (): void => store.commit(),
    revert: (): void => store.revert(),
  };
  if (parameter.kind === 'number') return new Slider(folder, binding as SliderBinding, parameter);
  if (parameter.kind !== 'choice') return folder.add(binding, 'value');
  const options = parameter.options.filter((option) => name !== 'size' || Number(option) <= MAX_VIEWER_SIZE);
  return folder.add(binding, 'value', options);
}

function timeOfDaySlider(folder: GUI, store: Store): Slider {
  const binding = {
    get value(): number {
      return timeOfDay(store.recipe);
    },
    set value(hours: number) {
      // From the gesture's start, so that dragging back brings the same sun back.
      store.edit(sunAt(hours, store.committed));
    },
    commit: (): void => store.commit(),
    revert: (): void => store.revert(),
  };
  return new Slider(folder, binding, TIME_OF_DAY);
}

function addControl(folder: GUI, name: ControlName, panel: PanelContext): Controller {
  const { store } = panel;
  const { label, help, unit }: Pick<Parameter, 'label' | 'help' | 'unit'> =
    name === 'timeOfDay' ? TIME_OF_DAY : PARAMETERS[name];
  const controller = name === 'timeOfDay' ? timeOfDaySlider(folder, store) : controllerFor(folder, name, panel);
  controller.name(label).onFinishChange(() => store.commit());
  if (unit) controller.$name.append(' ', element('small', {}, unit));
  addHelp(controller.domElement, kebabCase(name), help);
  controller.domElement.dataset.parameter = kebabCase(name);
  // lil-gui's own label is a reference, which checkers discount once it has scrolled out of sight.
  controller.domElement.querySelector('input, select')?.setAttribute('aria-label', label);
  return controller;
}

/** lil-gui's text field, taken over so that the seed is applied on Enter or on leaving it. */
function wireSeed(controller: Controller, { store, commands }: Page): void {
  const input = controller.domElement.querySelector('input') as HTMLInputElement;
  controller.domElement.addEventListener('input', (event) => event.stopPropagation(), true);
  input.addEventListener('change', () => {
    const seed = PARAMETERS.seed.read(input.value);
    if (seed === undefined) warn('seed', describeWrongValue('seed', input.value, PARAMETERS.seed));
    else {
      dismiss('seed');
      applySeed(store, seed);
    }
    controller.updateDisplay();
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    controller.updateDisplay();
    input.blur();
  });
  const dice = iconButton('dice', 'Another seed', () => commands.run('dice'));
  controller.$widget.append(Object.assign(dice, { className: 'repeats' }));
}

/** Builds a control for every parameter in the table, and keeps them in step with the store. */
export function buildPanel(page: Page, contextOf: () => ViewContext | undefined): void {
  const { store } = page;
  const link = iconButton('link', 'Relief follows extent', () => {
    const { preferences } = store.scene;
    store.apply({}, { preferences: { ...preferences, reliefUnlinked: !preferences.reliefUnlinked } });
  });
  const panel: PanelContext = {
    store,
    get context(): ViewContext | undefined {
      return contextOf();
    },
  };
  const gui = new GUI({ container: byId('gui'), title: 'Parameters', touchStyles: 0 });
  const controllers = new Map<ControlName, Controller>();
  const rows = new Map<ControlName, HTMLElement>();
  function fill(folder: GUI, section: Section): GUI {
    for (const name of controlsIn(section)) {
      const controller = name === 'stops' ? undefined : addControl(folder, name, panel);
      if (controller) controllers.set(name, controller);
      rows.set(name, controller?.domElement ?? folder.$children.appendChild(stopsEditor(store)));
    }
    return folder;
  }
  fill(gui, 'main');
  const folders = new Map(
    (Object.keys(FOLDER_TITLES) as FolderName[]).map((name) => [
      name,
      fill(gui.addFolder(FOLDER_TITLES[name]).close(), name),
    ]),
  );
  folders.get('crop')?.$children.prepend(byId('crop-row'));
  showHelpOnRequest(page.layout);
  wireSeed(controllers.get('seed') as Controller, page);
  controllers.get('relief')?.$name.after(link);

  function showWhatApplies(): void {
    for (const [name, row] of rows) {
      // Moving Crop switches on the fine detail that it needs.
      const recipe = name === 'crop' ? ({ ...store.recipe, fineDetail: 'erosion' } as const) : store.recipe;
      row.hidden = !applies(name === 'timeOfDay' ? 'sunElevation' : name, recipe, store.file !== undefined);
    }
    const { whole, spacing } = shownPart(store);
    for (const [n, name] of (['crop', 'cropHeight'] as const).entries())
      (controllers.get(name) as Slider).setRange({
        metres: spacing && spacing[n] * ([whole.width, whole.height][n] - 1),
      });
    link.hidden = !canReliefFollow(store);
    link.ariaPressed = String(!store.scene.preferences.reliefUnlinked);
    const [elevation, detail] = (['elevation', 'detail'] as const).map((name) => controllers.get(name) as Slider);
    elevation.setRange({ min: lowestElevation(store.recipe) });
    if (store.land) detail.setRange({ max: mostDetail(store.land.field, store.recipe, MAX_VIEWER_SIZE) });
    for (const folder of folders.values())
      folder.show(folder.$children.querySelector(':scope > :not([hidden])') !== null);
  }
  /** Whoever opens a file most often crops it next, and a cropped link shows the way back to the whole. */
  function offerCropping(): void {
    folders.get('crop')?.open(store.file !== undefined || isCropped(store));
  }

  store.subscribe((before, fileBefore) => {
    for (const [name, controller] of controllers)
      if ([shownValue, automaticValue].some((read) => read(before, name) !== read(store.recipe, name)))
        controller.updateDisplay();
    showWhatApplies();
    const nowCropped = isCropped(store) && !cropsGeneratedLand(before);
    if (Boolean(fileBefore) !== Boolean(store.file) || (!store.file && nowCropped)) offerCropping();
  });
  showWhatApplies();
  offerCropping();
}
