import { readFileOrCatalogued } from "../instances/catalogue.ts";
import type { FileSettings } from "../instances/instance-files.ts";
import { fuzzyOptimum } from "../library/fuzzy-optimum.ts";
import { type Entry, type MarginalsOptions, type MarginalsResult, marginals } from "../library/marginals.ts";
import { InputError } from "../model/input-error.ts";
import { describeSolution, FORBIDDEN, type Network, valueName } from "../model/network.ts";
import { isTable } from "../model/wide-function.ts";
import { oneLine, plural } from "../report/text.ts";
import type { SemiringName } from "../solvers/semirings/semiring.ts";
import { warn } from "./arguments.ts";

interface Options
  extends Pick<FileSettings, "format" | "evidence" | "precision" | "objective">,
    Omit<MarginalsOptions<SemiringName>, "limits"> {
  readonly optimum?: boolean;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  readonly json?: boolean;
  readonly data: string;
}

const TOTALS: Readonly<Record<string, string>> = {
  weighted: "least total cost",
  fuzzy: "least cost of the dearest function",
  boolean: "some assignment uses no forbidden tuple",
  counting: "assignments with no forbidden tuple",
};
const DIGITS = 6;

export async function showMarginals(given: string, options: Options): Promise<void> {
  const { format, evidence, precision, objective, semiring, method, iterations, damping, tolerance } =
    options;
  if (
    options.optimum &&
    (semiring !== "fuzzy" || (method ?? iterations ?? damping ?? tolerance) !== undefined)
  )
    throw new InputError(
      "--optimum goes with --semiring fuzzy, and with no method. For the weighted optimum, use `softarc solve`",
    );
  const network = await readFileOrCatalogued(given, options.data, {
    format,
    evidence,
    precision,
    objective,
    onWarning: warn,
  });
  if (options.optimum) return showOptimum(network, options);
  if ((semiring === "boolean" || semiring === "counting") && forbidsNothing(network))
    warn(`${network.name} forbids no tuple, so every assignment counts, whatever it costs`);
  const limits = { seconds: options.timeLimit, memoryMb: options.memoryLimit };
  const result = marginals(network, { semiring, method, iterations, damping, tolerance, limits });
  console.log(options.json ? asJson(result) : asText(network, result));
}

function forbidsNothing({ constant, unary, tables, wide }: Network): boolean {
  const allows = (costs: ArrayLike<number>): boolean => !Array.prototype.includes.call(costs, FORBIDDEN);
  return (
    [[constant], unary, tables].every(allows) && wide.every((fn) => isTable(fn) && allows(fn.storedCosts()))
  );
}

function showOptimum(network: Network, { timeLimit, json }: Options): void {
  const optimum = fuzzyOptimum(network, { limits: { seconds: timeLimit } });
  const { status, cost, assignment } = optimum;
  const answer = assignment && describeSolution(network, assignment);
  const lines =
    assignment === null ? [] : [`cost of the dearest function: ${cost}`, assignmentText(network, assignment)];
  console.log(json ? JSON.stringify({ ...optimum, answer }) : [`status: ${status}`, ...lines].join("\n"));
}

function assignmentText(network: Network, assignment: readonly number[]): string {
  return oneLine(`assignment: ${assignment.map((a, x) => valueName(network, x, a)).join(" ")}`);
}

/** A number too large for a double, written from its natural logarithm. */
function hugeText(logarithm: number): string {
  const exponent = Math.floor(logarithm / Math.LN10);
  return `${Math.exp(logarithm - exponent * Math.LN10).toFixed(DIGITS - 1)}e+${exponent}`;
}

/** JSON has no Infinity, but it sets no limit on an exponent. */
function asJson({ marginals: entries, total, ...rest }: MarginalsResult): string {
  const text = (entry: Entry, logarithm?: number | null): string =>
    entry === Infinity ? hugeText(logarithm ?? 0) : JSON.stringify(entry);
  const lists = entries.map(
    (list, x) => `[${list.map((entry, a) => text(entry, rest.logMarginals?.[x][a]))}]`,
  );
  return `${JSON.stringify(rest).slice(0, -1)},"total":${text(total, rest.logZ)},"marginals":[${lists}]}`;
}

function asText(network: Network, result: MarginalsResult): string {
  const { semiring, exact, converged, iterations = 0, logZ, assignment } = result;
  const isRounded = semiring === "probabilistic" || (semiring === "counting" && !exact);
  const text = (entry: Entry, logarithm?: number | null): string => {
    if (entry === Infinity) return hugeText(logarithm ?? 0);
    if (typeof entry !== "number") return entry === null ? "none" : entry ? "yes" : "no";
    if (!isRounded) return String(entry);
    return entry < 10 ** DIGITS ? String(Number(entry.toPrecision(DIGITS))) : entry.toExponential(DIGITS - 1);
  };
  const method =
    result.method === "exact"
      ? `exact, at width ${result.width}`
      : `xAC, which ${converged ? "converged after" : "did not converge in"} ${plural(iterations, "iteration")}`;
  const caution =
    result.method === "exact"
      ? "counts above 2^53 are rounded, so they are not exact"
      : "these are estimates, and not exact";
  return [
    `semiring: ${semiring}${network.units.maximise ? " (the file maximises, so larger is better)" : ""}`,
    `method: ${method}`,
    !exact && `note: ${caution}`,
    semiring === "probabilistic" ? `logZ: ${logZ}` : `${TOTALS[semiring]}: ${text(result.total, logZ)}`,
    assignment !== undefined && assignmentText(network, assignment),
    ...result.marginals.map((entries, x) => {
      const pairs = entries.map(
        (entry, a) => `${result.values[x][a]}=${text(entry, result.logMarginals?.[x][a])}`,
      );
      return `  ${oneLine(`${result.variables[x]}: ${pairs.join(" ")}`)}`;
    }),
  ]
    .filter(Boolean)
    .join("\n");
}
