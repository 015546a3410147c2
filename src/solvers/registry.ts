import { atPlace, InputError, unknownName } from "../model/input-error.ts";
import { type Path, parseOptions } from "../model/options.ts";
import { dpl } from "./baselines/dpl.ts";
import { pfcMrdac } from "./baselines/pfc-mrdac.ts";
import { best } from "./best/best.ts";
import { bucketElimination } from "./elimination/bucket-elimination.ts";
import { printedEdac } from "./printed/gantan/msac.ts";
import { LARROSA_SCHIEX_SOLVERS } from "./printed/larrosa-schiex/solvers.ts";
import { PRINTED_MAK_SOLVERS } from "./printed/mak/solvers.ts";
import { softAsHardSolver } from "./qcop/soft-as-hard.ts";
import { QUANTIFIED_SOLVERS } from "./quantified/solvers.ts";
import type { Options, Solver } from "./run/solver.ts";
import { bbmb } from "./search/bbmb.ts";
import { searchPreset } from "./search/preset.ts";
import { xacSemiring } from "./semirings/ranking.ts";
import type { ConfiguredSolver } from "./solve.ts";

const XAC = { consistency: "forward", valueOrder: "marginals" } as const;

export const SOLVERS: Readonly<Record<string, Solver>> = {
  best,
  bnb: searchPreset("Plain branch and bound, with no propagation", { consistency: "none" }),
  nc: searchPreset("Maintains NC*", { consistency: "nc" }),
  ac3: searchPreset("Maintains AC by W-AC3, and NC*", { consistency: "ac3" }),
  ac2001: searchPreset("Maintains AC by W-AC2001, and NC*", { consistency: "ac2001" }),
  "ac-star-3": searchPreset("Maintains AC* by W-AC*3", { consistency: "ac-star-3" }),
  "ac-star-2001": searchPreset("Maintains AC* by W-AC*2001", { consistency: "ac-star-2001" }),
  dac: searchPreset("Maintains DAC*", { consistency: "dac" }),
  fdac: searchPreset("Maintains FDAC*", { consistency: "fdac" }),
  edac: searchPreset("Maintains EDAC*", { consistency: "edac" }),
  vac: searchPreset("Maintains VAC, with the ε rule", { consistency: "vac" }),
  xac: searchPreset("Orders values by xAC marginals", XAC),
  "xac-onoff": searchPreset("xAC that rests after each better solution", { ...XAC, onOff: true }),
  "xac-tp-exact": searchPreset("xAC that solves a remaining forest outright", {
    ...XAC,
    treePruning: "exact",
  }),
  "xac-tp": searchPreset("xAC with tree pruning as published", { ...XAC, treePruning: "published" }),
  "xac-rp": searchPreset("xAC with radical pruning", { ...XAC, radicalPruning: true }),
  "xac-tp-onoff": searchPreset("xAC with tree pruning and OnOff", {
    ...XAC,
    treePruning: "published",
    onOff: true,
  }),
  "xac-star": searchPreset("xAC with tree pruning, OnOff and radical pruning", {
    ...XAC,
    treePruning: "published",
    onOff: true,
    radicalPruning: true,
  }),
  "edac-vac": searchPreset("Maintains EDAC*, then VAC", { consistency: "edac-vac" }),
  "edac-xac": searchPreset("Prunes by EDAC*, and orders values by xAC", { valueOrder: "marginals" }),
  "xac-directional": searchPreset("xAC that sweeps along the variable order and back", {
    ...XAC,
    schedule: "directional",
  }),
  "xac-semiring": xacSemiring,
  "printed-edac": printedEdac,
  ...LARROSA_SCHIEX_SOLVERS,
  "pfc-mrdac": pfcMrdac,
  dpl,
  "bucket-elimination": bucketElimination,
  bbmb,
  ...QUANTIFIED_SOLVERS,
  ...PRINTED_MAK_SOLVERS,
  "soft-as-hard": softAsHardSolver,
};

/** Looks a part up by name. Names that every object inherits, such as "constructor", are unknown. */
export function lookUp<Part>(
  kind: string,
  parts: Readonly<Record<string, Part>>,
  name: string,
  place?: string,
): Part {
  // Reading a name that two modules export throws.
  if (Object.hasOwn(parts, name))
    return place === undefined
      ? parts[name]
      : atPlace(
          () => place,
          () => parts[name],
        );
  throw new InputError(unknownName(kind, name, Object.keys(parts), `softarc list ${kind}s`), place);
}

/** A built-in solver, with its options checked and filled in. */
export function configureSolver(
  name: string,
  options: Options = {},
  placeOf: (path: Path) => string | undefined = () => `options of ${name}`,
): ConfiguredSolver {
  const solver = lookUp("solver", SOLVERS, name);
  return { name, solver, options: parseOptions(solver.options, options, placeOf) };
}
