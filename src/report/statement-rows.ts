// Tables of statements, as the scoreboard, a report and a notebook show them.
import type { Study } from "../analysis/study.ts";
import type { StatementRecord, Verdicts } from "../store/records.ts";
import { isStale } from "./notice-text.ts";
import type { Notice } from "./notices.ts";
import { figureTitleOf } from "./outputs.ts";
import { citationOf } from "./sources.ts";
import { evidenceLines, soleClaim } from "./statement-text.ts";
import { escapeMarkdown, linkTo, markdownTable } from "./text.ts";

/** An experiment that has been run and judged. */
export interface Outcome extends Verdicts {
  readonly study: Study;
  readonly stored: number;
  /** How many runs crashed or failed the audit. */
  readonly faults: number;
  readonly notices: readonly Notice[];
}

export interface StatementRow {
  readonly statement: StatementRecord;
  readonly outcome: Outcome;
}

export function rowsOf(outcome: Outcome): StatementRow[] {
  return outcome.statements.map((statement) => ({ statement, outcome }));
}

/** Why an experiment's verdicts are left out of the totals, if they are. */
export function reasonsLeftOut({ notices, study }: Outcome): string[] {
  return [...(notices.some(isStale) ? ["stale"] : []), ...(study.profile === "smoke" ? ["smoke"] : [])];
}

/** A claim may have its statement's name, and has the plain heading. */
export function statementHeading({ statement }: StatementRecord): string {
  return `Statement ${statement}`;
}

/** Plain lines as one paragraph of Markdown. */
export function sentences(lines: readonly string[]): string {
  return lines.map((line) => escapeMarkdown(line.trim()).replace(/(?<![.!?])$/, ".")).join(" ");
}

export function evidenceParagraph(statement: StatementRecord, verdicts: Verdicts): string {
  // A reason is the author's own text, and may start with a name such as xAC.
  const capitalised = (line: string): string =>
    line === statement.reason ? line : line[0].toUpperCase() + line.slice(1);
  return sentences(evidenceLines(statement, verdicts).map(capitalised));
}

/** `reportOf` gives the path from the page to an experiment's report. */
export function statementsTable(
  rows: readonly StatementRow[],
  reportOf: (experiment: string) => string,
): string {
  const places = rows.map(
    ({ statement, outcome }) => citationOf(statement.source, outcome.study.definition.source).place,
  );
  const hasPlaces = places.some(Boolean);
  const cells = rows.map(({ statement, outcome }, at) => {
    const { study } = outcome;
    const report = reportOf(study.name);
    const sole = soleClaim(statement, outcome)?.claim;
    const links =
      sole === undefined
        ? linkTo("details", report, statementHeading(statement))
        : `${linkTo("figure", report, figureTitleOf(study, sole))}, ${linkTo("query", report, sole)}`;
    const marks = [...reasonsLeftOut(outcome), ...(outcome.stored < study.runCount ? ["runs missing"] : [])];
    return [
      escapeMarkdown(statement.says),
      `**${statement.verdict}**${marks.length === 0 ? "" : ` (${marks.join(", ")})`}`,
      ...(hasPlaces ? [escapeMarkdown(places[at])] : []),
      `${evidenceParagraph(statement, outcome)} See ${links}.`,
    ];
  });
  return markdownTable(["Statement", "Verdict", ...(hasPlaces ? ["Where"] : []), "Evidence"], cells);
}
