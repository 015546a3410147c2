// Hunts for a wrong optimum from `best`: npm run hunt -- [INSTANCES] [FIRST SEED]. It needs toulbar2.
// Small problems are checked by enumeration, and larger ones by toulbar2. Each is solved by `best` as it is, by `best`
// with random parts off, and by its decomposition alone in rounds so short that small problems reach all of it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../src/generators/random.ts";
import { bestOptions } from "../src/solvers/best/options.ts";
import { Arena } from "../src/solvers/kernels/arena.ts";
import { assignments, costOf, solveWith, toNetwork } from "../test/support/problems.ts";
import { solveInShortRounds, structuredProblem } from "../test/support/structured.ts";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
/** It shares no factor with the number of structures, so toulbar2 meets them all. */
const ONE_LARGE_IN = 13;
const TOP = 2 ** 50;
const PARTS = Object.entries(bestOptions.parse({})).flatMap(([part, value]) =>
  value === true ? [part] : [],
);
const folder = mkdtempSync(join(tmpdir(), "softarc-hunt-"));
const arena = new Arena();

/** The file is written from the plain data, so that no code of softarc's comes between. */
function byToulbar2({ sizes, functions }) {
  const tables = functions.map(({ scope, costs }) => {
    const tuples = Array.from(assignments(scope.map((x) => sizes[x])), (tuple, at) =>
      [...tuple, Math.min(costs[at], TOP)].join(" "),
    );
    return `${scope.length} ${scope.join(" ")} 0 ${costs.length}\n${tuples.join("\n")}\n`;
  });
  const file = join(folder, "problem.wcsp");
  writeFileSync(
    file,
    `hunt ${sizes.length} ${Math.max(...sizes)} ${functions.length} ${TOP}\n${sizes.join(" ")}\n${tables.join("")}`,
  );
  const { stdout, signal, error } = spawnSync("toulbar2", [file], { encoding: "utf8" });
  if (error) throw error;
  if (signal !== null) return undefined;
  return stdout.includes("No solution") ? Infinity : Number(stdout.match(/^Optimum: (\d+)/m)?.[1]);
}

/** Depth first, adding each function once its last variable has a value. Only forbidden tuples cut it short. */
function byEnumeration({ sizes, functions }) {
  const endingAt = sizes.map((_, x) => functions.filter(({ scope }) => Math.max(...scope) === x));
  const values = [];
  const leastFrom = (x) => {
    if (x === sizes.length) return 0;
    let least = Infinity;
    for (values[x] = 0; values[x] < sizes[x]; values[x]++) {
      const cost = costOf({ sizes, functions: endingAt[x] }, values);
      if (cost < Infinity) least = Math.min(least, cost + leastFrom(x + 1));
    }
    return least;
  };
  return leastFrom(0);
}

let [large, wrong, crashes] = [0, 0, 0];
for (let seed = first; seed < first + count; seed++) {
  const random = new Random(`hunt ${seed}`);
  const isLarge = seed % ONE_LARGE_IN === 0;
  const problem = structuredProblem(seed, isLarge ? 15 + random.below(35) : 5 + random.below(4));
  const optimum = isLarge ? byToulbar2(problem) : byEnumeration(problem);
  crashes += Number(optimum === undefined);
  if (optimum === undefined) continue;
  const network = toNetwork(problem);
  const options = Object.fromEntries(PARTS.map((part) => [part, random.below(3) > 0]));
  const outcomes = [{}, options].map((chosen) => solveWith(network, "best", chosen, { arena }));
  // These networks are small, so a kernel that seems to be out of memory has gone wrong.
  if (outcomes.some(({ metrics }) => metrics.fallback?.includes("search alone")))
    throw new Error(`seed ${seed}: elimination gave up`);
  const found = [
    ...outcomes.map(({ assignment }) => assignment),
    solveInShortRounds(network, options).run.solution,
  ].map((assignment) => (assignment ? costOf(problem, assignment) : Infinity));
  large += Number(isLarge);
  if (found.every((cost) => cost === optimum)) continue;
  wrong++;
  console.log(
    `seed ${seed}: ${isLarge ? "toulbar2" : "enumeration"} gives ${optimum}, and best ${found.join(", ")}`,
  );
}
rmSync(folder, { recursive: true });
console.log(
  `${count - large - crashes} instances checked by enumeration and ${large} by toulbar2: ${wrong} differ. toulbar2 crashed on ${crashes} more.`,
);
process.exitCode = wrong > 0 ? 1 : 0;
