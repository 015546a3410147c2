// The part of an experiment file that says what to make of the runs. Editing it reruns nothing.
import { z } from "zod";
import { LENGTH_WANTED, pointsOf } from "./length.ts";

/** A check that exactly one of `keys` is given. */
export function exactlyOneOf(...keys: string[]): (value: object, context: z.RefinementCtx) => void {
  return (value, context) => {
    const given = keys.filter((key) => (value as Record<string, unknown>)[key] !== undefined);
    if (given.length !== 1)
      context.addIssue({ code: "custom", message: `give exactly one of ${keys.join(", ")}` });
  };
}

const sql = z.string().min(1);
export const label = z.union([z.string().min(1), z.number().transform(String)]);

export const outputName = z
  .string()
  .regex(/^\w[\w.-]*$/, "may hold only letters, digits, dots and dashes, since it names a file");

const range = z
  .strictObject({
    above: z.number().optional(),
    below: z.number().optional(),
    atLeast: z.number().optional(),
    atMost: z.number().optional(),
    about: z.number().optional().describe("the middle of the range"),
    within: z.number().min(1).optional().describe("the factor for `about`; 2 if not given"),
    plusOrMinus: z.number().min(0).optional().describe("the distance from `about`, in place of a factor"),
  })
  .refine(
    ({ within, plusOrMinus, ...ends }) => Object.keys(ends).length > 0,
    "give above, below, atLeast, atMost or about",
  )
  .refine(({ within, about }) => within === undefined || about !== undefined, "within goes with about")
  .refine(
    ({ plusOrMinus, about, within }) =>
      plusOrMinus === undefined || (about !== undefined && within === undefined),
    "plusOrMinus goes with about, in place of within",
  )
  .refine(
    ({ about, plusOrMinus }) => about === undefined || about > 0 || plusOrMinus !== undefined,
    "within a factor, about must be above 0. Give plusOrMinus for a distance",
  )
  .refine(
    ({ above, below, atLeast, atMost }) => (above ?? atLeast ?? -Infinity) <= (below ?? atMost ?? Infinity),
    "this range holds no number",
  );

const solverList = z.array(label).min(1);

const side = z.union([
  label,
  z.strictObject({ best: solverList.describe("on each instance, the least of these solvers' values") }),
  z.strictObject({ worst: solverList.describe("on each instance, the greatest of these solvers' values") }),
  z.strictObject({ each: solverList.describe("first side only: each of these solvers in turn") }),
  z.strictObject({
    published: z
      .union([z.number(), z.string().min(1)])
      .describe("second side only: a number, or a metric of the `published` view"),
    solver: label.optional().describe("the paper's name for the solver, if it is not ours"),
  }),
]);

function sideHas(given: Side | undefined, key: string): boolean {
  return typeof given === "object" && key in given;
}

