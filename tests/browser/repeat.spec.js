import { writeFileSync } from "node:fs";
import { embedded } from "../../scripts/lib/host.js";
import { expect, taktline, test } from "./support/site.js";

const gist = ({ status, plan, front, metrics, evaluations }) => ({ status, plan, front, metrics, evaluations });

async function expectSameAsNative(course, example, algorithm, evaluations) {
  const file = test.info().outputPath(`${example}.json`);
  const text = taktline("examples", example);
  writeFileSync(file, text);
  const flags = ["--algorithm", algorithm, "--seed", "7", "--evaluations", String(evaluations), "--json"];
  const native = JSON.parse(taktline("solve", file, ...flags));
  const settings = { algorithm, seed: 7, budget: { evaluations } };
  const browser = await course.solve({ problem: JSON.parse(text), settings });
  expect(gist(browser), `${algorithm} on ${example}`).toEqual(gist(native));
}

test("every algorithm gives the native command's plan for the same seed and budget", async ({ page, site }) => {
  const course = await embedded(page, site.url, "#example=textbook&embed=1&pictures=convergence");
  const algorithms = JSON.parse(taktline("algorithms", "--json"));
  expect(algorithms.length).toBeGreaterThan(24);
  for (const { id, family } of algorithms) {
    // A weighted goal with energy makes every rounding of a float count.
    const example = { rule: "e-bike", "multi-objective": "gearbox" }[family] ?? "washer";
    await expectSameAsNative(course, example, id, 1500);
  }
});

test("so does each of auto's searches", async ({ page, site }) => {
  const course = await embedded(page, site.url, "#example=textbook&embed=1&pictures=convergence");
  for (const example of ["e-bike", "drill", "van", "car-door", "gearbox", "battery-pack"]) {
    await expectSameAsNative(course, example, "auto", 50_000);
  }
});
