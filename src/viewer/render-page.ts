// The page that `massif render` drives. It takes a screenshot as the studio does, and draws nothing on screen.
import type { Recipe } from '../recipe/recipe.ts';
import { wholeViewport } from '../render/camera/viewport.ts';
import { WebGlCanvas } from '../render/display/webgl-canvas.ts';
import type { Shot } from '../render/passes/shot.ts';
import { draftOf, type ImportedLand } from '../terrain/sources/file/imported-land.ts';
import { SYSTEM_CLOCK } from '../time/clock.ts';
import { composeViews } from '../views/compose-views.ts';
import type { RenderPage, RenderProgress } from '../worker/render-protocol.ts';
import { drawPng } from './draw-png.ts';
import { LandBuilder } from './land-builder.ts';
import { createNearDetail } from './near-detail.ts';
import { Snapshot } from './snapshot.ts';
import { Store } from './store.ts';

function graphicsCardOf(element: HTMLCanvasElement): string {
  const gl = element.getContext('webgl2') as WebGL2RenderingContext;
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
}

export function openRenderPage(progress: RenderProgress): RenderPage | undefined {
  const element = document.createElement('canvas');
  const canvas = WebGlCanvas.create(element, SYSTEM_CLOCK);
  if (!canvas) return undefined;
  const nearDetail = createNearDetail();
  let arriving: Omit<ImportedLand, 'draft'> | undefined;
  let land: ImportedLand | undefined;
  let builder: LandBuilder | undefined;

  function snapshotOf(recipe: Recipe): Snapshot {
    const source = { recipe, file: land };
    if (builder) builder.setSource(source);
    else builder = new LandBuilder(source, { progress: (share) => progress('building', share) });
    return new Snapshot(new Store(recipe, land), builder);
  }

  return {
    graphicsCard: graphicsCardOf(element),
    expectLand({ field, ...rest }) {
      arriving = { ...rest, field: { ...field, heights: new Float32Array(field.width * field.height) } };
    },
    addHeights(heights, offset) {
      arriving?.field.heights.set(heights, offset);
      if (offset + heights.length === arriving?.field.heights.length)
        land = { ...arriving, draft: draftOf(arriving.field) };
    },
    async render({ recipe, width, height, view, ...options }) {
      let snapshot = snapshotOf(recipe);
      if (view) {
        const views = composeViews(await snapshot.scenery(), recipe, view.rank);
        if (views.length < view.rank) return { viewsFound: views.length };
        snapshot = snapshotOf({ ...recipe, ...views[view.rank - 1].parameters, ...view.kept });
      }
      const subject = await nearDetail.complete(await snapshot.subject());
      const png = await drawPng(
        canvas,
        subject,
        { ...options, viewport: wholeViewport(width, height), file: snapshot.file },
        { progress: (share) => progress('drawing', share) },
      );
      return { png, mostSamples: canvas.painter.maxSamples(subject as Shot) };
    },
  };
}
