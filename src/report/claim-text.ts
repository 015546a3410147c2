import type { ClaimRecord } from "../store/records.ts";
import type { Table } from "../store/table.ts";
import { oneLine, plural, roughly } from "./text.ts";

/** A claim's result, under any reading. */
type Result = Omit<ClaimRecord, "source" | "says" | "query">;

export function estimateText({ estimate, estimate_is, instances, fault }: Result): string {
  if (fault) return "failed";
  if (estimate === null) return instances === 0 ? "no data" : "unknown";
  const sign = { "the value": "", "at least": "≥ ", "at most": "≤ " }[estimate_is ?? "the value"];
  return sign + numberText(estimate);
}

function numberText(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : roughly(value);
}

export function intervalText({ ci_low: low, ci_high: high, exact, instances }: Result): string {
  if (!exact) return endsText(low, high, roughly);
  if (instances === 1 || (low === null && high === null)) return "";
  return `all values: ${low !== null && low === high ? numberText(low) : endsText(low, high, numberText)}`;
}

function endsText(low: number | null, high: number | null, write: (end: number) => string): string {
  if (low === null) return high === null ? "" : `at most ${write(high)}`;
  return high === null ? `at least ${write(low)}` : `${write(low)} to ${write(high)}`;
}

/** What the verdict rests on, including every value that it could not use whole. */
function evidenceText({ instances, stopped, left_out, cells, cells_holding, fault, note }: Result): string {
  if (fault) return fault;
  const counts = [
    plural(instances, "problem"),
    stopped > 0 && `${stopped} only bounded`,
    // A note gives this count with its reasons.
    left_out > 0 && !note?.includes("Left out") && `${left_out} left out`,
    cells > 1 && `holds in ${cells_holding} of ${cells} cells`,
  ];
  return counts.filter(Boolean).join(", ") + (note ? `; ${note}` : "");
}

/** All of a claim's result in one line. */
export function detailText(claim: Result): string {
  if (claim.fault) return `failed: ${claim.fault}`;
  const interval = intervalText(claim) && ` (${intervalText(claim)})`;
  return `${estimateText(claim)}${interval}, claimed ${claim.claimed}; ${evidenceText(claim)}`;
}

export function claimsTable(claims: readonly ClaimRecord[]): Table {
  return {
    columns: ["Claim", "Verdict", "Claimed", "Measured", "95% interval", "Evidence"],
    rows: claims.map((claim) => [
      claim.says,
      claim.verdict,
      claim.claimed,
      estimateText(claim),
      intervalText(claim),
      evidenceText(claim),
    ]),
  };
}

/** A verdict and what it is about, then its evidence, for a terminal. */
export function verdictLines(verdict: string, says: string, evidence: readonly string[]): string {
  return [says, ...evidence]
    .map((line, at) => `  ${(at === 0 ? verdict : "").padEnd(13)} ${oneLine(line)}\n`)
    .join("");
}

export function claimsListing(claims: readonly ClaimRecord[]): string {
  return claims.map((claim) => verdictLines(claim.verdict, claim.says, [detailText(claim)])).join("");
}