export const claimSchema = z
  .strictObject({
    says: z.string().optional().describe("the claim, in words; made from the test if not given"),
    source: z.string().optional(),
    figure: z.string().optional().describe("the figure or table that shows it"),
    compare: z.array(side).min(2).max(2).optional().describe("two sides, paired by instance"),
    solver: z.union([label, solverList]).optional().describe("tests the own values of one solver or several"),
    metric: sql.default("checks").describe("what is measured: a column of runs, or an SQL expression"),
    where: sql.optional().describe("keeps only the runs that meet this SQL condition"),
    atLargest: sql.optional().describe("keeps only the runs at the largest value of this parameter"),
    solvedOnly: z
      .boolean()
      .default(false)
      .describe("leaves out instances on which a finished run missed the optimum"),
    eitherFinished: z.boolean().optional().describe("leaves out instances on which both sides were stopped"),
    query: sql
      .optional()
      .describe("gives `value`, or `low` and `high`, and optionally `instance` and `cell`"),
    solvers: solverList.optional().describe("with a query: the solvers whose runs it sees, if not all"),
    trend: sql.optional().describe("tests the change for each unit of this parameter, not the mean"),
    crossing: sql.optional().describe("tests the value of this parameter at which the two sides are equal"),
    exact: z
      .boolean()
      .default(false)
      .describe("every value must be in the range, and the interval spans them all"),
    means: z
      .enum(["geometric", "arithmetic"])
      .optional()
      .describe("the means in a ratio of two solvers; geometric if not given"),
    ratio: range.optional().describe("the range of the ratio of means"),
    difference: range.optional().describe("the range of the mean difference"),
    mean: range.optional().describe("the range of the mean of a query's or a solver's values"),
    at: range.optional().describe("the range of the crossing"),
  })
  .superRefine(exactlyOneOf("compare", "solver", "query"))
  .superRefine(exactlyOneOf("ratio", "difference", "mean", "at"))
  .refine(
    ({ compare, mean }) => compare === undefined || mean === undefined,
    "compare takes a ratio or a difference",
  )
  .refine(
    ({ solver, difference }) => solver === undefined || difference === undefined,
    "solver takes a mean, or a ratio for the geometric mean",
  )
  .refine(
    ({ query, where, solvedOnly, atLargest }) =>
      query === undefined || (where === undefined && !solvedOnly && atLargest === undefined),
    "where, solvedOnly and atLargest go with compare or solver",
  )
  .refine(
    ({ query, says }) => query === undefined || says !== undefined,
    "a claim with a query needs `says`, which puts it in words",
  )
  .refine(
    ({ query, solvers }) => solvers === undefined || query !== undefined,
    "solvers goes with a query. Use solver to test the values of one solver or several",
  )
  .refine(
    ({ compare, eitherFinished }) =>
      !eitherFinished || (compare !== undefined && !sideHas(compare[1], "published")),
    "eitherFinished goes with a comparison of two solvers",
  )
  .refine(({ trend, exact }) => trend === undefined || !exact, "a trend cannot be exact")
  .refine(
    ({ crossing, at }) => (crossing === undefined) === (at === undefined),
    "crossing and at go together",
  )
  .refine(
    ({ crossing, compare, trend, exact }) =>
      crossing === undefined || (compare !== undefined && trend === undefined && !exact),
    "crossing goes with compare, and with neither trend nor exact",
  )
  .refine(
    ({ atLargest, trend, crossing }) => atLargest === undefined || atLargest !== (trend ?? crossing),
    "atLargest keeps one value of its parameter, and a trend or a crossing needs several",
  )
  .refine(
    ({ compare }) => !sideHas(compare?.[0], "published") && !sideHas(compare?.[1], "each"),
    "in compare, each goes on the first side and published on the second",
  )
  .refine(
    ({ compare, trend, crossing }) =>
      !sideHas(compare?.[1], "published") || (trend ?? crossing) === undefined,
    "a comparison with a published number has no trend or crossing",
  );

const selection = {
  where: sql.optional(),
  solvers: z.array(label).min(1).optional(),
};

/** The figures that need no query. */
export const FIGURE_KINDS = [
  "plot",
  "cactus",
  "anytime",
  "scatter",
  "profile",
  "slowdown",
  "bounds",
  "gaps",
] as const;

const effort = sql.default("cpu_seconds").describe("a column of runs, or an SQL expression");

