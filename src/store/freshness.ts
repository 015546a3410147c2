import type { DuckDBConnection } from "@duckdb/node-api";
import { type Locate, OwnFiles } from "../experiment/own-files.ts";
import { RunCodes, type RunSetup } from "../experiment/run-code.ts";
import type { PartBuilds } from "../identity/parts.ts";
import type { Freshness } from "./records.ts";

/** The stored runs of an experiment that share their code and set-up, and how they stand today. */
export interface Build {
  readonly build: string;
  readonly experiment: string;
  readonly setup: RunSetup;
  /** The code that made them, and the code that would today. */
  readonly code: string;
  readonly codeToday: string;
  /** How they stand with today's engine. An unchecked build is stale until a sample of it has been replayed. */
  readonly standing: "current" | "verified" | "unchecked" | "refuted";
  /** That, unless the user's own files have changed. */
  readonly freshness: Freshness;
}

type BuildRow = [
  build: string,
  experiment: string,
  code: string,
  parts: string | null,
  setup: string | null,
  timing: string | null,
  imported: boolean,
  sinceMilliseconds: number,
];

/** Compares each stored build with today's engine, and with the user's modules, programs and instance files. */
export async function assessBuilds(connection: DuckDBConnection): Promise<Build[]> {
  const rowsOf = async <Row>(sql: string): Promise<Row[]> =>
    (await connection.runAndReadAll(sql)).getRows() as Row[];
  const rows = await rowsOf<BuildRow>(
    "select build, experiment, code, parts, setup, timing, imported, epoch_ms(since)::double from stored_builds",
  );
  if (rows.length === 0) return [];
  const hasMatched = new Map(
    await rowsOf<[string, boolean]>(
      "select build || code, bool_and(has_matched) from stored_checks group by all",
    ),
  );
  const plans = await rowsOf<[string, string]>(
    "select experiment, paths from latest_plans where paths is not null",
  );
  const pathsOf = new Map(plans.map(([experiment, paths]) => [experiment, JSON.parse(paths)]));
  const codes = await RunCodes.today();
  const files = new OwnFiles();
  const builds: Build[] = [];
  for (const [build, experiment, code, partsText, setupText, timing, imported, since] of rows) {
    const setup: RunSetup = {
      ...JSON.parse(setupText ?? "{}"),
      timing: JSON.parse(timing ?? "null") ?? undefined,
    };
    // An imported file may hold anything. What cannot be understood is stale.
    if (!isUsable(setup)) continue;
    const today = codes.of(setup);
    const check = hasMatched.get(build + today.code);
    let standing: Build["standing"] = check ? "verified" : "unchecked";
    if (code === today.code) standing = "current";
    else if (check === false || hasNewRevision(JSON.parse(partsText ?? "null"), today.parts))
      standing = "refuted";
    // The latest plan knows where the files are now. The paths in an imported run are only data, so none is read.
    const locate: Locate = (checksum, stored) =>
      pathsOf.get(experiment)?.[checksum] ?? (imported ? undefined : stored);
    const isTrusted = standing === "current" || standing === "verified";
    const freshness =
      isTrusted && !(await files.haveChanged(setup, locate, since)) ? (standing as Freshness) : "stale";
    builds.push({ build, experiment, setup, code, codeToday: today.code, standing, freshness });
  }
  return builds;
}

function isUsable({ solver, origin, modules, moduleCodes }: RunSetup): boolean {
  const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;
  return (
    [solver, solver?.options, solver?.limits, origin].every(isObject) &&
    [modules, moduleCodes].every(Array.isArray) &&
    [solver.use, solver.code].every((text) => typeof text === "string")
  );
}

/** Every part was at revision 1 in format 1, and so is a part that has been split off since. */
function hasNewRevision(stored: PartBuilds | null, today: PartBuilds): boolean {
  return Object.entries(today).some(([part, { revision }]) => revision !== (stored?.[part]?.revision ?? 1));
}
