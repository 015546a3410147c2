// Writes out a solver whose options are lists or ranges as one solver for each combination.
import { z } from "zod";
import { InputError } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import { expandGrid, gridSize } from "./grid.ts";
import { isMapping, type Mapping } from "./overlay.ts";
import type { Parts } from "./parts.ts";
import { fillText, namesIn } from "./placeholders.ts";
import type { Experiment } from "./read.ts";
import { combinations } from "./repeats.ts";
import { type SolverEntry, steps } from "./schema.ts";

const MOST_SOLVERS = 1000;

/** The experiment with no sweep left in `solvers` or `solverOptions`. Doing it twice changes nothing more. */
export function expandSweeps(experiment: Experiment, parts: Parts): Experiment {
  const { definition, placeOf } = experiment;
  const entries = definition.solvers.map((entry) => (typeof entry === "string" ? { use: entry } : entry));
  const schemas = entries.map((entry) => optionSchemas(entry, parts));
  const shared = Object.entries(definition.solverOptions ?? {});
  const sharedSweeps = shared.filter(([option, value]) =>
    schemas.some((schema) => isSweep(schema.get(option), value)),
  );
  const solvers = entries.flatMap((entry, index) => {
    const given = sharedSweeps.filter(([option]) => schemas[index].has(option) && !(option in entry));
    const placeInEntry = (path: Path): string =>
      placeOf(
        given.some(([option]) => option === path[0])
          ? ["solverOptions", ...path]
          : ["solvers", index, ...path],
      );
    const whole = { ...entry, ...Object.fromEntries(given) };
    const swept = sweep(whole, schemas[index], Object.fromEntries(shared), placeInEntry);
    const unswept = given.length > 0 ? whole : definition.solvers[index];
    return (swept ?? [unswept]).map((solver) => ({ solver, placeInEntry }));
  });
  const solverOptions = Object.fromEntries(shared.filter((option) => !sharedSweeps.includes(option)));
  return {
    ...experiment,
    definition: {
      ...definition,
      solvers: solvers.map(({ solver }) => solver),
      ...(sharedSweeps.length > 0 && { solverOptions }),
    },
    placeOf(path) {
      const [key, index, ...rest] = path;
      const written = key === "solvers" && typeof index === "number" ? solvers[index] : undefined;
      return written?.placeInEntry(rest) ?? placeOf(path);
    },
  };
}

function solverOf(entry: SolverEntry): string | undefined {
  return entry.use ?? ("command" in entry ? "external" : entry.name);
}

/** An unknown solver has no options here. Planning reports it. */
function optionSchemas(entry: SolverEntry, parts: Parts): Map<string, z.ZodType> {
  const use = solverOf(entry) ?? "";
  try {
    const schema = Object.hasOwn(parts.solvers, use) ? parts.solvers[use].options : undefined;
    return new Map(schema instanceof z.ZodObject ? Object.entries(schema.shape) : []);
  } catch (error) {
    // Planning also reports a name that two modules share, at its place.
    if (error instanceof InputError) return new Map();
    throw error;
  }
}

/** A list or range is a sweep unless the option itself takes such a thing, as `args` takes a list of words. */
function isSweep(schema: z.ZodType | undefined, value: unknown): boolean {
  const isRange = isMapping(value) && "from" in value && "to" in value;
  if (schema === undefined || !(isRange || Array.isArray(value))) return false;
  const issues = schema.safeParse(value).error?.issues;
  if (issues === undefined) return false;
  const isListOfLists = Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
  return isListOfLists || issues.some(refusesWhole);
}

function refusesWhole(issue: z.core.$ZodIssue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.every((branch) => branch.some(refusesWhole));
  return issue.code === "invalid_type" || issue.code === "invalid_value";
}

/** The solvers that the entry stands for, or nothing if it is already written out. */
function sweep(
  entry: SolverEntry,
  schemas: ReadonlyMap<string, z.ZodType>,
  shared: Mapping,
  placeOf: (path: Path) => string,
): SolverEntry[] | undefined {
  const name = entry.name ?? solverOf(entry) ?? "";
  const named = namesIn(name).filter((option) => schemas.has(option));
  const swept = Object.keys(entry).filter((option) => isSweep(schemas.get(option), entry[option]));
  if (swept.length === 0 && named.length === 0) return undefined;
  const axes = swept.map((option) => [option, valuesOf(option, entry[option], placeOf)] as const);
  checkCount(
    axes.reduce((count, [, values]) => count * values.length, 1),
    placeOf([]),
  );
  return combinations(axes).map((row) => {
    // A name shows the value as it is read, so that 1_000 and 1000 name the same solver.
    const shown = (option: string): string => {
      const schema = z.object({ [option]: schemas.get(option) ?? z.unknown() });
      const value = parseOptions(schema, { ...shared, ...entry, ...row }, placeOf)[option];
      if (Array.isArray(value)) return value.join(" ");
      return isMapping(value) ? JSON.stringify(value) : String(value);
    };
    const values = Object.fromEntries(named.map((option) => [option, shown(option)]));
    const others = swept.filter((option) => !named.includes(option));
    const suffix = others.map((option) => `${option}=${shown(option)}`).join(",");
    const stem = fillText(name, values, () => placeOf(["name"]));
    return { ...entry, ...row, use: solverOf(entry), name: suffix === "" ? stem : `${stem}(${suffix})` };
  });
}

function valuesOf(option: string, given: unknown, placeOf: (path: Path) => string): unknown[] {
  if (Array.isArray(given)) {
    if (given.length === 0) throw new InputError(`${option} must not be empty`, placeOf([option]));
    return given;
  }
  const grid = { [option]: parseOptions(steps, given, (path) => placeOf([option, ...path])) };
  checkCount(gridSize(grid), placeOf([option]));
  return expandGrid(grid).map((row) => row[option]);
}

function checkCount(solvers: number, place: string): void {
  if (solvers > MOST_SOLVERS)
    throw new InputError(`this sweep has ${solvers} solvers, and the limit is ${MOST_SOLVERS}`, place);
}
