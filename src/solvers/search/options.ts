import { z } from "zod";
import { count } from "../../model/options.ts";
import { LEVEL_NAMES } from "../consistency/level.ts";

/** The parts of the shared search. A solver is a choice of them, and an experiment can change any. */
export const searchOptions = z.strictObject({
  consistency: z.enum(LEVEL_NAMES).default("edac").describe("what is maintained at each node"),
  branching: z
    .enum(["binary", "each-value", "split"])
    .default("binary")
    .describe("x = a then x ≠ a; one child per value; or halve large domains"),
  variableOrder: z
    .enum(["index", "domain-over-degree", "weighted-degree"])
    .default("index")
    .describe("which variable is next"),
  lastConflict: z.boolean().default(false).describe("stay with a variable whose assignment failed"),
  valueOrder: z
    .enum(["unary", "support", "marginals", "random"])
    .default("unary")
    .describe("by unary cost; existential support first; by xAC marginal; or seeded random"),
  epsilon: z.number().min(0).default(0.01).describe("VAC: a rise of the bound below this is small"),
  patience: count.default(5).describe("VAC: stop after this many small rises in a row"),
  iterations: count.default(100).describe("xAC: most iterations at a node"),
  messages: z
    .enum(["normalised", "raw"])
    .default("normalised")
    .describe("xAC: subtract each message's minimum, or not"),
  messageTop: z
    .int()
    .min(0)
    .max(2 ** 40)
    .default(0)
    .describe("xAC: messages saturate at this stored cost, if it is above the network's top"),
  schedule: z
    .enum(["synchronous", "directional"])
    .default("synchronous")
    .describe("xAC: the order of messages"),
  persist: z.boolean().default(false).describe("xAC: start from the parent node's messages, not from zero"),
  convergence: z
    .enum(["messages", "marginals"])
    .default("messages")
    .describe("xAC: what must stop changing; exact tree pruning always tests the messages"),
  kernel: z.enum(["simd", "plain"]).default("simd").describe("xAC: WebAssembly, or its plain twin"),
  treePruning: z
    .enum(["off", "published", "exact"])
    .default("off")
    .describe("xAC: close a node when messages converge, or only on a forest"),
  completion: z
    .enum(["marginals", "conditioned"])
    .default("marginals")
    .describe("TP: published tree pruning takes each best marginal, or also heeds the values taken so far"),
  treeTest: z
    .enum(["converged", "at-cap"])
    .default("converged")
    .describe("TP: test a node only on convergence, or also after the last iteration"),
  treePruneWhen: z
    .enum(["always", "after-try"])
    .default("always")
    .describe("TP: test every node, or only those that follow x = a"),
  treePruneTies: z
    .enum(["prune", "keep"])
    .default("prune")
    .describe("TP: what to do with a node whose completion equals the best solution"),
  onOff: z.boolean().default(false).describe("xAC: rest from a better solution until a worse one"),
  onAgain: z
    .enum(["leaf-failure", "any-failure"])
    .default("leaf-failure")
    .describe("xAC: OnOff ends its rest when a value fails on the last variable, or on any"),
  radicalPruning: z.boolean().default(false).describe("xAC: drop the next variable's worst value"),
});

export type SearchOptions = z.output<typeof searchOptions>;

export const DEFAULT_SEARCH: SearchOptions = searchOptions.parse({});

/** The search's options, with other defaults for some. */
export function optionsWithDefaults(parts: Partial<SearchOptions>): typeof searchOptions {
  const changed = Object.entries(parts).map(([key, value]) => {
    const option: z.ZodDefault<z.ZodType> = searchOptions.shape[key as keyof SearchOptions];
    return [
      key,
      option
        .unwrap()
        .default(value)
        .describe(option.description ?? ""),
    ];
  });
  return z.strictObject({ ...searchOptions.shape, ...(Object.fromEntries(changed) as object) });
}
