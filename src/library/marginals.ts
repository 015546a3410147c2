import { z } from "zod";
import { reportedDecimals } from "../model/energies.ts";
import { InputError } from "../model/input-error.ts";
import { Model } from "../model/model.ts";
import { FORBIDDEN, type Network, valueName, variableName } from "../model/network.ts";
import { count, parseOptions } from "../model/options.ts";
import { toUserCost, withoutNegativeZero } from "../model/units.ts";
import { LimitReached, Run } from "../solvers/run/run.ts";
import { Refusal } from "../solvers/run/solver.ts";
import type { CostTables } from "../solvers/semirings/cost-tables.ts";
import { costsFor, type Inference, inferByXac, inferExactly } from "../solvers/semirings/inference.ts";
import {
  defineSemiring,
  LOG_WEIGHTS,
  SEMIRING_NAMES,
  type Semiring,
  type SemiringName,
  sumOf,
} from "../solvers/semirings/semiring.ts";
import type { XacOptions } from "../solvers/semirings/xac.ts";
import { limitSchema, networkOf } from "./arguments.ts";

export interface MarginalsOptions<S = SemiringName | Semiring> extends Omit<XacOptions, "kernel"> {
  /** By default `probabilistic` for a problem with real costs, such as a UAI model, and otherwise `weighted`. */
  readonly semiring?: S;
  /** By default `exact`. */
  readonly method?: "exact" | "xac";
  /** The exact method refuses to need more than `memoryMb`, which is 2,048 by default. */
  readonly limits?: { readonly seconds?: number; readonly memoryMb?: number };
}

export type Entry = number | boolean | null;

export interface MarginalsResult<E = Entry> {
  readonly semiring: string;
  readonly method: "exact" | "xac";
  readonly variables: string[];
  /** By variable, in the order of its entries. */
  readonly values: unknown[][];
  /** A list for each variable, with an entry for each value. docs/marginals.md says what each semiring's mean. */
  readonly marginals: E[][];
  /** The entry for all assignments together. */
  readonly total: E;
  /** False for xAC's estimates, and for counts that have been rounded. */
  readonly exact: boolean;
  /** Probabilistic and counting: the natural logarithm of the total weight or count. Null if that is zero. */
  readonly logZ?: number | null;
  /** Only if a count is too large for a double, and so Infinity: the natural logarithm of every count. */
  readonly logMarginals?: number[][];
  /** From the exact method: the width of its elimination order. */
  readonly width?: number;
  /** From the exact method, if weighted, fuzzy or Boolean: the value indices of an assignment that reaches `total`. */
  readonly assignment?: number[];
  /** These two come from xAC. */
  readonly converged?: boolean;
  readonly iterations?: number;
}

type EntryOf<S> = S extends "boolean" ? boolean : S extends "weighted" | "fuzzy" ? number | null : number;

/** xAC counts in logarithms, whose rounding errors stay far below one half up to this count. */
const LARGEST_EXACT_XAC_COUNT = 1e9;

const optionsSchema = z.strictObject({
  semiring: z.enum(SEMIRING_NAMES).optional(),
  method: z.enum(["exact", "xac"]).default("exact"),
  iterations: count.optional(),
  damping: z.number().min(0).lt(1).optional(),
  tolerance: z.number().min(0).optional(),
  limits: z.strictObject({ seconds: limitSchema, memoryMb: limitSchema }).default({}),
});

