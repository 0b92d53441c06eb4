// Runs benches/reference/reference.rs.

import { load } from "./workers.js";

const PAGE_BYTES = 1 << 16;

const { instance } = await WebAssembly.instantiateStreaming(fetch("reference.wasm"));
const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
const kernels = /** @type {Record<string, (values: number, length: number) => void>} */ (instance.exports);
const start = memory.buffer.byteLength;

/** @param {number} length */
function valuesOf(length) {
  memory.grow(Math.max(0, Math.ceil((start + 4 * length - memory.buffer.byteLength) / PAGE_BYTES)));
  return new Int32Array(memory.buffer, start, length);
}

/**
 * @param {string} kernel
 * @param {Int32Array} values
 */
function timed(kernel, values, repeats = 1) {
  const began = performance.now();
  for (let run = 0; run < repeats; run++) kernels[kernel](start, values.length);
  return (performance.now() - began) / repeats;
}

// An engine optimises a function between calls, so a single long call would run unoptimised.
timed("textbook", valuesOf(1 << 12), 2000);
timed("one_pass", valuesOf(1 << 12), 20_000);

/** @param {{file: string}} request */
export async function textbook({ file }) {
  const table = new Uint8Array(await (await load(file)).arrayBuffer());
  const values = valuesOf(8 * table.length);
  for (let x = 0; x < values.length; x++) values[x] = 1 - 2 * ((table[x >> 3] >> (x & 7)) & 1);
  const ms = timed("textbook", values);
  let peak = 0;
  for (let omega = 0; omega < values.length; omega++) peak = Math.max(peak, Math.abs(values[omega]));
  return { ms, answer: [peak] };
}

/** @param {{n: number, repeats: number}} request */
export const onePass = ({ n, repeats }) => ({ ms: timed("one_pass", valuesOf(2 ** n), repeats), answer: [] });
