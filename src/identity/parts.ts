// Which parts of the engine a run uses.
import { extensionOf, READERS } from "../formats/registry.ts";
import { LARROSA_SCHIEX_SOLVERS } from "../solvers/printed/larrosa-schiex/solvers.ts";
import { PRINTED_MAK_SOLVERS } from "../solvers/printed/mak/solvers.ts";
import { QUANTIFIED_SOLVERS } from "../solvers/quantified/solvers.ts";
import { SOLVERS } from "../solvers/registry.ts";
import type { Options } from "../solvers/run/solver.ts";
import { PARTS } from "./part-table.ts";

export { engineBuilds, type PartBuild, type PartBuilds } from "./builds.ts";

/** A name that is not built in, such as "module", stands for a part from a user's module. */
export interface PartUse {
  readonly use: string;
  readonly options: Options;
  /** Of a file, only the extension matters. */
  readonly source: { generator: string } | { file: string };
  readonly measure?: string;
  readonly isTimed: boolean;
}

const ARC = "arc consistency";
const DIRECTIONAL = "directional consistency";

/** What each value of the `consistency` option adds to the search. */
const CONSISTENCIES = new Map<unknown, string[]>([
  ["none", []],
  ["forward", []],
  ["nc", []],
  ["ac3", [ARC]],
  ["ac2001", [ARC]],
  ["ac-star-3", [ARC]],
  ["ac-star-2001", [ARC]],
  ["dac", [DIRECTIONAL]],
  ["fdac", [DIRECTIONAL]],
  ["edac", [DIRECTIONAL]],
  ["vac", ["vac"]],
  ["edac-vac", [DIRECTIONAL, "vac"]],
]);

const ALL = Object.keys(PARTS);
/** A module can import `solve`, `generate`, `readInstance` and `writeInstance`. */
const REACHED_BY_MODULES = ALL.filter(
  (name) => name !== "external programs" && name !== "fair timing" && !name.startsWith("measurement "),
);

/** The sorted names of the parts whose code can change the run's result. When in doubt, a part is counted. */
export function partsUsedBy({ use, options, source, measure, isTimed }: PartUse): string[] {
  return withNeeded([
    ...solverParts(use, options),
    ...sourceParts(source),
    ...(typeof measure === "string" ? ownPartOrModule(`measurement ${measure}`) : []),
    ...(isTimed ? ["fair timing"] : []),
  ]);
}

/** These parts and all that they run, sorted. */
export function withNeeded(parts: readonly string[]): string[] {
  const names = new Set(parts);
  // A set's iterator also visits what is added on the way.
  for (const name of names) for (const needed of PARTS[name].needs ?? []) names.add(needed);
  return [...names].sort();
}

function ownPartOrModule(name: string): string[] {
  return Object.hasOwn(PARTS, name) ? [name] : REACHED_BY_MODULES;
}

const defaultsBySolver = new Map<string, Options>();

function defaultsOf(use: string): Options {
  const defaults = defaultsBySolver.get(use) ?? SOLVERS[use].options.safeParse({}).data ?? {};
  defaultsBySolver.set(use, defaults);
  return defaults;
}

export function solverParts(use: string, options: Options): string[] {
  if (use === "toulbar2" || use === "maxsat" || use === "external") return ["external programs"];
  if (typeof use !== "string" || !Object.hasOwn(SOLVERS, use)) return REACHED_BY_MODULES;
  if (Object.hasOwn(LARROSA_SCHIEX_SOLVERS, use)) return ["core", "printed larrosa-schiex"];
  const defaults = defaultsOf(use);
  // Stored options lack the keys that were added since.
  const { consistency, valueOrder, treePruning } = { ...defaults, ...options };
  const chosen = [
    ...("consistency" in defaults
      ? (CONSISTENCIES.get(consistency) ?? [...CONSISTENCIES.values()].flat())
      : []),
    ...(valueOrder === "marginals" ? ["xac"] : []),
    ...(treePruning === "published" ? ["published tree pruning"] : []),
  ];
  if (Object.hasOwn(QUANTIFIED_SOLVERS, use)) return ["core", "quantified search"];
  if (Object.hasOwn(PRINTED_MAK_SOLVERS, use)) return ["core", "printed quantified search"];
  // A solver with a `consistency` option is a preset of the shared search. Any other is a part of its own.
  return ["core", ...("consistency" in defaults ? ["search"] : ownPartOrModule(use)), ...chosen];
}

export function sourceParts(source: { generator?: unknown; file?: unknown } | undefined): string[] {
  if (typeof source?.generator === "string")
    return ["generation", ...ownPartOrModule(`generator ${source.generator}`)];
  if (typeof source?.file !== "string") return REACHED_BY_MODULES;
  const extension = extensionOf(source.file);
  const reader = `reader ${extension.replace(/^w?cnf$/, "dimacs").replace(/^lg$/, "uai")}`;
  const isKnown = Object.hasOwn(READERS, extension) && Object.hasOwn(PARTS, reader);
  return ["reading", ...(isKnown ? [reader] : ALL.filter((name) => name.startsWith("reader ")))];
}
