import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { serve } from "../../scripts/lib/server.js";
import { expect, test } from "./support/site.js";

test("fetch-benchmarks fills a mirror at the catalogue's commits, and keeps no broken download", async () => {
  const at = (path) => test.info().outputPath(path);
  const pinned = [...readFileSync("src/library/catalogue.rs", "utf8").matchAll(/\("(Instances_\w+)", "(\w{40})"\)/g)];
  expect(pinned).toHaveLength(4);
  mkdirSync(at("top/Instances"), { recursive: true });
  writeFileSync(at("top/Instances/P1.txt"), "content");
  const archive = execFileSync("tar", ["-czf", "-", "-C", at("."), "top"]);
  const publish = ([, repository, commit], bytes) => {
    mkdirSync(at(`host/${repository}/archive`), { recursive: true });
    writeFileSync(at(`host/${repository}/archive/${commit}.tar.gz`), bytes);
  };
  pinned.forEach((repository, index) => publish(repository, index < 3 ? archive : archive.subarray(0, 60)));

  const host = await serve(at("host"));
  const env = { ...process.env, TAKTLINE_BENCHMARK_HOST: host.url.slice(0, -1), no_proxy: "127.0.0.1" };
  const fetchAll = () => promisify(execFile)("scripts/fetch-benchmarks", [at("mirror")], { env });
  await expect(fetchAll()).rejects.toThrow(`could not fetch ${pinned[3][1]}`);
  expect(readdirSync(at("mirror"))).toHaveLength(3);
  publish(pinned[3], archive);
  await fetchAll();
  host.close();
  for (const [, repository] of pinned) expect(readFileSync(at(`mirror/${repository}/Instances/P1.txt`), "utf8")).toBe("content");
});
