import { type Controller, GUI } from 'lil-gui';
import {
  applies,
  GROUPS,
  kebabCase,
  PARAMETER_NAMES,
  PARAMETERS,
  type Parameter,
  type ParameterName,
} from '../../recipe/parameters.ts';
import { describeWrongValue, type Recipe } from '../../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../../recipe/sizes.ts';
import { fieldOfViewOf } from '../../render/camera/pose.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { lowestElevation } from '../../viewer/moves.ts';
import type { Store } from '../../viewer/store.ts';
import { byId, element, iconButton } from '../dom.ts';
import { dismiss, warn } from '../messages.ts';
import { chooseSize } from './chosen-size.ts';
import { canReliefFollow, changeFor, type PanelContext } from './dependent-changes.ts';
import { Slider } from './slider.ts';
import { stopsEditor } from './stops-editor.ts';

function controllerFor(folder: GUI, values: Record<string, unknown>, name: ParameterName): Controller {
  const parameter: Parameter = PARAMETERS[name];
  if (parameter.kind === 'number') return new Slider(folder, values, name, parameter);
  if (parameter.kind !== 'choice') return folder.add(values, name);
  return folder.add(
    values,
    name,
    parameter.options.filter((option) => name !== 'size' || Number(option) <= MAX_VIEWER_SIZE),
  );
}

/** An automatic value shows as the one that it stands for. */
function shownValue(recipe: Recipe, name: ParameterName): unknown {
  if (name === 'fieldOfView') return Number(fieldOfViewOf(recipe).toFixed(1));
  // A file's extent has more digits than the field has room for.
  if (name === 'extent' && recipe.extent >= 1000) return Math.round(recipe.extent);
  if (name === 'cropHeight') return recipe.cropHeight || recipe.crop;
  return name === 'seed' ? String(recipe.seed) : recipe[name];
}

function addControl(folder: GUI, name: ParameterName, panel: PanelContext): Controller {
  const { store } = panel;
  const parameter: Parameter = PARAMETERS[name];
  const values = Object.defineProperty({}, name, {
    get: () => shownValue(store.recipe, name),
    set(input: unknown): void {
      // A seed is read when it is complete: tidying it under the caret would swallow each space typed.
      if (parameter.kind !== 'seed') store.edit(changeFor(name, parameter.read(input) ?? store.recipe[name], panel));
    },
  });
  const controller = controllerFor(folder, values, name).name(parameter.label);
  controller.onFinishChange(() => store.commit());
  const help = element('p', { className: 'help', id: `help-${kebabCase(name)}` }, parameter.help);
  if (parameter.unit) controller.$name.append(' ', element('small', {}, parameter.unit));
  controller.domElement.append(help);
  controller.domElement.dataset.parameter = kebabCase(name);
  const control = controller.domElement.querySelector('input, select');
  control?.setAttribute('aria-describedby', help.id);
  // lil-gui's own label is a reference, which checkers discount once it has scrolled out of sight.
  control?.setAttribute('aria-label', parameter.label);
  return controller;
}

/** lil-gui's text field, taken over so that the seed is applied on Enter or on leaving it. */
function wireSeed(controller: Controller, store: Store): void {
  const input = controller.domElement.querySelector('input') as HTMLInputElement;
  controller.domElement.addEventListener('input', (event) => event.stopPropagation(), true);
  input.addEventListener('change', () => {
    const seed = PARAMETERS.seed.read(input.value);
    if (seed === undefined) warn('seed', describeWrongValue('seed', input.value, PARAMETERS.seed));
    else {
      dismiss('seed');
      store.apply({ seed });
    }
    controller.updateDisplay();
  });
  controller.$widget.append(iconButton('dice', 'Another seed', () => byId('dice').click()));
}

/** Builds a control for every parameter in the table, and keeps them in step with the store. */
export function buildPanel(store: Store, contextOf: () => ViewContext | undefined): void {
  const link = iconButton('link', 'Relief follows extent', () => {
    link.ariaPressed = String(!panel.reliefFollows);
  });
  link.ariaPressed = 'true';
  const panel: PanelContext = {
    store,
    get context(): ViewContext | undefined {
      return contextOf();
    },
    get reliefFollows(): boolean {
      return link.ariaPressed === 'true';
    },
  };
  const gui = new GUI({ container: byId('gui'), title: 'Parameters', touchStyles: 0 });
  const folders = new Map(
    Object.entries(GROUPS).map(([group, title]) => [group, group === 'main' ? gui : gui.addFolder(title).close()]),
  );
  const controllers = new Map<ParameterName, Controller>();
  const rows = new Map<ParameterName, HTMLElement>();
  // Strokes have the palette, and steps have a card of their own.
  for (const name of PARAMETER_NAMES.filter((each) => !['strokes', 'step', 'stepPoint'].includes(each))) {
    const folder = folders.get(PARAMETERS[name].group) as GUI;
    const controller = name === 'stops' ? undefined : addControl(folder, name, panel);
    const row = controller?.domElement ?? stopsEditor(store);
    folder.$children.insertBefore(row, folder.folders[0]?.domElement ?? null);
    if (controller) controllers.set(name, controller);
    rows.set(name, row);
  }
  wireSeed(controllers.get('seed') as Controller, store);
  controllers.get('size')?.onChange(() => chooseSize(store.recipe.size));
  controllers.get('relief')?.$name.after(link);

  function showWhatApplies(): void {
    for (const [name, row] of rows) row.hidden = !applies(name, store.recipe, store.file !== undefined);
    link.hidden = !canReliefFollow(store);
    controllers.get('elevation')?.min(lowestElevation(store.recipe));
    if (store.land)
      controllers
        .get('detail')
        ?.max(mostDetail(store.land.field, store.recipe, MAX_VIEWER_SIZE))
        .updateDisplay();
    for (const [group, folder] of folders)
      folder.show(PARAMETER_NAMES.some((name) => PARAMETERS[name].group === group && rows.get(name)?.hidden === false));
  }

  store.subscribe((before) => {
    for (const [name, controller] of controllers)
      if (shownValue(before, name) !== shownValue(store.recipe, name)) controller.updateDisplay();
    showWhatApplies();
  });
  showWhatApplies();
}
