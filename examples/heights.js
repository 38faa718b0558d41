import { generate } from 'massif';

const { width, height, heights } = generate({ preset: 'alps', seed: 'Matterhorn', size: 257 });
const summit = heights.reduce((a, b) => Math.max(a, b));
console.log(`${width} × ${height} samples, rising to ${Math.round(summit)} m`);
