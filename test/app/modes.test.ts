import { expect, test } from 'vitest';
import { Modes } from '../../src/app/input/modes.ts';

function start(names = ['draw', 'lesson', 'frame', 'pick']) {
  const [modes, log] = [new Modes(), []];
  const define = (name) =>
    modes.define(name, {
      enter(signal) {
        log.push(`+${name}`);
        signal.addEventListener('abort', () => log.push(`deaf ${name}`));
      },
      leave: () => log.push(`-${name}`),
    });
  names.forEach(define);
  return { modes, log, define };
}

test('a mode is left, and its listeners removed, before the next is entered', () => {
  const { modes, log } = start();
  for (const name of ['draw', 'draw', 'lesson']) modes.enter(name);
  modes.leave();
  expect([log.join(), modes.current]).toEqual(['+draw,deaf draw,-draw,+lesson,deaf lesson,-lesson', 'view']);
});

test('a temporary mode goes back to the lasting one, even if that has changed meanwhile', () => {
  const { modes } = start();
  for (const name of ['draw', 'frame', 'pick']) modes.enter(name);
  modes.toggle('pick');
  expect(modes.current).toBe('draw');
  modes.enter('frame');
  modes.setLasting('lesson');
  expect(modes.current).toBe('frame');
  modes.leave();
  expect(modes.current).toBe('lesson');
});

test('a mode whose code comes late is entered only if it is still wanted', () => {
  const { modes, log, define } = start([]);
  modes.enter('draw');
  modes.enter('lesson');
  define('draw');
  define('lesson');
  expect(log).toEqual(['+lesson']);
});
