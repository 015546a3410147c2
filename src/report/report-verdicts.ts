// The parts of an experiment's report that give its statements, readings and claims.
import type { Study } from "../analysis/study.ts";
import type { ClaimRecord, StatementRecord } from "../store/records.ts";
import { claimsTable } from "./claim-text.ts";
import { curveName } from "./curve.ts";
import { distinctReadings } from "./distinct-readings.ts";
import { faultBlock } from "./notice-text.ts";
import { figureTitleOf, type Outputs } from "./outputs.ts";
import {
  evidenceParagraph,
  type Outcome,
  rowsOf,
  sentences,
  statementHeading,
  statementsTable,
} from "./statement-rows.ts";
import { claimsNamed, soleClaim } from "./statement-text.ts";
import { formatTable } from "./table-formats.ts";
import { codeSpan, escapeMarkdown, fenced, folded, linkTo, pathInLink, plural } from "./text.ts";

/** A row for each statement, and then a section for each that has more to it than one claim's result. */
export function statementBlocks(outcome: Outcome, curves: Outputs["curves"]): string[] {
  if (outcome.statements.length === 0) return [];
  const [theirs, ours] = [false, true].map((isOurs) => {
    const rows = rowsOf(outcome).filter(({ statement }) => statement.ours === isOurs);
    return rows.length === 0 ? "" : statementsTable(rows, () => "");
  });
  const detailed = outcome.statements.filter((statement) => soleClaim(statement, outcome) === undefined);
  return [
    "## Statements",
    theirs,
    theirs && ours && "Our own targets and controls:",
    ours,
    ...detailed.flatMap((statement) => sectionOf(statement, outcome, curves)),
  ];
}

function sectionOf(statement: StatementRecord, outcome: Outcome, curves: Outputs["curves"]): string[] {
  const { says, source, verdict } = statement;
  const curve = curves.find(({ name }) => name === curveName(statement));
  const picture =
    curve &&
    ("fault" in curve
      ? faultBlock("figure", curve.fault)
      : `![${escapeMarkdown(curve.title)}](${pathInLink(curve.name)}.svg)`);
  const { collapsed } = distinctReadings(statement, outcome);
  const listOf = (names: readonly string[], heading: string): string[] => {
    const claims = claimsNamed(names, outcome);
    const links = claims.map(
      ({ claim }) =>
        `${linkTo(claim, "", claim)} (${linkTo("figure", "", figureTitleOf(outcome.study, claim))})`,
    );
    const table = formatTable(claimsTable(claims), "markdown").trimEnd();
    return claims.length === 0
      ? []
      : [folded(`${table}\n\nQueries: ${links.join(", ")}.`, `${plural(claims.length, "claim")} ${heading}`)];
  };
  return [
    `### ${escapeMarkdown(statementHeading(statement))}`,
    `**${verdict}**: ${sentences([source ? `${says.replace(/\.$/, "")} (${source})` : says])}`,
    evidenceParagraph(statement, outcome),
    picture ?? (collapsed.length > 0 ? "Every reading gives the same results." : ""),
    ...listOf(statement.claims, "behind it, under the default reading"),
    ...listOf(statement.related, "beside it, with no vote"),
  ];
}

export function readingBlocks({ definition, readings }: Study): string[] {
  const questions = Object.entries(definition.readings ?? {}).map(
    ([question, { about = "", choices = {} }]) => {
      const made = readings.map(({ reading }) => reading[question]);
      const lines = Object.entries(choices).map(([name, choice]) => {
        const marks = [
          name === made[0] && "the default",
          choice?.againstText && "against the text, so it has no vote",
          !made.includes(name) && "not in this profile",
        ].filter(Boolean);
        const label = codeSpan(name) + (marks.length === 0 ? "" : ` (${marks.join("; ")})`);
        return `  - ${label}${choice?.about ? `: ${escapeMarkdown(choice.about.trim())}` : ""}`;
      });
      return [`- **${escapeMarkdown(question)}**. ${escapeMarkdown(about.trim())}`.trimEnd(), ...lines].join(
        "\n",
      );
    },
  );
  if (questions.length === 0) return [];
  return [
    "## Readings",
    `Each combination of these choices is one reading, ${readings.length} in all. The figures and tables below show the default.`,
    questions.join("\n"),
  ];
}

export function claimBlocks(claims: readonly ClaimRecord[]): string[] {
  if (claims.length === 0) return [];
  const each = claims.map(
    ({ claim, says, statistic, query }) =>
      `### ${escapeMarkdown(claim)}\n\n${sentences([says, `The test is on the ${statistic}`])}\n\n${fenced(query, "sql")}`,
  );
  return [
    "## Claims",
    folded(
      formatTable(claimsTable(claims), "markdown").trimEnd(),
      `${plural(claims.length, "claim")} under the default reading`,
    ),
    folded(each.join("\n\n"), "What each claim measures, with its query"),
  ];
}
