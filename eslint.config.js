import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { files: ["**/*.js"], ignores: ["www/**"], languageOptions: { globals: globals.node } },
  // Tests and benchmarks run parts of themselves in the page.
  { files: ["www/**", "tests/**", "benches/**"], languageOptions: { globals: { ...globals.browser, scheduler: "readonly" } } },
  { files: ["www/offline.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["www/worker_loader.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
];
