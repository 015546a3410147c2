// The SQL that gives a claim its values: a row for each instance, with the least and the greatest that its value can be.
import type { Claim, Side } from "../experiment/output-schema.ts";
import { literal } from "../store/sql-text.ts";
import {
  isRatio,
  isRatioOfMeans,
  type PublishedSide,
  publishedSide,
  sidesOf,
  solversOn,
} from "./claim-form.ts";
import { atLimit, boundsSql, type Columns, floored, floorOf, isSeconds, isTime, runsFor } from "./metric.ts";
import { TICK_SQL } from "./timing-noise.ts";

/** Why a row has no value, as its `left_out` column says. */
export const LEFT_OUT = {
  missed: "missed the optimum",
  bothStopped: "both stopped",
  crashed: "crashed",
  missing: "no value",
  nan: "NaN",
  unpaired: "unpaired",
  elsewhere: "timed on different machines or builds",
} as const;

const PAIRED_BY = "reading_id, instance, replicate";

/** The solvers that a claim names. A query may name none, and then sees them all. */
export function solversOf(claim: Claim): string[] {
  return claim.solvers ?? sidesOf(claim).flatMap(solversOn);
}

/**
 * The SQL before scoping. All but a `query` read `judged_runs`, and give a `reading_id` with each row.
 * `columns` are the experiment's named columns, which tell whether a metric is an effort or a time.
 */
export function claimSql(claim: Claim, columns: Columns = {}): string {
  if (claim.query !== undefined) return claim.query;
  const form = formOf(claim, columns);
  const [first, second] = sidesOf(claim);
  const published = publishedSide(claim);
  const steps = `with ${measuredSql(form)}, a as (\n  ${sideSql(first, form)}\n)`;
  if (published !== undefined) return `${steps}\n${publishedSql(published, form)}`;
  return second === undefined
    ? `${steps}\n${ownSql(form)}`
    : `${steps}, b as (\n  ${sideSql(second, form)}\n)\n${pairedSql(form)}`;
}

/** A first and a second solver, and the readings under which they are to be compared. */
export interface Pair {
  readonly solvers: readonly string[];
  readonly ids: readonly number[];
}

/** What `claimSql` gives for each of several pairs of solvers in place of the claim's own, with the `pair`'s position. */
export function pairsSql(claim: Claim, pairs: readonly Pair[], columns: Columns = {}): string {
  const form = { ...formOf(claim, columns), pairs };
  return `with ${measuredSql(form)}, a as (from bounded where _side = 0), b as (from bounded where _side = 1)\n${pairedSql(form)}`;
}

interface Form {
  readonly pairs?: readonly Pair[];
  readonly claim: Claim;
  readonly columns: Columns;
  readonly x?: string;
  readonly isTimed: boolean;
  readonly operator: "/" | "-";
  /** A cell of the first side, which is one solver's if the side has several in turn. */
  readonly cellOf: (cell: string) => string;
}

function formOf(claim: Claim, columns: Columns): Form {
  const [first] = sidesOf(claim);
  const isEach = typeof first === "object" && "each" in first;
  return {
    claim,
    columns,
    x: claim.trend ?? claim.crossing,
    isTimed: isTime(claim.metric, columns),
    operator: isRatio(claim) ? "/" : "-",
    cellOf: (cell) => (isEach ? `concat(${cell}, ' ', a.solver)` : `${cell}::varchar`),
  };
}

/** The items that are wanted, one to a line. */
function listed(indent: string, ...items: (string | false)[]): string {
  return items.filter(Boolean).join(`,\n${indent}`);
}

