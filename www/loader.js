// Runs in a web worker, and starts the WebAssembly module that the worker's name stands for.

/** @type {Record<string, [string, string]>} */
const MODULES = {
  worker: ["./worker.js", "./worker_bg.wasm"],
  tools: ["./tools.js", "./tools_bg.wasm"],
};

const [glue, binary] = MODULES[self.name];
importScripts(glue);
// The page hears of an uncaught error, but not of a rejected promise.
wasm_bindgen({ module_or_path: binary }).catch((error) => reportError(error));
