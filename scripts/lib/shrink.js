// node shrink.js STAGE CACHE: runs wasm-opt over the staged modules, skipping those that it has seen.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

const LEVELS = { app: "-Oz", worker: "-O2" };
// What rustc emits; wasm-opt must not add anything newer, or older browsers would refuse the module.
const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

const [stage, cache] = process.argv.slice(2);
await mkdir(cache, { recursive: true });
await Promise.all(
  Object.entries(LEVELS).map(async ([name, level]) => {
    const [module, shrunk, stamp] = [join(stage, `${name}_bg.wasm`), join(cache, `${name}.wasm`), join(cache, name)];
    const flags = [level, "--strip-debug", "--strip-producers", ...FEATURES.map((feature) => `--enable-${feature}`)];
    const hash = createHash("sha256").update(flags.join(" ")).update(await readFile(module)).digest("hex");
    if (hash !== (await readFile(stamp, "utf8").catch(() => ""))) {
      await rm(stamp, { force: true });
      await promisify(execFile)("node_modules/.bin/wasm-opt", [...flags, module, "-o", shrunk]);
      await writeFile(stamp, hash);
    }
    await copyFile(shrunk, module);
  }),
);
