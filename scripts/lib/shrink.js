// node shrink.js STAGE CACHE: splits the page's module, and runs wasm-opt over the staged modules that
// it has not seen before. The on-demand worker is left as it is, since nobody waits for it.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { split } from "./split.js";

const LEVELS = { app: "-Oz", rest: "-O1", worker: "-O1" };
// What rustc emits; wasm-opt must not add anything newer, or older browsers would refuse the module.
const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

const [stage, cache] = process.argv.slice(2);
/** @param {string} name */
const staged = (name) => join(stage, `${name}_bg.wasm`);

const { first, rest } = split(await readFile(staged("app")));
await writeFile(staged("app"), first);
await writeFile(staged("rest"), rest);

await mkdir(cache, { recursive: true });
await Promise.all(
  Object.entries(LEVELS).map(async ([name, level]) => {
    const [shrunk, stamp] = [join(cache, `${name}.wasm`), join(cache, name)];
    const flags = [level, "--strip-debug", "--strip-producers", ...FEATURES.map((feature) => `--enable-${feature}`)];
    const hash = createHash("sha256").update(flags.join(" ")).update(await readFile(staged(name))).digest("hex");
    if (hash !== (await readFile(stamp, "utf8").catch(() => ""))) {
      await rm(stamp, { force: true });
      await promisify(execFile)("node_modules/.bin/wasm-opt", [...flags, staged(name), "-o", shrunk]);
      await writeFile(stamp, hash);
    }
    await copyFile(shrunk, staged(name));
  }),
);
