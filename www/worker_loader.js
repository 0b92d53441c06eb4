// Runs in a web worker, and starts the WebAssembly module that the worker's name stands for.

/** @type {Record<string, [string, string]>} */
const MODULES = {
  worker: ["./worker.js", "./worker_bg.wasm"],
  tools: ["./tools.js", "./tools_bg.wasm"],
};

async function start() {
  if (self.name in MODULES) {
    const [glue, binary] = MODULES[self.name];
    importScripts(glue);
    return wasm_bindgen({ module_or_path: binary });
  }
  // The page's own module, which the page sends already compiled.
  const compiled = new Promise((resolve) => (self.onmessage = ({ data }) => resolve(data)));
  const app = await import(new URL("./app.js", location.href).href);
  return app.default({ module_or_path: await compiled });
}

// The page hears of an uncaught error, but not of a rejected promise.
start().catch((error) =>
  setTimeout(() => {
    throw error;
  }),
);
