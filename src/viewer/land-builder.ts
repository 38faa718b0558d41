import { needsNewHeights } from '../recipe/recipe.ts';
import type { Overlay } from '../render/overlays/overlay.ts';
import type { Subject } from '../render/painter/capture.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { describeFailure } from '../worker/failures.ts';
import type { ImportedLand } from '../worker/protocol.ts';
import { TerrainClient } from '../worker/terrain-client.ts';
import type { LessonSteps } from './lesson-steps.ts';
import { landIn, type Scene } from './scene.ts';

/** All that land is built from. */
export type LandSource = Pick<Scene, 'recipe' | 'file'>;

export interface FinishedTerrain {
  readonly terrain: Terrain;
  readonly land?: ImportedLand;
}

export interface BuilderListener {
  /** There is other land to show, or none. It is `coarse` if better is on its way. */
  scenery?(scenery: Scenery | undefined, coarse: boolean): void;
  overlays?(overlays: readonly Overlay[]): void;
  /** Work has begun on other land. */
  started?(): void;
  progress?(share: number): void;
  /** Gives the reason why the land could not be built, and none once that has passed. */
  fault?(reason?: string): void;
  changed?(): void;
}

export function awaitsFile({ file }: LandSource): boolean {
  return file !== undefined && !landIn(file);
}

function stepOf({ recipe, file }: LandSource): LandSource['recipe']['step'] {
  return file ? 'all' : recipe.step;
}

function haveSameHeights(a: LandSource, b: LandSource | undefined): boolean {
  return b !== undefined && a.file === b.file && (awaitsFile(a) || !needsNewHeights(a.recipe, b.recipe));
}

/** As `haveSameHeights`, but the file that `asked` knew only by name may have arrived since. */
function answers(built: LandSource | undefined, asked: LandSource): boolean {
  const arrived = awaitsFile(asked) && asked.file?.name === built?.file?.name;
  return haveSameHeights(arrived ? { ...asked, file: built?.file } : asked, built);
}

/** A file's numbers are metres only if it says so, or if the user has set Extent or Relief. */
function withUnitsOf({ recipe: { scale }, file }: LandSource, scenery: Scenery): Scenery {
  const land = landIn(file);
  if (!land) return scenery;
  const distances = !(land.hasSpacing ?? land.inMetres) && scale === 'native';
  return { ...scenery, unitless: { heights: !land.inMetres && scale !== 'fit', distances } };
}

/**
 * Keeps the land of the latest source built, or the lesson's step that it asks for. While a step shows, the finished
 * land is left as it was, so that the steps stay quick and closing the lesson builds nothing.
 */
export class LandBuilder {
  readonly #listener: BuilderListener;
  readonly #terrain: TerrainClient;
  readonly #waiting: (() => void)[] = [];
  #wanted: LandSource;
  /** What the terrain workers were last given, and the best that they have given back since. */
  #generated: LandSource | undefined;
  #scenery: Scenery | undefined;
  #heights: 'working' | 'ready' | 'error' = 'working';
  #steps: LessonSteps | undefined;
  #loadingSteps = false;
  #stepFailed = false;
  #reason = '';
  #disposed = false;

  constructor(source: LandSource, listener: BuilderListener = {}) {
    this.#wanted = source;
    this.#listener = listener;
    this.#terrain = new TerrainClient({
      scenery: (scenery, final) => {
        this.#scenery = withUnitsOf(this.#generated as LandSource, scenery);
        if (final) this.#heights = 'ready';
        if (this.#showsLand) listener.scenery?.(this.#scenery, !final);
        this.#report();
      },
      progress: (share) => listener.progress?.(share),
      // A worker that cannot start says so at once, which may be before this is constructed.
      failed: (reason) => queueMicrotask(() => this.#fail('land', reason)),
    });
    if (stepOf(source) === 'all') this.#generate();
    else this.#followStep();
  }

  get building(): boolean {
    return this.#awaitsStep || (this.#showsLand && this.#heights === 'working');
  }

  get failed(): boolean {
    return this.#disposed || this.#stepFailed || (this.#showsLand && this.#heights === 'error');
  }

  /** The best that has come of the land so far. */
  get scenery(): Scenery | undefined {
    return this.#scenery;
  }

  /** Undefined until a step has been asked for. */
  get steps(): LessonSteps | undefined {
    return this.#steps;
  }

  setSource(source: LandSource): void {
    const before = this.#wanted;
    this.#wanted = source;
    if (stepOf(source) === 'all') this.#generate();
    if (!haveSameHeights(before, source) || stepOf(before) !== stepOf(source)) this.#followStep();
    else if (before.recipe.stepPoint !== source.recipe.stepPoint) this.#steps?.pointAt(source.recipe.stepPoint);
    this.#report();
  }

  // These three wait for a source's result. They give undefined as soon as the builder has turned to other land.

