// Random numbers are a function of a key and a counter, never of what ran before. So a seed gives
// the same result however the work is split among blocks, threads or machines.

/** `mix` as a signed number, since V8 must allocate for one past 2³¹. */
function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b | 0);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35 | 0);
  return x ^ (x >>> 16);
}

/** Scrambles 32 bits with xor-shifts and odd multipliers, the finaliser of MurmurHash3. */
export const mix = (value: number): number => scramble(value) >>> 0;

/** One 32-bit key from several whole numbers. */
export function hash(...keys: number[]): number {
  let state = 0;
  for (let i = 0; i < keys.length; i++) state = scramble(scramble(state + 0x9e3779b9) ^ keys[i]);
  return state >>> 0;
}

/**
 * Draw number `counter` of the stream `key`: uniform, strictly between 0 and 1, and exact in
 * float32.
 */
export function uniform(key: number, counter: number): number {
  return ((scramble(scramble((counter + key) | 0) ^ key) >>> 9) + 0.5) / 2 ** 23;
}

export function uniformStream(key: number): () => number {
  const stream = hash(key) | 0;
  let counter = 0;
  return () => uniform(stream, counter++);
}

/** Standard normal draws, by the Box-Muller transform. */
export function normalStream(key: number): () => number {
  const stream = hash(key) | 0;
  let counter = 0;
  return () => {
    const radius = Math.sqrt(-2 * Math.log(uniform(stream, counter++)));
    return radius * Math.cos(2 * Math.PI * uniform(stream, counter++));
  };
}
