import { findViews, generate, heightAt } from 'massif';

const land = generate({ preset: 'alps', size: 129, extent: 8000 });
const views = findViews(land, { count: 3 });
const middle = Math.round(heightAt(land, 4000, 4000));
console.log(
  `The middle is ${middle} m high. The best of ${views.length} views has the sun at ${views[0].sunElevation}°.`,
);
