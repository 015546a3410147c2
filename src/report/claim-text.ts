import type { ClaimRecord } from "../store/records.ts";
import type { Table } from "../store/table.ts";
import { oneLine, plural, roughly } from "./text.ts";

export function estimateText({ estimate, estimate_is, instances, fault }: ClaimRecord): string {
  if (fault) return "failed";
  if (estimate === null) return instances === 0 ? "no data" : "unknown";
  const sign = { "the value": "", "at least": "≥ ", "at most": "≤ " }[estimate_is ?? "the value"];
  return sign + numberText(estimate);
}

function numberText(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : roughly(value);
}

export function intervalText({ ci_low: low, ci_high: high, exact, instances }: ClaimRecord): string {
  if (!exact) return endsText(low, high, roughly);
  if (instances === 1 || (low === null && high === null)) return "";
  return `all values: ${low !== null && low === high ? numberText(low) : endsText(low, high, numberText)}`;
}

function endsText(low: number | null, high: number | null, write: (end: number) => string): string {
  if (low === null) return high === null ? "" : `at most ${write(high)}`;
  return high === null ? `at least ${write(low)}` : `${write(low)} to ${write(high)}`;
}

/** What the verdict rests on, including every value that it could not use whole. */
function evidenceText({ instances, stopped, left_out, cells, cells_holding, fault }: ClaimRecord): string {
  if (fault) return fault;
  return [
    plural(instances, "value"),
    stopped > 0 && `${stopped} only bounded`,
    left_out > 0 && `${left_out} left out`,
    cells > 1 && `holds in ${cells_holding} of ${cells} cells`,
  ]
    .filter(Boolean)
    .join(", ");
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

/** Two lines a claim, for a terminal. */
export function claimsListing(claims: readonly ClaimRecord[]): string {
  return claims
    .map((claim) => {
      const interval = intervalText(claim) && ` (${intervalText(claim)})`;
      const detail = claim.fault
        ? `failed: ${oneLine(claim.fault)}`
        : `${estimateText(claim)}${interval}, claimed ${claim.claimed}; ${evidenceText(claim)}`;
      return `  ${claim.verdict.padEnd(13)} ${oneLine(claim.says)}\n  ${"".padEnd(13)} ${detail}\n`;
    })
    .join("");
}
