// node package.js STAGE DIST: turns what Trunk and wasm-bindgen staged into the site.
//
// Everything but index.html and the service worker goes into a folder named by the hash of its content,
// so that no cache can pair a page with the worker of another release.

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const [stage, dist] = process.argv.slice(2);
// Only an optimised build has split the page into "app" and "rest".
const MODULES = ["app", "rest", "worker", "auxiliary"].filter((name) => existsSync(join(stage, `${name}_bg.wasm`)));

/** @param {string} name */
const bytes = (name) => readFileSync(join(stage, name));
/** @param {...string} names */
const text = (...names) => names.map((name) => bytes(name).toString()).join("\n");
/** @param {string} source */
const cspHash = (source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

/**
 * Replaces every `mark` in `source`, and fails if there is none.
 * @param {string} source
 * @param {Record<string, string>} marks
 */
function fill(source, marks) {
  for (const [mark, value] of Object.entries(marks)) {
    if (!source.includes(mark)) throw new Error(`${mark} is not in the template`);
    source = source.replaceAll(mark, () => value);
  }
  return source;
}

// The shared styles come first, so that a screen's own rules win.
const SHARED_STYLES = ["tokens.css", "base.css", "controls.css"];
const styles = new Set([...SHARED_STYLES, ...readdirSync(join(stage, "static/styles")).sort()]);
const page = {
  "page.css": text(...[...styles].map((name) => `static/styles/${name}`)),
  "page.js": [
    // The second module needs the imports that the glue makes for the first.
    fill(text("app.js"), { "{ initSync }": "{ initSync, imports: __wbg_get_imports }" }),
    `if (typeof document === "undefined") {\n${text("static/workers/start.js")}}`,
    `else {\n${fill(text("static/offline.js", "static/boot.js"), { "{{split}}": String(MODULES.includes("rest")) })}}`,
  ].join("\n"),
};
const workers = {
  "worker.js": text("worker.js", "static/workers/start.js"),
  "auxiliary.js": text("auxiliary.js", "static/workers/start.js"),
  ...Object.fromEntries(MODULES.map((name) => [`${name}.wasm`, bytes(`${name}_bg.wasm`)])),
};
const files = Object.entries({ ...page, ...workers });
const template = fill(text("index.html"), { "{{icon}}": `data:image/svg+xml;base64,${bytes("static/icon.svg").toString("base64")}` });
const hash = files.reduce((sum, [, content]) => sum.update(content), createHash("sha256").update(template));
const release = hash.digest("hex").slice(0, 12);

function writeSite() {
  const folder = `release/${release}`;
  mkdirSync(join(dist, folder), { recursive: true });
  for (const [name, content] of files) writeFileSync(join(dist, folder, name), content);
  const index = fill(template, {
    "{{release}}": release,
    "{{scripts}}": "'self'",
    "{{styles}}": "'self'",
    "{{workers}}": "'self'",
    "<!-- styles -->": `<link rel="stylesheet" href="${folder}/page.css">`,
    "<!-- scripts -->": `<script src="${folder}/page.js"></script>`,
  });
  writeFileSync(join(dist, "index.html"), index);
  const paths = files.map(([name]) => `${folder}/${name}`).join(" ");
  const offline = fill(text("static/workers/offline.js"), { "{{release}}": release, "{{files}}": paths });
  writeFileSync(join(dist, "offline.js"), offline);
}

function writeSingleFile() {
  const packed = Object.entries(workers).map(
    ([name, content]) =>
      `<script type="application/gzip" id="${name}">${gzipSync(content, { level: 4 }).toString("base64")}</script>`,
  );
  const single = fill(template, {
    "{{release}}": release,
    "{{scripts}}": cspHash(page["page.js"]),
    "{{styles}}": cspHash(page["page.css"]),
    "{{workers}}": "blob:",
    "<!-- styles -->": `<style>${page["page.css"]}</style>`,
    "<!-- scripts -->": `${packed.join("\n")}\n<script>${page["page.js"]}</script>`,
  });
  writeFileSync(join(dist, "taktline.html"), single);
}

/** @param {string} mirror */
function copyBenchmarks(mirror) {
  for (const name of readdirSync(mirror).filter((name) => name.startsWith("Instances_"))) {
    cpSync(join(mirror, name), join(dist, "benchmarks", name), { recursive: true, dereference: true });
  }
}

rmSync(dist, { recursive: true, force: true });
writeSite();
writeSingleFile();
const mirror = process.env.TAKTLINE_BENCHMARKS;
if (mirror && existsSync(mirror)) copyBenchmarks(mirror);
