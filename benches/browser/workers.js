// Gives jobs to the shipped workers. Their messages are postcard bytes: see src/worker/job.rs.

const [READY, DONE] = [0, 2];
const [OK, NONE, FROM_RECIPE, FROM_TABLE] = [0, 0, 0, 1];

/** @type {Map<string, Promise<Worker>>} */
const workers = new Map();
/** @type {Map<string, Blob>} */
const files = new Map();

/**
 * @param {Worker} worker
 * @param {number} kind
 * @returns {Promise<Uint8Array>}
 */
const answerOf = (worker, kind) =>
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => data[0] === kind && resolve(data[1]);
    worker.onerror = ({ message }) => reject(new Error(message));
  });

/**
 * @param {"worker" | "tools"} name
 * @param {number} index
 */
function workerAt(name, index) {
  const start = async () => {
    const worker = new Worker("../worker_loader.js", { name });
    await answerOf(worker, READY);
    return worker;
  };
  const started = workers.get(name + index) ?? start();
  workers.set(name + index, started);
  return started;
}

/** @param {string} name */
export async function load(name) {
  const blob = files.get(name) ?? (await (await fetch(name)).blob());
  files.set(name, blob);
  return blob;
}

/**
 * The reply, without the byte that says that the job succeeded.
 * @param {Worker} worker
 * @param {string} job
 * @param {(number[] | Uint8Array)[]} fields
 * @param {Blob} [blob]
 */
async function run(worker, job, fields, blob) {
  const bytes = new Uint8Array(fields.reduce((length, field) => length + field.length, 0));
  let written = 0;
  for (const field of fields) {
    bytes.set(field, written);
    written += field.length;
  }
  worker.postMessage([job, bytes, blob]);
  const reply = await answerOf(worker, DONE);
  if (reply[0] !== OK) throw new Error(new TextDecoder().decode(reply));
  return reply.subarray(1);
}

/**
 * @param {number} value
 * @returns {number[]}
 */
const varint = (value) => (value < 128 ? [value] : [128 | value % 128, ...varint(value >> 7)]);

/** @param {string} ascii */
const text = (ascii) => [...varint(ascii.length), ...new TextEncoder().encode(ascii)];

/** @param {Uint8Array} bytes */
function* varints(bytes) {
  let [value, scale] = [0, 1];
  for (const byte of bytes) {
    value += (byte % 128) * scale;
    scale *= 128;
    if (byte < 128) {
      yield value;
      [value, scale] = [0, 1];
    }
  }
}

/** @param {{step: string, file: string, repeats: number}} request */
export async function time({ step, file, repeats }) {
  const reply = await run(await workerAt("tools", 0), "Time", [text(step), varint(repeats)], await load(file));
  const [, ...zigzags] = varints(reply.subarray(8));
  return {
    ms: new DataView(reply.buffer, reply.byteOffset).getFloat64(0, true),
    answer: zigzags.map((zigzag) => (zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2)),
  };
}

/**
 * Measures a recipe, or else a file, as the page does, from the first message to the last reply.
 * @param {{link: string | null, file: string, n: number, count: number}} request
 */
export async function share({ link, file, n, count }) {
  const source = link ? [FROM_RECIPE, ...text(link)] : [FROM_TABLE, n];
  const table = link ? undefined : await load(file);
  const pool = await Promise.all(Array.from({ length: count }, (_, index) => workerAt("worker", index)));
  const start = performance.now();
  const parts = await Promise.all(pool.map((worker, index) => run(worker, "Share", [source, [index, count]], table)));
  const report = await run(pool[0], "Assemble", [[count], ...parts, [NONE, NONE], new Uint8Array(8)]);
  const ms = performance.now() - start;
  // The nonlinearity is the report's first text.
  return { ms, answer: [Number(/\d+/.exec(new TextDecoder().decode(report.subarray(0, 32))))] };
}