/** Each run's value, then the bounds that it gives or the reason that it gives none. */
function measuredSql({ claim, columns, x, isTimed, pairs }: Form): string {
  const { metric, where, atLargest, solvedOnly } = claim;
  // A published mean counts a zero as zero.
  const floor = isRatio(claim) && !publishedSide(claim) ? floorOf(metric, columns) : undefined;
  const [low, high] = boundsSql(metric, columns, "value", isRatio(claim));
  const reasons = [
    solvedOnly && `when not (solved or stopped) then '${LEFT_OUT.missed}'`,
    // A crash says nothing of effort or cost, but it did leave the instance unsolved.
    atLimit(metric, columns) !== "0 or 1" && `when status = 'error' then '${LEFT_OUT.crashed}'`,
    `when low is null then '${LEFT_OUT.missing}'`,
    `when isnan(low) then '${LEFT_OUT.nan}'`,
  ];
  const solvers = new Set(pairs?.flatMap((pair) => pair.solvers) ?? solversOf(claim));
  // These names begin with an underscore so that they capture none in the user's expressions.
  const sides = pairs?.flatMap((pair, at) =>
    pair.solvers.flatMap((solver, side) =>
      pair.ids.map((id) => `(${at}, ${side}, ${literal(solver)}, ${id})`),
    ),
  );
  const joinSides =
    sides === undefined
      ? ""
      : ` join (values ${sides}) as _sides(_pair, _side, _solver, _id) on _solver = solver and _id = reading_id`;
  return `measured as (
  select ${listed(
    "    ",
    `${PAIRED_BY}, problem_id, params, solver, status, solved, stopped`,
    pairs !== undefined && "_pair, _side",
    x !== undefined && `${x} as x`,
    isTimed && "machine, (machine ->> 'cores')::integer as cores",
    isTimed && "if(checks is null, null, part_codes) as part_codes",
    isTimed && `${isSeconds(metric, columns) ? TICK_SQL : "null::double"} as tick`,
    isBestGreatest(claim) && "maximises",
    `${floored(`(${metric})::double`, floor)} as value`,
  )}
  from ${runsFor(metric, where, x, atLargest)}${joinSides}
  where solver in (${[...solvers].map(literal).join(", ")})${where === undefined ? "" : ` and (${where})`}${
    atLargest === undefined
      ? ""
      : `\n  qualify (${atLargest}) = max(${atLargest}) over (partition by reading_id${pairs ? ", _pair" : ""})`
  }
), bounded as (
  select *, ${low} as low, ${high} as high,
    case ${reasons.filter(Boolean).join(" ")} end as left_out
  from measured
)`;
}

/**
 * Two runs are from different builds if a part of the engine that both used had different code. Then its name
 * comes twice among their distinct entries, which are of the form "name=code".
 */
function differInBuild(entries: string): string {
  return `list_unique(${entries}) > list_unique([split_part(entry, '=', 1) for entry in ${entries}])`;
}

/** Whether a side's best may be its greatest, as a cost is when the problem is to maximise. */
function isBestGreatest(claim: Claim): boolean {
  const isExtreme = (side: Side): boolean => typeof side === "object" && ("best" in side || "worst" in side);
  return claim.metric.trim().toLowerCase() === "cost" && sidesOf(claim).some(isExtreme);
}

/** The least of several bounded values lies between the least of their lows and the least of their highs. */
function sideSql(side: Side, { claim, columns, x, isTimed }: Form): string {
  const solvers = [...new Set(solversOn(side))];
  const runs = `from bounded where solver in (${solvers.map(literal).join(", ")})`;
  if (typeof side === "string" || "each" in side) return runs;
  const isLeast = "best" in side !== (atLimit(claim.metric, columns) === "0 or 1");
  const [pick, opposite] = isLeast ? ["min", "max"] : ["max", "min"];
  const extreme = (end: string): string =>
    isBestGreatest(claim)
      ? `if(bool_or(maximises), ${opposite}(${end}), ${pick}(${end}))`
      : `${pick}(${end})`;
  const mixed = `when count(distinct machine) > 1 or ${differInBuild("flatten(list(part_codes))")} then '${LEFT_OUT.elsewhere}' `;
  return `select ${listed(
    "    ",
    `${PAIRED_BY}, min(problem_id) as problem_id, min(params) as params, null as solver`,
    x !== undefined && "min(x) as x",
    isTimed &&
      "min(machine) as machine, max(cores) as cores, flatten(list(part_codes)) as part_codes, max(tick) as tick",
    `${extreme("low")} as low, ${extreme("high")} as high`,
    `case when count(*) < ${solvers.length} then '${LEFT_OUT.unpaired}' ${isTimed ? mixed : ""}else max(left_out) end as left_out`,
  )}
  ${runs} group by ${PAIRED_BY}`;
}

