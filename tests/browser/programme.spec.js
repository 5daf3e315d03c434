// Integer programmes: HiGHS solves the export and finds the optimum that auto proves.

import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { expect, taktline, test } from "./support/site.js";

function saved(name, content) {
  const file = test.info().outputPath(name);
  writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
  return file;
}

const example = (id, changes = {}) => ({ ...JSON.parse(taktline("examples", id)), ...changes });
const generated = (flags) => JSON.parse(taktline("generate", "--order-strength", "0.5", ...flags.split(" ")));
const minimizing = (...minimize) => ({ goal: { minimize } });

const ASLAN = "--tasks 6 --sides --robots 4 --setups high --models 2 --mix each --stations 2";
const RULES = { together: [["1", "3"]], apart: [["4", "8"]], synchronous: [["5", "4"]], distance: [{ tasks: ["3", "9"], min: 2 }] };

const LINES = {
  "a straight line, type 1": () => generated("--tasks 12 --times middle"),
  "a straight line, type 2": () => generated("--tasks 12 --stations 4"),
  "a U": () => generated("--tasks 9 --layout u --stations 4"),
  "workers, in a weighted goal": () => generated("--tasks 7 --workers 5 --equipment 3 --minimize workers,resources,idle_time --method weighted"),
  "moves from today's plan": () => example("espresso-machine", { stations: 6, ...minimizing("moves") }),
  "setups without robots": () => generated("--tasks 7 --setups high --stations 2"),
  "robots with setups": () => generated("--tasks 7 --robots 3 --setups high --stations 3"),
  "a two-sided line": () => example("nine-tasks-two-sided", { cycle_time: undefined, stations: 2, ...minimizing("cycle_time") }),
  "a two-sided line with rules": () => example("nine-tasks-two-sided", { cycle_time: 6, stations: 4, rules: RULES, ...minimizing("stations") }),
  "Aslan's line, for cycle time": () => generated(`${ASLAN} --minimize cycle_time_sum`),
  "Aslan's line, for energy": () => generated(`${ASLAN} --minimize energy`),
};

for (const [name, line] of Object.entries(LINES)) {
  test(`HiGHS and auto agree on ${name}`, async () => {
    const problem = line();
    const file = saved("line.json", problem);
    const result = JSON.parse(taktline("solve", file, "--evaluations", "5000000", "--json"));
    expect(result.status).toBe("optimal");
    const solution = (await loadHighs()).solve(taktline("convert", file, "--to", "lp"), { mip_rel_gap: 0 });
    expect(solution.Status).toBe("Optimal");
    const proved = result.metrics.fitness ?? result.lower_bound;
    expect(Math.abs(solution.ObjectiveValue - proved)).toBeLessThan(1e-5 * Math.max(1, proved));
  });
}

test("what a programme cannot express is refused by name", () => {
  for (const [id, changes, name] of [
    ["router", {}, "parallel copies"],
    ["gearbox", {}, "a Pareto goal"],
    ["washer", minimizing("idle_energy"), "the objective idle_energy"],
    ["heat-pump", { layout: "u" }, "setups on a U"],
  ]) {
    expect(() => taktline("convert", saved("line.json", example(id, changes)), "--to", "lp")).toThrow(name);
  }
});

test("an id cannot break out of its comment", async () => {
  const tasks = [{ id: "a\nEnd\n", time: 3 }, { id: "b", time: 4 }];
  const text = taktline("convert", saved("line.json", { version: 1, cycle_time: 5, tasks }), "--to", "lp");
  expect((await loadHighs()).solve(text).ObjectiveValue).toBeCloseTo(2);
});

test("the page exports the command's programme", async ({ page }) => {
  await page.goto("./#example=car-door");
  await page.getByRole("button", { name: "Export", exact: true }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: /Integer programme/ }).click();
  const expected = taktline("convert", saved("line.json", example("car-door")), "--to", "lp");
  expect(readFileSync(await (await download).path(), "utf8")).toBe(expected);
});
