// Starts the page, or says why it cannot start.

/** The smallest module that uses a 128-bit vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
/** The offline copy can wait until the first result has had the network to itself. */
const OFFLINE_DELAY_MS = 1000;

/** @param {string} message */
function explain(message) {
  const notice = Object.assign(document.createElement("p"), { className: "problem", role: "alert", textContent: message });
  const result = document.createElement("main");
  Object.assign(result.dataset, { testid: "result", state: "error" });
  result.append(notice);
  document.querySelector("main")?.replaceWith(result);
}

async function start() {
  const [app, binary] = await Promise.all([import(new URL("./app.js", import.meta.url).href), fetch("./app_bg.wasm")]);
  await app.default({ module_or_path: binary });
}

async function keepOffline() {
  await navigator.serviceWorker.register("./offline.js");
  (await navigator.serviceWorker.ready).active?.postMessage("@RELEASE@");
}

if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
  explain(
    "This browser lacks WebAssembly SIMD, which walshlab computes with. Use Chrome 91, Firefox 89, Safari 16.4 " +
      "or later, with WebAssembly allowed, or use the walshlab command-line tool.",
  );
} else {
  start().then(
    // Without a service worker, as in a private window, the page still works online.
    () => setTimeout(() => keepOffline().catch(() => {}), OFFLINE_DELAY_MS),
    (error) => explain(`walshlab could not be loaded (${error}). Check the connection and reload the page.`),
  );
}
