// Puts a claim that has no `says` into words. The sentence is made from the test, so the two cannot disagree.
import type { Claim, Range, Side } from "../experiment/output-schema.ts";
import type { Definition } from "../experiment/schema.ts";
import { describeRange } from "./range.ts";

type Labels = NonNullable<Definition["labels"]>;

/** What a sentence calls a metric. Only an effort is something that a solver "needs". */
interface Noun {
  readonly words: string;
  readonly isEffort?: boolean;
  readonly isPlural?: boolean;
}

const NOUNS = new Map<string, Noun>([
  ["checks", { words: "checks", isEffort: true, isPlural: true }],
  ["nodes", { words: "nodes", isEffort: true, isPlural: true }],
  ["cpu_seconds", { words: "CPU time", isEffort: true }],
  ["wall_seconds", { words: "wall-clock time", isEffort: true }],
  ["solved", { words: "share solved" }],
  ["rho", { words: "ρ" }],
]);

const AND = new Intl.ListFormat("en-GB");

export function sentenceOf(claim: Claim, labels: Labels = {}): string {
  const { says, atLargest, exact, solvedOnly, eitherFinished, where = "true" } = claim;
  if (says !== undefined) return says;
  const parts = [
    mainClause(claim, labels),
    exact && " in every case",
    atLargest !== undefined && ` at the largest ${atLargest}`,
    where.trim() !== "true" && `, where ${where.trim()}`,
    solvedOnly && ", leaving out missed optima",
    eitherFinished && ", on the instances that either finishes",
  ];
  // Only our own words take a capital. A solver's name keeps its case, as xAC must.
  return parts
    .filter(Boolean)
    .join("")
    .replace(/^(the|each) /, (word) => word[0].toUpperCase() + word.slice(1));
}

function mainClause(claim: Claim, labels: Labels): string {
  const { compare, solver = [], metric, trend, crossing, ratio, difference, mean, at } = claim;
  const range = ratio ?? difference ?? mean ?? at ?? {};
  const noun = NOUNS.get(metric) ?? { words: metric };
  const [first, second] = (compare ?? [{ each: [solver].flat() }]).map((side) => nameOf(side, labels));
  const [those, is, s] = noun.isPlural ? ["those", "are", ""] : ["that", "is", "s"];
  const [ours, theirs] = [`the ${noun.words} of ${first}`, `${those} of ${second}`];
  const side = sideOf(range, ratio === undefined ? 0 : 1);

  if (crossing !== undefined)
    return `${ours} meet${s} ${theirs} where ${crossing} is ${describeRange(range)}`;
  if (trend !== undefined && side !== undefined) {
    if (second === undefined) return `${ours} ${side === "above" ? "rise" : "fall"}${s} with ${trend}`;
    return `${ours} grow${s} ${side === "above" ? "faster" : "more slowly"} with ${trend} than ${theirs}`;
  }
  if (trend !== undefined) {
    const [verb, operator, step] = ratio
      ? ["multiplies", "over", "a factor"]
      : ["changes", "minus", "an amount"];
    const changed = second === undefined ? ours : `${ours} ${operator} ${theirs}`;
    return `each unit of ${trend} ${verb} ${changed} by ${step} ${describeRange(range)}`;
  }
  if (second === undefined) return `${ours} ${is} ${describeRange(range)}`;
  if (side !== undefined && noun.isEffort) {
    const less = noun.isPlural ? "fewer" : "less";
    return `${first} needs ${side === "above" ? "more" : less} ${noun.words} than ${second}`;
  }
  if (side !== undefined) return `${ours} ${is} ${side} ${theirs}`;
  if (ratio === undefined) return `${ours} minus ${theirs} is ${describeRange(range)}`;
  return `${first} ${noun.isEffort ? "needs" : "has"} ${multipleIn(ratio)} the ${noun.words} of ${second}`;
}

/** The side of `level` that the range asks for, if it asks for nothing else. */
function sideOf(range: Range, level: number): "above" | "below" | undefined {
  return (["above", "below"] as const).find((side) => describeRange(range) === `${side} ${level}`);
}

/** A range of ratios in everyday words. Reports print its exact ends beside the estimate. */
function multipleIn(range: Range): string {
  const { above, below, atLeast, atMost, about } = range;
  const [low, high] = [above ?? atLeast, below ?? atMost];
  if (about !== undefined) return about === 1 ? "about" : `about ${about} times`;
  if (low !== undefined && high !== undefined && low < high) return `${low} to ${high} times`;
  return `${describeRange(range).replace("above", "over").replace("below", "under")} times`;
}

function nameOf(side: Side, labels: Labels): string {
  const listed = (solvers: readonly string[]): string =>
    AND.format(solvers.map((solver) => (Object.hasOwn(labels, solver) ? labels[solver] : solver)));
  if (typeof side === "string") return listed([side]);
  if ("best" in side) return `the best of ${listed(side.best)}`;
  if ("worst" in side) return `the worst of ${listed(side.worst)}`;
  if ("each" in side) return `${side.each.length > 1 ? "each of " : ""}${listed(side.each)}`;
  if (typeof side.published === "number") return `the published run (${side.published})`;
  return side.solver === undefined ? "the published run" : `the published ${listed([side.solver])}`;
}
