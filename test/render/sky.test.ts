import { expect, test } from 'vitest';
import { generate } from '../../src/index.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { Pose } from '../../src/render/camera/pose.ts';
import { WorldTransform } from '../../src/render/camera/world-transform.ts';
import { daylightAt, SKY_TABLE } from '../../src/render/sky/daylight.ts';
import { weatherUniforms } from '../../src/render/sky/weather.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';

const zenith = ({ sky }) => sky.slice(-4, -1);
const underSun = ({ sky }) => sky.slice(0, 3);

test('atmospheric scattering makes the sky blue by day, and reddens a low sun and the sky below it', () => {
  const [dusk, noon] = [daylightAt(1, 0.25), daylightAt(60, 0.25)];
  expect(zenith(noon)[2] / zenith(noon)[0]).toBeGreaterThan(3);
  expect(noon.sunlight.x / noon.sunlight.z).toBeCloseTo(1, 0.5);
  expect(dusk.sunlight.x / dusk.sunlight.z).toBeGreaterThan(10);
  expect(underSun(dusk)[0] / underSun(dusk)[2]).toBeGreaterThan(5);
  expect(zenith(dusk)[2]).toBeGreaterThan(zenith(dusk)[0]);
  expect(zenith(daylightAt(60, 1))[0]).toBeGreaterThan(zenith(noon)[0]);
});

test('at dusk the sky is gold round the sun and blue beside it, and nowhere green', () => {
  const { sky } = daylightAt(3, 0.2);
  const colours = Array.from({ length: sky.length / 4 }, (_, n) => sky.slice(4 * n, 4 * n + 3));
  // About 9° up, over the sun and a quarter turn from it.
  const [over, beside] = [0, 33].map((column) => colours[9 * SKY_TABLE.azimuths + column]);
  expect(over[0] / over[2]).toBeGreaterThan(2);
  expect(beside[2] / beside[0]).toBeGreaterThan(1.5);
  expect(colours.filter(([red, green, blue]) => green > Math.max(red, blue))).toEqual([]);
});

test('every sun and haze gives some light, which a half float can hold', () => {
  for (const elevation of [0, 0.5, 3.5, 10, 45, 90]) {
    for (const haze of [0, 0.25, 1]) {
      const { sky, sunlight, skylight } = daylightAt(elevation, haze);
      expect(sky.length).toBe(4 * SKY_TABLE.azimuths * SKY_TABLE.elevations);
      expect(Math.min(sunlight.x, skylight.z, zenith({ sky })[2])).toBeGreaterThan(0.01);
      expect([...sky, ...sunlight, ...skylight].filter((value) => !(value >= 0 && value < 100))).toEqual([]);
    }
  }
});

test('the seed places the weather, clouds meet the peaks, and fog rises from the valleys', () => {
  const scenery = sceneryOf(generate({ preset: 'alps', size: 65 }));
  const weather = (options) =>
    weatherUniforms(new WorldTransform(scenery, resolveRecipe(options)), resolveRecipe(options));
  const { top } = new WorldTransform(scenery, resolveRecipe({}));
  expect(weather({ seed: 'a' }).uWeatherOffset).toEqual(weather({ seed: 'a', clouds: 1, azimuth: 3 }).uWeatherOffset);
  expect(weather({ seed: 'a' }).uWeatherOffset).not.toEqual(weather({ seed: 'b' }).uWeatherOffset);
  const [base, summit] = weather({ clouds: 0.5 }).uWeatherSpan;
  expect([base > 0.3 * top, base < top, summit > top]).toEqual([true, true, true]);
  const [thin, deep] = [0.1, 1].map((fog) => weather({ fog }).uFog.y / top);
  expect([thin < 0.3, deep > 0.5, deep < 0.9]).toEqual([true, true, true]);
});

test('surroundings are sea round an island, copies of a wrapping map, and otherwise meet the edge without a step', () => {
  const worldOf = (options) => {
    const field = generate({ size: 65, erosion: 0, surroundings: true, ...options });
    return new WorldTransform(sceneryOf(field), field.recipe);
  };
  const maps = [
    { preset: 'island' },
    { wrap: true },
    { sea: 0 },
    { sea: 0, style: 'atlas' },
    { sea: 0, surroundings: false },
  ];
  expect(maps.map((options) => worldOf(options).beyond)).toEqual(['sea', 'copies', 'mirrors', 'nothing', 'nothing']);
  const [orbited, flown] = ['orbit', 'fly'].map((camera) => worldOf({ preset: 'volcano', camera }));
  expect([orbited.foothills / orbited.top, flown.foothills < 0.45 * flown.top]).toEqual([1, true]);
  const world = worldOf({ sea: 0 });
  expect(world.surfaceY(0.6, -0.8)).toBeCloseTo(world.surfaceY(0.4, -0.2), 9);
  expect(world.surfaceY(0.6, -0.8)).not.toBeCloseTo(world.surfaceY(0.5, -0.5), 3);
});

test('the eye stays above the ocean and the surrounding land', () => {
  for (const preset of ['island', 'alps']) {
    const field = generate({ preset, size: 65, erosion: 0, surroundings: true, elevation: 0, panUp: -0.05 });
    const world = new WorldTransform(sceneryOf(field), field.recipe);
    const { eye, focus } = new Pose(field.recipe, world);
    // Left alone, the eye would be level with the focus.
    expect(focus.y).toBeLessThan(world.surfaceY(eye.x, eye.z));
    expect(eye.y).toBeGreaterThan(world.surfaceY(eye.x, eye.z));
  }
});