/** For each value of each variable, the semiring's sum over the assignments that give it that value. */
export function marginals<Variables extends object, S extends SemiringName | Semiring = "weighted">(
  problem: Model<Variables> | Network,
  options: MarginalsOptions<S> = {},
): MarginalsResult<EntryOf<S>> {
  const custom = typeof options.semiring === "object" ? defineSemiring(options.semiring) : undefined;
  const given = custom === undefined ? options : { ...options, semiring: undefined };
  const {
    method,
    limits,
    semiring: name,
    ...xac
  } = parseOptions(optionsSchema, given, () => "the settings of marginals");
  const idle = Object.entries(xac).find(([, value]) => value !== undefined)?.[0];
  if (method === "exact" && idle !== undefined)
    throw new InputError(`${idle} is a setting of the method xac, and the method is exact`);
  const network = networkOf(problem, "marginals");
  const semiring = custom ?? name ?? (network.energies === undefined ? "weighted" : "probabilistic");
  return withRefusalsExplained(network, () => {
    const run = new Run(network, { limits });
    const costs = costsFor(network, semiring);
    const inference =
      method === "exact"
        ? inferExactly(run, costs, semiring, limits.memoryMb)
        : inferByXac(run, costs, semiring, xac);
    const { isExact, width, assignment, converged, iterations } = inference;
    const facts = Object.entries({ width, assignment, converged, iterations });
    return {
      semiring: custom?.name ?? semiring,
      method,
      exact: isExact,
      ...Object.fromEntries(facts.filter(([, fact]) => fact !== undefined)),
      variables: network.domainSizes.map((_, x) => variableName(network, x)),
      values: network.domainSizes.map((size, x) =>
        Array.from({ length: size }, (_, a) =>
          problem instanceof Model ? problem.valueAt(x, a) : valueName(network, x, a),
        ),
      ),
      ...entriesOf(network, costs, semiring, inference),
    } as MarginalsResult<EntryOf<S>>;
  });
}

export function withRefusalsExplained<T>(network: Network, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) throw new InputError(error.message, network.name);
    if (error instanceof LimitReached)
      throw new InputError("the time limit came before the answer", network.name);
    throw error;
  }
}

/** A sum or a maximum of the tables' costs, in the file's units. */
export function costEntry(
  { units, energies }: Network,
  { offset, scale }: CostTables,
  cost: number,
): number | null {
  if (cost === FORBIDDEN) return null;
  // With no function at all, nothing is dear.
  if (cost === -Infinity) return 0;
  if (energies === undefined && Number.isInteger(cost))
    return withoutNegativeZero(toUserCost({ ...units, offset }, cost));
  const amount = ((units.maximise ? -1 : 1) * (cost + offset)) / scale;
  return withoutNegativeZero(Number(amount.toFixed(reportedDecimals(units.decimals))));
}

function entriesOf(
  network: Network,
  costs: CostTables,
  semiring: SemiringName | Semiring,
  inference: Inference,
): Pick<MarginalsResult, "marginals" | "total"> & Partial<MarginalsResult> {
  const { marginals: sums, total, counts, isExact } = inference;
  const entries = (
    entryOf: (sum: number) => Entry,
    from: Pick<Inference, "marginals" | "total"> = inference,
  ) => ({
    total: entryOf(from.total),
    marginals: from.marginals.map((values) => Array.from(values, entryOf)),
  });
  switch (semiring) {
    case "weighted":
    case "fuzzy":
      return entries((cost) => costEntry(network, costs, cost));
    case "boolean":
      return entries((sum) => sum === 1);
    case "counting": {
      const isWhole = isExact && (counts !== undefined || total <= Math.log(LARGEST_EXACT_XAC_COUNT));
      const found = counts
        ? entries(Number, counts)
        : entries((sum) => (isExact ? Math.round(Math.exp(sum)) : Math.exp(sum)));
      return {
        exact: isWhole,
        logZ: total === -Infinity ? null : total,
        ...found,
        ...(found.total === Infinity && { logMarginals: sums.map((values) => Array.from(values)) }),
      };
    }
    case "probabilistic":
      if (total === -Infinity) throw new InputError(zeroWeightReason(network), network.name);
      return {
        logZ: withoutNegativeZero(total - costs.offset / costs.scale),
        total: 1,
        marginals: (inference.beliefs ?? sums).map(sharesOf),
      };
    default:
      return entries(Number);
  }
}

function sharesOf(logarithms: Float64Array): number[] {
  const largest = sumOf({ ...LOG_WEIGHTS, add: Math.max }, logarithms);
  const weights = Array.from(logarithms, (logarithm) => Math.exp(logarithm - largest));
  const sum = weights.reduce((one, other) => one + other);
  return weights.map((weight) => weight / sum);
}

function zeroWeightReason(network: Network): string {
  const { stated, energies } = network;
  // The reader of UAI files puts the evidence last.
  const hasEvidence =
    energies && stated?.count && stated.nameOf(stated.count - 1, network).startsWith("the evidence");
  const cause = hasEvidence
    ? "the evidence has weight zero: every assignment that agrees with it uses a forbidden tuple"
    : "the total weight is zero: every assignment uses a forbidden tuple";
  return `${cause}, so there are no probabilities. \`softarc solve --explain\` names the functions that conflict`;
}
