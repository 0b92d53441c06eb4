// Marks every file of the site with one hash of them all, so that no cache can pair a page with a
// worker of another release, and tells the service worker which files make up the release.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Browsers look for these under the same name in every release. */
const ENTRY_POINTS = ["index.html", "offline.js"];

const folder = process.env.TRUNK_STAGING_DIR ?? process.argv[2];
const files = readdirSync(folder)
  .sort()
  .map((name) => ({ name, content: readFileSync(join(folder, name)) }));

const hash = createHash("sha256");
for (const { name, content } of files) hash.update(name).update(content);
const release = hash.digest("hex").slice(0, 12);

/** @param {string} name */
function stamped(name) {
  return ENTRY_POINTS.includes(name) ? name : name.replace(/(_bg)?\.\w+$/, `-${release}$&`);
}

const cached = files.filter(({ name }) => name !== "offline.js").map(({ name }) => stamped(name));

/** @param {string} text */
function rewrite(text) {
  // A name before a colon is a key among a WebAssembly module's imports, and not a file.
  return text
    .replaceAll(/(?<=["']\.\/)[\w.]+(?=["'](?!:))/g, (name) => (files.some((file) => file.name === name) ? stamped(name) : name))
    .replaceAll("@RELEASE@", release)
    .replaceAll("@FILES@", cached.join(" "));
}

for (const { name, content } of files) {
  rmSync(join(folder, name));
  writeFileSync(join(folder, stamped(name)), name.endsWith(".wasm") ? content : rewrite(content.toString()));
}
