// The race of beyond/families, on instances that `best` was not tuned on: npm run bench:unseen -- [SECONDS] [SEED].
// It needs toulbar2, the built command and the catalogue's data. Each run has a new process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { geometricMean } from "simple-statistics";
import { unseenProblems } from "./unseen-problems.ts";

/** An unproved run counts as the limit. The race's own is 10 seconds, which takes three times as long. */
const [limit = 3, seed = 0] = process.argv.slice(2).map(Number);
const SETTINGS = [[], ["-A", "-V"], ["-B=1", "-O=-3"]];
const ADDED_SECONDS = 0.5;
const CATALOGUED = [
  { family: "warehouses", name: "cap134" },
  { family: "frequency assignment", name: "CELAR7-SUB0" },
  { family: "frequency assignment", name: "scen05" },
  { family: "graph problems", name: "GEOM40_6" },
  { family: "graph problems", name: "MANN_a9" },
];

interface Result {
  readonly isProved: boolean;
  readonly seconds: number;
  readonly cost: number;
}

function solve(instance: string, cpuLimit: number, more: string[]): Result {
  const args = ["dist/cli/main.js", "solve", instance, "--json", "--cpu-limit", String(cpuLimit), ...more];
  const { status, cost, cpuSeconds } = JSON.parse(
    execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" }),
  );
  const isProved = status === "optimal" || status === "infeasible";
  return { isProved, seconds: isProved ? Math.min(cpuSeconds, limit) : limit, cost: cost ?? Infinity };
}

function race(family: string, name: string, instance: string) {
  const ours = solve(instance, limit, []);
  const theirs: Result[] = [];
  for (const args of SETTINGS) {
    // A setting is stopped once it is clearly slower than an earlier one, since only the quickest counts.
    const cpuLimit = Math.min(limit, ...theirs.map(({ seconds }) => Math.ceil(seconds + ADDED_SECONDS)));
    theirs.push(
      solve(instance, cpuLimit, ["--solver", "toulbar2", "--option", `args=${JSON.stringify(args)}`]),
    );
  }
  const rival = Math.min(...theirs.map(({ seconds }) => seconds));
  const all = [ours, ...theirs];
  const least = Math.min(...all.map(({ cost }) => cost));
  if (all.some(({ isProved, cost }) => isProved && cost > least))
    throw new Error(`the optima of ${name} differ`);
  const theyProve = theirs.some(({ isProved }) => isProved);
  const score = (ours.seconds + ADDED_SECONDS) / (rival + ADDED_SECONDS);
  const isBehind = !ours.isProved && (theyProve || ours.cost > least);
  const shown = (seconds: number, isProved: boolean): string =>
    isProved ? `${seconds.toFixed(2)} s` : "unproved";
  console.log(
    `${name}: best ${shown(ours.seconds, ours.isProved)}, toulbar2 ${shown(rival, theyProve)}, score ${score.toFixed(2)}${isBehind ? ", behind" : ""}`,
  );
  return { family, score, weProve: ours.isProved, theyProve, isBehind };
}

const folder = mkdtempSync(join(tmpdir(), "softarc-unseen-"));
try {
  const rows = CATALOGUED.map(({ family, name }) => race(family, name, name));
  for (const { family, name, text } of unseenProblems(seed)) {
    const file = join(folder, `${name}.wcsp`);
    writeFileSync(file, text);
    rows.push(race(family, name, file));
  }
  const scoreOf = (some: typeof rows): string => geometricMean(some.map(({ score }) => score)).toFixed(2);
  const count = (key: "weProve" | "theyProve" | "isBehind"): number => rows.filter((row) => row[key]).length;
  console.log();
  for (const family of new Set(rows.map((row) => row.family)))
    console.log(`${family}: ${scoreOf(rows.filter((row) => row.family === family))}`);
  console.log(
    `All ${rows.length}: ${scoreOf(rows)}. Within ${limit} s, best proves ${count("weProve")} and the three settings ${count("theyProve")}.`,
    `best is behind on ${count("isBehind")}.`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
