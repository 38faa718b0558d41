const LAG = 31;
const SHORT_LAG = 3;
const FIRST_DRAW = 345;

/** The numbers from 0 up to 1 that Lua 5.3 draws on Linux after `math.randomseed(seed)`. */
export function glibcRandom(seed: number): () => number {
  // Term i of the sequence is kept at i mod 31, where it replaces the term i − 31 that it is made from.
  const ring = new Int32Array(LAG);
  ring[0] = seed | 0 || 1;
  for (let i = 1; i < LAG; i++) {
    const remainder = (16807 * ring[i - 1]) % 2147483647;
    ring[i] = remainder < 0 ? remainder + 2147483647 : remainder;
  }
  let at = SHORT_LAG;
  let behind = 0;

  function draw(): number {
    ring[at] += ring[behind];
    const term = ring[at];
    at = (at + 1) % LAG;
    behind = (behind + 1) % LAG;
    return (term >>> 1) / 2147483648;
  }

  for (let i = LAG + SHORT_LAG; i < FIRST_DRAW; i++) draw();
  return draw;
}
