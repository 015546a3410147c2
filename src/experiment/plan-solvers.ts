import { basename, dirname } from "node:path";
import { z } from "zod";
import { atPlace, InputError, unknownName } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import type { Options, Solver } from "../solvers/run/solver.ts";
import { checkSecondsMark, markWarnings } from "./command-marks.ts";
import { isExternal } from "./external-solvers.ts";
import type { Parts } from "./parts.ts";
import { dependenciesOf, filesMatching, identifyProgram } from "./program-code.ts";
import type { Experiment } from "./read.ts";
import { asList, type RunLimits, type SolverEntry } from "./schema.ts";

export interface PlannedSolver {
  /** What the results call it. */
  readonly name: string;
  readonly use: string;
  readonly options: Options;
  readonly limits: RunLimits;
  /** The fingerprint of a user's module or of an external program. Empty for the engine's own. */
  readonly code: string;
  /** An external program's version, and the folder that it runs in. */
  readonly version?: string;
  readonly folder?: string;
  /** How to install a program that is not here. Its runs wait for that. */
  readonly needs?: string;
}

function optionNames(schema: z.ZodType): string[] {
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

export function planSolvers(
  experiment: Experiment,
  parts: Parts,
  onWarning: (warning: string) => void,
): PlannedSolver[] {
  const { definition } = experiment;
  const planned = definition.solvers.map((entry, index) =>
    planSolver(
      typeof entry === "string" ? { use: entry } : entry,
      experiment,
      parts,
      (path) => experiment.placeOf(["solvers", index, ...path]),
      onWarning,
    ),
  );
  planned.forEach(({ name }, index) => {
    if (planned.findIndex((other) => other.name === name) === index) return;
    const reason = `two solvers are named "${name}". Give one another name: { name: …, use: ${planned[index].use} }`;
    throw new InputError(reason, experiment.placeOf(["solvers", index]));
  });
  const offered = [...new Set(planned.flatMap(({ use }) => optionNames(parts.solvers[use]?.options)))];
  for (const option of Object.keys(definition.solverOptions ?? {})) {
    if (!offered.includes(option))
      throw new InputError(
        unknownName("option", option, offered),
        experiment.placeOf(["solverOptions", option]),
      );
  }
  return planned;
}

function planSolver(
  entry: SolverEntry,
  experiment: Experiment,
  parts: Parts,
  placeOf: (path: Path) => string,
  onWarning: (warning: string) => void,
): PlannedSolver {
  const { definition } = experiment;
  const {
    name = entry.use,
    use = "command" in entry ? "external" : entry.name,
    limits: ownLimits,
    ...ownOptions
  } = entry;
  if (name === undefined || use === undefined)
    throw new InputError("a solver needs `use`, or a `name` that is a solver", placeOf([]));
  const limits = Object.fromEntries(
    Object.entries({ ...definition.limits, ...ownLimits }).filter(([, limit]) => limit !== null),
  );
  if (!Object.hasOwn(parts.solvers, use)) {
    const unknown = unknownName("solver", use, Object.keys(parts.solvers), "softarc list solvers");
    const hint = unknown.includes("Did you mean") ? "" : " One of your own needs its file under `modules`.";
    throw new InputError(unknown + hint, placeOf([entry.use === undefined ? "name" : "use"]));
  }
  const solver = atPlace(
    () => placeOf([entry.use === undefined ? "name" : "use"]),
    () => parts.solvers[use],
  );
  if (
    ["value-ordering", "semiring-ordering"].includes(definition.measure ?? "") &&
    solver.valueCosts === undefined
  ) {
    throw new InputError(`${use} has no value ordering to measure`, placeOf([]));
  }
  const shared = Object.entries(definition.solverOptions ?? {}).filter(([option]) =>
    optionNames(solver.options).includes(option),
  );
  const options = parseOptions(solver.options, { ...Object.fromEntries(shared), ...ownOptions }, (path) =>
    path.length === 0 || path[0] in ownOptions || !shared.some(([option]) => option === path[0])
      ? placeOf(path)
      : experiment.placeOf(["solverOptions", ...path]),
  );
  if (isExternal(solver)) {
    const command = solver.commandFor(options);
    const wordsPlace = (): string => placeOf(["args" in options ? "args" : "command"]);
    atPlace(wordsPlace, () => checkSecondsMark(command.command, limits));
    for (const warning of markWarnings(command.command)) onWarning(`${wordsPlace()}: ${warning}`);
    if (command.format === "original" && asList(definition.instances).some(({ generator }) => generator))
      throw new InputError("generated instances have no original file", placeOf(["format"]));
    dependenciesOf(command).forEach((pattern, index) => {
      atPlace(
        () => placeOf(["depends", index]),
        () => filesMatching(pattern, dirname(experiment.path)),
      );
    });
  }
  const identity = atPlace(
    () => placeOf([]),
    () => identify(solver, options, parts, dirname(experiment.path)),
  );
  return { name, use, options, limits, ...identity };
}

/** What stands behind a solver today. `folder` is the experiment's. */
export function identify(
  solver: Solver,
  options: Options,
  parts: Parts,
  folder: string,
): Pick<PlannedSolver, "code" | "version" | "folder" | "needs"> {
  if (!isExternal(solver)) return { code: parts.codeOf.get(solver) ?? "" };
  const command = solver.commandFor(options);
  const [program] = command.command;
  const found = identifyProgram(command, folder);
  // A program from PATH that softarc knows needs no folder, and so its runs hold no path.
  const isKnown = solver.install !== undefined && basename(program) === program;
  if (found !== undefined) return { ...found, folder: isKnown ? undefined : folder };
  if (isKnown) return { code: "", needs: solver.install };
  throw new InputError(
    `cannot find the program ${JSON.stringify(program)}, or it may not be run. A command is a list of words, and no shell splits it`,
  );
}