  /** What a picture of the source shows. */
  async subjectOf(source: LandSource): Promise<Subject | undefined> {
    const { recipe } = source;
    if (stepOf(source) === 'all') return this.#whenFinished(source, (scenery) => ({ scenery, recipe }));
    const isWanted = ({ recipe: { step, stepPoint } } = this.#wanted): boolean =>
      answers(this.#wanted, source) && step === recipe.step && stepPoint === recipe.stepPoint;
    while (isWanted() && this.building && !this.failed) await this.#nextChange();
    if (!isWanted()) return undefined;
    const scenery = this.#steps?.lesson?.scenery ?? this.#scenery;
    if (this.failed || !scenery) throw this.#failure;
    return { scenery, recipe, overlays: this.#steps?.overlays };
  }

  sceneryOf(source: LandSource): Promise<Scenery | undefined> {
    return this.#whenFinished(source, (scenery) => scenery);
  }

  /** The finished land with its layers, and the file that it was made from. */
  terrainOf(source: LandSource): Promise<FinishedTerrain | undefined> {
    return this.#whenFinished(source, async () => ({
      land: landIn(this.#generated?.file),
      terrain: await this.#terrain.finalTerrain(),
    }));
  }

  /** The file that the source names is not to be had, so there is nothing to wait for. */
  giveUp(): void {
    this.#heights = 'error';
    this.#report();
  }

  /** Gives up the land in hand, until the heights are edited or `retry` is called. */
  cancel(): void {
    if (this.#heights !== 'working') return;
    this.#terrain.dispose();
    this.#fail('land', 'It was cancelled.');
  }

  retry(): void {
    if (this.#heights === 'error') this.#generated = undefined;
    this.setSource(this.#wanted);
  }

  dispose(): void {
    this.#disposed = true;
    this.#terrain.dispose();
    this.#steps?.dispose();
    this.#scenery = undefined;
    this.giveUp();
  }

  get #awaitsStep(): boolean {
    return !this.#disposed && (this.#loadingSteps || this.#steps?.building === true);
  }

  /** A lesson's last step is the finished land too. */
  get #showsLand(): boolean {
    return stepOf(this.#wanted) === 'all' || !(this.#awaitsStep || this.#stepFailed || this.#steps?.lesson?.scenery);
  }

  get #failure(): Error {
    const source = this.#generated ?? this.#wanted;
    if (awaitsFile(source)) return new Error(`Open ${source.file?.name} first.`);
    return new Error(`The landscape could not be built. ${this.#reason}`.trim());
  }

  /** `read` runs before any further edit can. */
  async #whenFinished<Result>(
    source: LandSource,
    read: (scenery: Scenery) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    if (answers(this.#wanted, source)) this.#generate();
    while (answers(this.#generated, source) && this.#heights === 'working') await this.#nextChange();
    if (!answers(this.#generated, source)) return undefined;
    if (this.#heights === 'error' || !this.#scenery) throw this.#failure;
    return read(this.#scenery);
  }

  #generate(): void {
    const source = this.#wanted;
    if (this.#disposed || haveSameHeights(source, this.#generated)) return;
    this.#generated = source;
    this.#scenery = undefined;
    this.#heights = 'working';
    this.#listener.fault?.();
    if (awaitsFile(source)) {
      this.#terrain.cancel();
      this.#listener.scenery?.(undefined, true);
    } else {
      this.#listener.started?.();
      this.#terrain.generate(source.recipe, landIn(source.file));
    }
  }

  /** The code for steps loads when one is first asked for. */
  async #followStep(): Promise<void> {
    const recipe = { ...this.#wanted.recipe, step: stepOf(this.#wanted) };
    const failed = this.#stepFailed;
    this.#stepFailed = false;
    if (failed) {
      this.#listener.fault?.();
      if (recipe.step === 'all') this.#showStep();
    }
    if (this.#steps) return this.#steps.follow(recipe);
    if (recipe.step === 'all' || this.#loadingSteps) return;
    this.#loadingSteps = true;
    try {
      const { LessonSteps } = await import('./lesson-steps.ts');
      if (this.#disposed) return;
      this.#steps = new LessonSteps({
        changed: () => this.#showStep(),
        failed: (reason) => this.#fail('step', reason),
      });
      this.#followStep();
    } catch (error) {
      this.#fail('step', describeFailure(error));
    } finally {
      this.#loadingSteps = false;
    }
    if (!this.#awaitsStep) this.#showStep();
  }

  #showStep(): void {
    const instead = this.#steps?.lesson?.scenery;
    this.#listener.overlays?.(this.#steps?.overlays ?? []);
    if (instead) this.#listener.scenery?.(instead, this.#awaitsStep);
    else if (this.#showsLand) {
      this.#generate();
      if (this.#scenery) this.#listener.scenery?.(this.#scenery, this.#heights !== 'ready');
    }
    this.#report();
  }

  #fail(work: 'land' | 'step', reason: string): void {
    if (work === 'land') this.#heights = 'error';
    else this.#stepFailed = true;
    this.#reason = reason;
    this.#listener.fault?.(reason);
    this.#report();
  }

  #nextChange(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #report(): void {
    this.#listener.changed?.();
    for (const resume of this.#waiting.splice(0)) resume();
  }
}