export const figureSchema = z
  .strictObject({
    title: z.string().optional(),
    caption: z.string().optional(),
    width: label
      .refine((length) => pointsOf(length) !== undefined, `give ${LENGTH_WANTED}`)
      .optional()
      .describe("its width in print, such as 7in, in place of `--width`"),
    plot: z
      .strictObject({
        x: sql,
        y: sql,
        panel: sql.optional().describe("one panel for each value of this"),
        xTitle: z.string().optional(),
        yTitle: z.string().optional(),
        log: z.boolean().default(false),
        independent: z.boolean().default(false).describe("gives each panel its own y axis"),
        published: z.number().optional().describe("draws a dashed line at a paper's value"),
        ...selection,
      })
      .optional()
      .describe("each solver's mean, with its 95% interval"),
    cactus: z
      .strictObject({ metric: sql.default("cpu_seconds"), ...selection })
      .optional()
      .describe("instances solved within each budget"),
    anytime: z
      .strictObject({
        metric: z.enum(["cpu_seconds", "checks", "nodes"]).default("cpu_seconds"),
        ...selection,
      })
      .optional()
      .describe("the mean gap to the best known cost, against time"),
    scatter: z
      .strictObject({
        x: label.optional().describe("the solver on the x axis; the first if not given"),
        y: label.optional().describe("the solver on the y axis; the next if not given"),
        metric: effort,
        where: sql.optional(),
        solvers: z.array(label).length(2).optional().describe("x and y together"),
      })
      .optional()
      .describe("one solver against another, with a point for each instance"),
    profile: z
      .strictObject({ metric: effort, ...selection })
      .optional()
      .describe("Dolan and Moré's performance profile"),
    slowdown: z
      .strictObject({
        against: label
          .optional()
          .describe("the solver that the others are set against; the first if not given"),
        metric: effort,
        ...selection,
      })
      .optional()
      .describe("each solver's effort on each family, as a multiple of one solver's"),
    bounds: z
      .strictObject(selection)
      .optional()
      .describe("from each run's proved bound to its best solution"),
    gaps: z.strictObject(selection).optional().describe("each run's cost as a multiple of the optimum"),
    parity: z
      .strictObject({
        query: sql.describe("gives `solver`, `published` and `ours`, and optionally `stopped` and `panel`"),
        within: z.number().gt(1).optional().describe("also draws lines at this factor from equality"),
      })
      .optional()
      .describe("our numbers against published ones, on log axes"),
    query: sql.optional(),
    chart: z.record(z.string(), z.unknown()).optional().describe("Vega-Lite, drawn on the query's rows"),
  })
  .superRefine(exactlyOneOf(...FIGURE_KINDS, "parity", "query"))
  .refine(
    ({ query, chart }) => (query === undefined) === (chart === undefined),
    "query and chart go together",
  );

const decimals = z.int().min(0).max(20);
const goal = z.enum(["min", "max"]);

export const STANDARD_TABLE_NAMES = [
  "summary",
  "misses",
  "par2",
  "solved",
  "primal-integral",
  "virtual-best",
  "times",
  "bounds",
] as const;

export const tableSchema = z
  .strictObject({
    title: z.string().optional(),
    caption: z.string().optional(),
    query: sql.optional(),
    use: z.enum(STANDARD_TABLE_NAMES).optional().describe("a standard table, in place of a query"),
    digits: z
      .union([decimals, z.record(z.string(), decimals)])
      .optional()
      .describe("the digits after the point, for all columns but counts, or for each column by name"),
    best: z.record(z.string(), goal).optional().describe("columns whose least or greatest value is bold"),
    bestInRow: z
      .partialRecord(goal, z.array(label).min(2))
      .optional()
      .describe("columns among which each row's least or greatest value is bold"),
  })
  .superRefine(exactlyOneOf("query", "use"));

export const macroName = z
  .string()
  .regex(
    /^(?!end)[A-Za-z]+$/,
    "may hold only letters, and may not start with end, since it names a LaTeX macro",
  );

export const numberSchema = z.union([sql, z.strictObject({ query: sql, digits: decimals.optional() })]);

export type Range = z.output<typeof range>;
export type Side = z.output<typeof side>;
export type Claim = z.output<typeof claimSchema>;
export type Figure = z.output<typeof figureSchema>;
export type Plot = NonNullable<Figure["plot"]>;
export type Cactus = NonNullable<Figure["cactus"]>;
export type Anytime = NonNullable<Figure["anytime"]>;
export type Scatter = NonNullable<Figure["scatter"]>;
export type PerformanceProfile = NonNullable<Figure["profile"]>;
export type Slowdown = NonNullable<Figure["slowdown"]>;
export type RunSelection = NonNullable<Figure["bounds"]>;
export type Parity = NonNullable<Figure["parity"]>;
export type TableOutput = z.output<typeof tableSchema>;
