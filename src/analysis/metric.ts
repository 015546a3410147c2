// What one run tells of a metric. Claims and plots both read their values through this.

/** An experiment's named columns, each with its SQL. */
export type Columns = Readonly<Record<string, string>>;

/** The columns that only grow while a run goes on, each with the least amount that can be told from none. */
const EFFORT_FLOORS: Readonly<Record<string, number>> = {
  nodes: 1,
  checks: 1,
  cpu_seconds: 1e-6,
  wall_seconds: 1e-6,
};

const EFFORT = `(?:${Object.keys(EFFORT_FLOORS).join("|")})`;
const NUMBER = String.raw`\d[\d_]*(?:\.\d*)?(?:e[+-]?\d+)?`;
const TERM = `(?:${EFFORT}|${NUMBER})`;
/** Sums and products of efforts and numbers, divided only by numbers, grow when the efforts do. */
const GROWING = new RegExp(`^${TERM}(?:[+*]${TERM}|/${NUMBER})*$`);

/** What the value of a stopped run is worth. */
export type AtLimit =
  /** It would have grown: an effort. */
  | "a lower bound"
  /** It is what the run had reached: a cost, a lower bound, a metric that it reported. */
  | "final"
  /** The run might or might not have solved its instance. */
  | "0 or 1"
  | "unknown";

/** The metric in lower case, with each named column replaced by its SQL. A column may name those before it. */
function spelledOut(metric: string, columns: Columns): string {
  return Object.entries(columns)
    .reduceRight(
      (text, [name, sql]) => text.replace(new RegExp(`(?<![.'\\w])${name}\\b`, "gi"), () => `(${sql})`),
      metric,
    )
    .toLowerCase();
}

/** The metric with no spaces, quotes or casts to a real number, and no brackets around the whole. */
function bare(metric: string, columns: Columns): string {
  const text = spelledOut(metric, columns).replace(/\s+|"|::\s*(double|float|real)/g, "");
  return text.replace(/^\(+([^()]*)\)+$/, "$1");
}

function names(sql: string, pattern: string): boolean {
  return new RegExp(`\\b(?:${pattern})\\b`, "i").test(sql);
}

export function atLimit(metric: string, columns: Columns = {}): AtLimit {
  const text = spelledOut(metric, columns);
  const plain = bare(metric, columns);
  // A bracket after a division may hold an effort, so only the others can be dropped.
  if (names(text, EFFORT))
    return !plain.includes("/(") && GROWING.test(plain.replace(/[()]/g, "")) ? "a lower bound" : "unknown";
  if (/^solved(::\w+)?$/.test(plain)) return "0 or 1";
  const isReached = names(text, "cost|lower_bound|metrics|stopped|status") && !names(text, "solved");
  return isReached ? "final" : "unknown";
}

export function isTime(sql: string, columns: Columns = {}): boolean {
  return names(spelledOut(sql, columns), "cpu_seconds|wall_seconds");
}

/** Whether the metric is a number of seconds, and not merely computed from one. */
export function isSeconds(metric: string, columns: Columns = {}): boolean {
  return /^(cpu|wall)_seconds$/.test(bare(metric, columns));
}

export function floorOf(metric: string, columns: Columns = {}): number | undefined {
  const plain = bare(metric, columns);
  return Object.hasOwn(EFFORT_FLOORS, plain) ? EFFORT_FLOORS[plain] : undefined;
}

/** SQL for `value`, raised to `floor`. `greatest` would not do, since it turns a missing value into the floor. */
export function floored(value: string, floor: number | undefined): string {
  return floor === undefined ? value : `if(${value} < ${floor}, ${floor}, ${value})`;
}

/** SQL for the least and the greatest that a run's `value` would have been, had nothing stopped the run. */
export function boundsSql(
  metric: string,
  columns: Columns,
  value: string,
  isRatio: boolean,
): [string, string] {
  const least = isRatio ? "0" : "'-infinity'";
  switch (atLimit(metric, columns)) {
    case "a lower bound":
      return [`if(stopped, coalesce(${value}, 0), ${value})`, `if(stopped, 'infinity', ${value})`];
    case "0 or 1":
      return [`if(stopped, 0, ${value})`, `if(stopped, 1, ${value})`];
    case "unknown":
      return [`if(stopped, ${least}, ${value})`, `if(stopped, 'infinity', ${value})`];
    case "final":
      // A run with no solution has no cost. Any other metric that is missing might have come later.
      return names(spelledOut(metric, columns), "cost")
        ? [value, value]
        : [
            `coalesce(${value}, if(stopped, ${least}::double, null))`,
            `coalesce(${value}, if(stopped, 'infinity'::double, null))`,
          ];
  }
}

/** The runs to read `sql` from. An expression may call them `runs`, as a user's own query does. */
export function runsFor(...sql: (string | undefined)[]): string {
  return /\bruns\s*\./i.test(sql.join(" ")) ? "judged_runs as runs" : "judged_runs";
}
