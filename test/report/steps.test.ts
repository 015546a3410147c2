import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, it } from "vitest";
import { conceptPictures } from "../../scripts/concept-pictures.ts";
import { recordSteps } from "../../src/report/steps/record-steps.ts";
import { configureSolver } from "../../src/solvers/registry.ts";
import { launchChromium } from "../support/browser.ts";
import { isInstalled, workspace } from "../support/cli.ts";
import {
  assignments,
  costOf,
  generate,
  optimumOf,
  problems,
  solveWith,
  toNetwork,
} from "../support/problems.ts";

const TALKS = resolve("examples/three-talks.cfn");
const small = problems({ variables: 4, arities: [0, 1, 2, 2, 2], styles: ["unit", "small", "negative"] });

/** What the frame's own numbers charge for an assignment, or null if the frame has ruled it out. */
function costIn({ bound, assignment, unary, tables }, { edges }, values) {
  if (values.some((a, x) => (assignment[x] < 0 ? unary[x][a] === null : assignment[x] !== a))) return null;
  const entries = [
    ...values.map((a, x) => unary[x][a]),
    ...edges.map(({ x, y }, at) => tables[at][values[x]][values[y]]),
  ];
  return entries.reduce((sum, cost) => sum + (cost ?? 0), bound);
}

it.each(["bnb", "nc", "ac-star-2001", "edac", "vac", "xac"])(
  "shows the search that %s makes, in pictures that keep the cost of every assignment",
  (name) => {
    fc.assert(
      fc.property(small, (problem) => {
        const network = toNetwork(problem);
        const frames = recordSteps(network, configureSolver(name));
        const { offset } = network.units;
        for (const frame of frames.filter(({ hasFailed }) => !hasFailed)) {
          for (const values of assignments(problem.sizes)) {
            const [shown, cost] = [costIn(frame, network, values), costOf(problem, values)];
            if (shown !== null && cost < Infinity) expect(shown + offset).toBe(cost);
          }
        }
        expect((frames.at(-1).best ?? Infinity) + offset).toBe(optimumOf(problem));
        const tries = frames.filter(({ caption }) => caption.startsWith("Try "));
        expect(tries.length).toBe(solveWith(network, name).nodes);
      }),
      { numRuns: 40 },
    );
  },
);

it("refuses what it cannot draw, and says where a long search is cut", () => {
  const record = (params, name = "edac") =>
    recordSteps(generate("uicop", { density: 1, ...params }), configureSolver(name));
  expect(() => record({ n: 9, d: 2 })).toThrow("it has 9 variables, and the limit is 8");
  expect(() => record({ n: 2, d: 7 })).toThrow("a variable has 7 values, and the limit is 6");
  for (const name of ["best", "dpl", "pfc-mrdac", "printed-nc"])
    expect(() => record({ n: 2, d: 2 }, name)).toThrow(`${name} has no steps to draw`);
  expect(record({ n: 8, d: 6 }).at(-1).caption).toContain("stops here, unfinished");
});

it("draws the pictures that the concepts page shows", async () => {
  const kept = readdirSync("docs/pictures").map((file) => [
    file,
    readFileSync(`docs/pictures/${file}`, "utf8"),
  ]);
  expect(Object.fromEntries(kept)).toEqual(await conceptPictures());
});

it.skipIf(!isInstalled("chromium"))("steps through a search in Chromium, offline", async () => {
  const hostile = "</p><img src=x onerror=document.title=1>";
  const space = workspace({ "talks.cfn": readFileSync(TALKS, "utf8").replace("three-talks", hostile) });
  expect(await space.softarc("steps", "talks.cfn", "--out", "talks.cfn")).toMatchObject({ status: 2 });
  expect((await space.softarc("steps", "talks.cfn", "--solver", "nc")).stdout).toMatch(
    /^steps.html: \d+ steps/,
  );
  const browser = await launchChromium();
  const page = await browser.newPage({ offline: true, viewport: { width: 380, height: 700 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  await page.goto(pathToFileURL(space.path("steps.html")).href);
  const shown = () => page.locator("section:visible").innerText();

  expect(await shown()).toMatch(/^Step 1 of \d+: Start/);
  await page.click("#next");
  expect(await shown()).toMatch(/Step 2 .*Unary projection.*0→1/s);
  await page.keyboard.press("ArrowLeft");
  expect(await page.isDisabled("#back")).toBe(true);
  await page.click("#decision");
  expect(await shown()).toMatch(/: Decision\s+Try /);
  await page.locator("#slider").press("End");
  expect(await shown()).toContain("so the optimum is 4.");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  expect([await page.locator("img").count(), faults]).toEqual([0, []]);
});
