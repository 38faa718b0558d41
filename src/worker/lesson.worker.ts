import { lessonOf } from '../lesson/build.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { describeFailure } from './failures.ts';
import type { LessonReply } from './protocol.ts';

addEventListener('message', ({ data }: MessageEvent<Recipe>) => {
  // Copied and not transferred, since the kept stages share the arrays.
  try {
    postMessage({ lesson: lessonOf(data) } satisfies LessonReply);
  } catch (error) {
    postMessage({ failure: describeFailure(error) } satisfies LessonReply);
  }
});
