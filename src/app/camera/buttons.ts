import type { Vector2 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/camera/pick.ts';
import { NAMED_VIEWS, resetView, topView, turn } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { sidestep, standOn } from '../../viewer/stand.ts';
import { usesTouch } from '../dom.ts';
import type { CommandHandler } from '../input/commands.ts';
import { pointingMode } from '../input/pointing-mode.ts';
import { dismiss, notify } from '../messages.ts';
import type { Page } from '../page.ts';
import { leaveBlock, returnToBlock, showOnBlock } from './excursion.ts';
import { SWEEP_SECONDS, sweepDown } from './sweep.ts';

const TURNTABLE_DEGREES_PER_SECOND = 9;

function turntable({ store, commands }: Page, rig: Rig): CommandHandler {
  let turning = false;
  function spin(seconds: number): boolean {
    store.edit(turn(store.recipe, TURNTABLE_DEGREES_PER_SECOND * seconds, 0));
    return true;
  }
  function stopped(): void {
    turning = false;
    commands.updateButtons();
  }
  return {
    run() {
      const starts = !turning;
      rig.finish();
      if (starts) rig.animate(spin, stopped);
      turning = starts;
    },
    pressed: () => turning,
  };
}

/** The bar of views, and the mode in which the user picks a spot to stand on. */
export function wireViewButtons(page: Page, rig: Rig): void {
  const { store, modes, commands, landscape } = page;
  /** The recipe that Stand here gave, until its finer ground has come. */
  let landed: Recipe | undefined;

  function settleOnFinerGround(): void {
    if (landed !== store.recipe) landed = undefined;
    const context = landed && rig.context;
    if (!context?.world.near || !landscape.display?.detailed) return;
    landed = undefined;
    store.amend(sidestep(context));
  }

  function standAt(_: Vector2, { x, y }: Vector2): void {
    const { context } = rig;
    const spot = context && pick(context.world, context.view.rayThrough(x, y));
    if (!spot) {
      notify('stand', 'There is no ground to stand on there.');
      return;
    }
    dismiss('stand');
    modes.leave();
    rig.finish();
    leaveBlock(store, { surroundings: true });
    rig.move((now) => standOn(now, spot));
    store.commit();
    // One who picks water stays on its shore, and faces across it.
    const { world } = context;
    landed = world.groundAt(spot.x, spot.z).height > world.waterAt(spot.x, spot.z) ? store.recipe : undefined;
  }
  function toggleStanding(): void {
    rig.finish();
    if (store.recipe.camera === 'stand' && modes.current !== 'pick') returnToBlock(rig);
    else modes.toggle('pick');
  }
  function toggleFlying(): void {
    rig.finish();
    if (store.recipe.camera === 'fly') returnToBlock(rig);
    else if (rig.context) {
      const path = sweepDown(rig.context);
      leaveBlock(store, path(0));
      rig.follow(path, SWEEP_SECONDS);
    }
  }

  landscape.subscribe(settleOnFinerGround);
  const hint = `${usesTouch() ? 'Tap' : 'Click'} the spot to stand on.`;
  modes.define('pick', pointingMode(modes, rig, { hint, showsBox: false, pointed: standAt }));
  commands.define({
    'view-top': () => showOnBlock(rig, (_, context) => context && topView(context)),
    'view-isometric': () => showOnBlock(rig, () => NAMED_VIEWS.isometric),
    'view-low': () => showOnBlock(rig, () => NAMED_VIEWS.low),
    'view-reset': () => showOnBlock(rig, resetView),
    turntable: turntable(page, rig),
    fly: {
      run: toggleFlying,
      pressed: () => store.recipe.camera === 'fly',
    },
    stand: { run: toggleStanding, pressed: () => store.recipe.camera === 'stand' || modes.current === 'pick' },
  });
}
