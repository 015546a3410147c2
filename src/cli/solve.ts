import { writeSync } from "node:fs";
import { resolve } from "node:path";
import { readFileOrCatalogued } from "../instances/catalogue.ts";
import type { FileSettings } from "../instances/instance-files.ts";
import { findConflict } from "../library/conflict.ts";
import type { SharedSettings } from "../library/shared-limits.ts";
import { findStrategy, refuseStrategyIfUnfit } from "../library/strategy.ts";
import { InputError } from "../model/input-error.ts";
import { type Network, type Quantifier, valueName } from "../model/network.ts";
import { parseOptions } from "../model/options.ts";
import { withQuantifiers } from "../model/quantifiers.ts";
import { reportedCost } from "../model/reported-costs.ts";
import { formatCost } from "../model/units.ts";
import { oneLine, plural } from "../report/text.ts";
import { stepText } from "../report/trace-text.ts";
import { hasCost } from "../runner/has-cost.ts";
import { Interrupter } from "../runner/interrupt.ts";
import { configureSolver, lookUp } from "../solvers/registry.ts";
import { LimitReached, type Limits, type Run } from "../solvers/run/run.ts";
import type { Options } from "../solvers/run/solver.ts";
import { type ConfiguredSolver, type Outcome, solveNetwork } from "../solvers/solve.ts";
import { INTERRUPTED, parseSettings, warn } from "./arguments.ts";
import { asJson, asText, conflictText } from "./solve-output.ts";
import { strategyText } from "./strategy-text.ts";

const STDOUT = 1;
const STDERR = 2;

export interface SolveOptions extends Pick<FileSettings, "format" | "evidence" | "precision" | "objective"> {
  readonly solver: string;
  readonly module?: string;
  readonly option?: string[];
  readonly timeLimit?: number;
  readonly cpuLimit?: number;
  readonly nodeLimit?: number;
  readonly checkLimit?: number;
  readonly seed?: number;
  readonly quantifiers?: Quantifier[];
  readonly json?: boolean;
  readonly trace?: boolean;
  readonly explain?: boolean;
  readonly strategy?: boolean;
  readonly data: string;
}

export async function solve(given: string, options: SolveOptions): Promise<void> {
  const settings = parseSettings(options.option ?? []);
  const solver = options.solver === "toulbar2" ? undefined : await chooseSolver(options, settings);
  const read = await readFileOrCatalogued(given, options.data, {
    format: options.format,
    evidence: options.evidence,
    precision: options.precision,
    objective: options.objective,
    onWarning: warn,
  });
  const { quantifiers = [] } = options;
  if (quantifiers.length > read.domainSizes.length) {
    throw new InputError(
      `--quantifiers lists ${quantifiers.length}, and there are ${plural(read.domainSizes.length, "variable")}`,
    );
  }
  const network = withQuantifiers(read, quantifiers);
  if (options.strategy) refuseStrategyIfUnfit(network);
  // npm passes Ctrl-C on as well, and that second signal must not cut the answer short.
  process.on("SIGINT", () => {});
  const outcome =
    solver === undefined
      ? await (await import("./solve-external.ts")).solveWithToulbar2(network, settings, options)
      : solveHere(network, solver, options);
  if (!options.json) console.log(asText(network, outcome));
  const conflict =
    outcome.status === "infeasible" && options.explain ? findConflict(network, followUp(options)) : undefined;
  const strategy =
    options.strategy && outcome.status !== "limit"
      ? findStrategy(network, outcome, (x, a) => valueName(network, x, a), followUp(options))
      : undefined;
  if (!options.json && strategy !== undefined) console.log(strategyText(strategy));
  if (options.json) console.log(JSON.stringify({ ...asJson(network, outcome), conflict, strategy }));
  else if (conflict !== undefined) console.log(conflictText(conflict));
  else if (outcome.status === "infeasible") console.error("To see which functions conflict, add --explain.");
  else if (options.explain)
    console.error("There is nothing to explain, since the problem was not proved infeasible.");
  if ([outcome.metrics, conflict, strategy].some((step) => step?.stoppedBy === "Ctrl-C"))
    process.exitCode = INTERRUPTED;
  if (outcome.assignment !== null && !hasCost(network, outcome.assignment, outcome.cost)) {
    console.error(
      `FAILED ITS AUDIT: the solution from ${oneLine(options.solver)} does not cost ${outcome.cost}`,
    );
    process.exitCode = 1;
  }
}

async function chooseSolver(
  { solver: name, module }: SolveOptions,
  settings: Options,
): Promise<ConfiguredSolver> {
  if (module === undefined) return configureSolver(name, settings);
  const { loadParts } = await import("../experiment/parts.ts");
  const solver = lookUp("solver", (await loadParts([resolve(module)])).solvers, name);
  return { name, solver, options: parseOptions(solver.options, settings, () => `options of ${name}`) };
}

function solveHere(network: Network, solver: ConfiguredSolver, options: SolveOptions): Outcome {
  const start = performance.now();
  return solveNetwork(network, solver, {
    limits: limitsOf(options),
    seed: options.seed,
    guard: new Interrupter().guard({
      breakOnSigint: true,
      seconds: options.module === undefined ? undefined : options.timeLimit,
    }),
    onStep: options.trace
      ? (step) => showNow(stepText(network, step), options.json ? STDERR : STDOUT)
      : undefined,
    onSolution({ solution = new Int32Array(), upperBound, nodes }: Run) {
      const cost =
        network.energies === undefined
          ? formatCost(network.units, upperBound)
          : reportedCost(network, solution, upperBound);
      const seconds = ((performance.now() - start) / 1000).toFixed(2);
      showNow(`found ${cost} after ${plural(nodes, "node")}, ${seconds} s`, STDERR);
    },
  });
}

function limitsOf(options: SolveOptions): Limits {
  return {
    seconds: options.timeLimit,
    cpuSeconds: options.cpuLimit,
    nodes: options.nodeLimit,
    checks: options.checkLimit,
  };
}

/** The search for a conflict or a strategy has the solve's limits over again. */
function followUp(options: SolveOptions): SharedSettings {
  return {
    limits: limitsOf(options),
    seed: options.seed,
    guard: new Interrupter().guard({ breakOnSigint: true }),
  };
}

/** The solver never yields to the event loop, so a stream would hold this back. */
function showNow(line: string, descriptor: number): void {
  for (let rest = Buffer.from(`${line}\n`); rest.length > 0; ) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      // A full pipe drains. One that is closed has lost its reader, and a trace then has no purpose.
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") continue;
      if (descriptor === STDOUT) throw new LimitReached("a closed pipe");
      return;
    }
  }
}
