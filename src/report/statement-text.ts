// What is said beside a statement's verdict, in a terminal and in Markdown.
import type { ClaimRecord, StatementRecord, Verdicts } from "../store/records.ts";
import { claimsListing, detailText, verdictLines } from "./claim-text.ts";
import { distinctReadings } from "./distinct-readings.ts";
import { VERDICTS } from "./palette.ts";
import { plural } from "./text.ts";

export function claimsNamed(names: readonly string[], { claims }: Verdicts): ClaimRecord[] {
  return claims.filter(({ claim }) => names.includes(claim));
}

/** The one claim that is all there is to a statement, if no reading changes it. */
export function soleClaim(statement: StatementRecord, verdicts: Verdicts): ClaimRecord | undefined {
  const isPlain =
    statement.claims.length === 1 && statement.related.length === 0 && statement.reason === null;
  if (!isPlain || distinctReadings(statement, verdicts).questions.length > 0) return undefined;
  return claimsNamed(statement.claims, verdicts)[0];
}

/** Such as "2 reproduced, 1 depends". */
export function tallyText(judged: readonly Pick<StatementRecord, "verdict">[]): string {
  return VERDICTS.flatMap((verdict) => {
    const count = judged.filter((each) => each.verdict === verdict).length;
    return count === 0 ? [] : `${count} ${verdict}`;
  }).join(", ");
}

function votesText({ readings, reproduced_in, contradicted_in }: StatementRecord): string {
  if (reproduced_in === readings) return `holds in all ${readings} readings`;
  if (contradicted_in === readings) return `fails in all ${readings} readings`;
  return `holds in ${reproduced_in} of ${readings} readings and fails in ${contradicted_in}`;
}

/** What several claims could not use whole, and all that their reader must know. */
function caveats(claims: readonly ClaimRecord[]): string[] {
  const having = (key: "stopped" | "left_out", words: string): string[] => {
    const count = claims.filter((claim) => claim[key] > 0).length;
    return count === 0 ? [] : [`${plural(count, "claim")} with values ${words}`];
  };
  const remarks = claims.flatMap(({ fault, note }) => (fault ? `failed: ${fault}` : (note ?? [])));
  return [...having("stopped", "only bounded"), ...having("left_out", "left out"), ...new Set(remarks)];
}

/** Plain sentences: first why the verdict is what it is, then what was measured. */
export function evidenceLines(statement: StatementRecord, verdicts: Verdicts): string[] {
  const sole = soleClaim(statement, verdicts);
  if (sole !== undefined) return [detailText(sole)];
  const { depends_on, explained_by, reason, readings } = statement;
  const claims = claimsNamed(statement.claims.length > 0 ? statement.claims : statement.related, verdicts);
  const { questions, records } = distinctReadings(statement, verdicts);
  const why = [
    depends_on.length > 0 && `depends on ${depends_on.join(", ")}`,
    readings > 1 && votesText(statement),
    explained_by.length > 0 && `likely explanation, against the text: ${explained_by.join(", ")}`,
  ];
  const measured =
    claims.length === 1
      ? detailText(claims[0])
      : [`${plural(claims.length, "claim")}, ${tallyText(claims)}`, ...caveats(claims)].join("; ");
  const otherFaults = records.flatMap(({ fault }) =>
    fault && !measured.includes(fault) ? `failed: ${fault}` : [],
  );
  return [
    reason ?? "",
    why.filter(Boolean).join("; "),
    claims.length === 0 ? "" : `${questions.length > 0 ? "default reading: " : ""}${measured}`,
    ...new Set(otherFaults),
  ].filter(Boolean);
}

/** One verdict a statement, for a terminal. `withClaims` puts each claim beneath its statement. */
export function statementsListing(verdicts: Verdicts, withClaims = false): string {
  const listed = (statement: StatementRecord): string => {
    const lines = verdictLines(statement.verdict, statement.says, evidenceLines(statement, verdicts));
    if (!withClaims || soleClaim(statement, verdicts) !== undefined) return lines;
    const related = claimsNamed(statement.related, verdicts).map((claim) => ({
      ...claim,
      says: `(no vote) ${claim.says}`,
    }));
    return (
      lines +
      claimsListing([...claimsNamed(statement.claims, verdicts), ...related]).replaceAll(/^(?=.)/gm, "    ")
    );
  };
  const [theirs, ours] = [false, true].map((isOurs) =>
    verdicts.statements
      .filter(({ ours }) => ours === isOurs)
      .map(listed)
      .join(""),
  );
  return `${theirs}${theirs && ours ? "  Our own targets and controls:\n" : ""}${ours}`;
}