function ownSql({ x, isTimed, cellOf }: Form): string {
  return `select ${listed(
    "  ",
    `reading_id, instance, problem_id as problem, ${cellOf("params")} as cell`,
    x !== undefined && "x",
    isTimed && "low as a_low, high as a_high, tick, cores",
    "low, high, left_out",
  )}\nfrom a`;
}

function pairedSql({ claim, x, isTimed, operator, cellOf, pairs }: Form): string {
  const mixed = `\n    when a.machine <> b.machine or ${differInBuild("a.part_codes || b.part_codes")} then '${LEFT_OUT.elsewhere}'`;
  const bothStopped = `\n    when a.low < a.high and b.low < b.high then '${LEFT_OUT.bothStopped}'`;
  return `select ${listed(
    "  ",
    `reading_id, instance, a.problem_id as problem, ${cellOf("a.params")} as cell`,
    pairs !== undefined && "_pair as pair",
    x !== undefined && "a.x",
    (isTimed || isRatioOfMeans(claim)) &&
      "a.low as a_low, a.high as a_high, b.low as b_low, b.high as b_high",
    isTimed && "greatest(a.tick, b.tick) as tick, a.cores",
    `a.low ${operator} b.high as low, a.high ${operator} b.low as high`,
    `case when a.instance is null or b.instance is null then '${LEFT_OUT.unpaired}'
    when a.left_out is not null or b.left_out is not null then greatest(a.left_out, b.left_out)${isTimed ? mixed : ""}${claim.eitherFinished ? bothStopped : ""} end as left_out`,
  )}\nfrom a full join b using (${PAIRED_BY}${pairs ? ", _pair" : ""})`;
}

/** Each parameter that the paper gives has the same value in our run, as a number or else as text. */
const HAS_SAME_PARAMS = `list_bool_and([
    coalesce(try_cast(paper.params ->> key as double) = try_cast(a.params ->> key as double), (paper.params ->> key) = (a.params ->> key), false)
    for key in json_keys(paper.params)])`;

/** Each run against the number for its `place`, the instance or the parameters for which the paper gives one. */
function publishedSql({ published, solver }: PublishedSide, { isTimed, operator, cellOf }: Form): string {
  const isPlain = typeof published === "number";
  const value = isPlain ? `(${published})::double` : "paper.value";
  const place = "concat(paper.instance, paper.params)";
  const theirs = solver === undefined ? "a.solver" : literal(solver);
  return `select ${listed(
    "  ",
    "reading_id, a.instance, problem_id as problem",
    `${cellOf(isPlain ? "a.params" : place)} as cell, ${isPlain ? "''" : `if(paper.instance is null, ${place}, null)`} as place`,
    isTimed && `a.low as a_low, a.high as a_high, ${value} as b_low, ${value} as b_high, tick, cores`,
    `a.low ${operator} ${value} as low, a.high ${operator} ${value} as high, left_out`,
  )}\nfrom a${
    isPlain
      ? ""
      : ` join own_published as paper on paper.metric = ${literal(published)} and paper.value is not null
where (paper.solver is null or paper.solver = ${theirs}) and (paper.instance is null or paper.instance = a.instance)
  and ${HAS_SAME_PARAMS} is not false`
  }`;
}
