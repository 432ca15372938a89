import { TAU } from "@arcwatch/core";

export interface Random {
  /** In [low, high), by default [0, 1). */
  uniform(low?: number, high?: number): number;
  normal(): number;
}

function scramble(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  h = Math.imul(h ^ (h >>> 15), 0x735a2d97);
  return h ^ (h >>> 15);
}

/** An sfc32 generator. Each list of integer keys gives its own stream, so dates can be drawn in any order. */
export function seededRandom(...keys: number[]): Random {
  const hash = (salt: number): number => keys.reduce((h, key) => scramble(h + key + salt), scramble(salt));
  const state = Int32Array.of(hash(1), hash(2), hash(3), 1);
  function uniform(low = 0, high = 1): number {
    const next = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + next;
    return low + ((high - low) * (next >>> 0)) / 2 ** 32;
  }
  for (let i = 0; i < 12; i++) uniform();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(TAU * uniform()) };
}
