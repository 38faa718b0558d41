// For a page with <div id="left"> and <div id="right">, under Vite or another bundler.
import { createViewer } from 'massif/viewer';

export const left = createViewer(document.querySelector('#left'), { preset: 'island', size: 129 });
export const right = createViewer(document.querySelector('#right'), { style: 'atlas', size: 65, step: 4 });
await Promise.all([left.ready, right.ready]);
