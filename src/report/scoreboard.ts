import { groupBy } from "../experiment/group-by.ts";
import { shellWord } from "../runner/shell-word.ts";
import { completeChart, type Spec } from "./chart.ts";
import { claimsTable } from "./claim-text.ts";
import { noticeBlocks } from "./notice-text.ts";
import { commandOf } from "./notices.ts";
import { VERDICT_STYLES, VERDICTS } from "./palette.ts";
import { byCitation, type Citation, citationOf } from "./sources.ts";
import {
  type Outcome,
  reasonsLeftOut,
  rowsOf,
  type StatementRow,
  statementsTable,
} from "./statement-rows.ts";
import { claimsNamed, soleClaim, tallyText } from "./statement-text.ts";
import { formatTable } from "./table-formats.ts";
import { anchorOf, codeSpan, escapeMarkdown, folded, linkTo, plural } from "./text.ts";

export const SCOREBOARD_PICTURE = "scoreboard.svg";

const HOW_TO_READ = `## What the verdicts mean

A statement is one thing that a paper says, and a claim is one test of it. A claim holds if its whole 95% interval lies in the claimed range, and fails if none of it does. A claim about every value fails if one value is outside. Where a paper leaves something open, we test each way to read it.

- **Reproduced**: it holds under every reading that the text allows.
- **Depends**: it holds under some readings and fails under others.
- **Contradicted**: it fails under every one.
- **Inconclusive**: the evidence does not decide.
- **Untestable**: the paper withholds what a test needs, or speaks of its authors' own program or machine.
- **Untested**: there is no evidence yet.

A run stopped by a limit gives only a bound, shown as ≥ or ≤.`;

export interface ScoreboardEntry {
  readonly name: string;
  /** Whether it comes with softarc, and is not the user's. */
  readonly isBundled: boolean;
  /** Absent until the experiment has been run. */
  readonly outcome?: Outcome;
}

interface Row extends StatementRow, Citation {
  readonly isBundled: boolean;
}

/** By paper and section. A user's own replay of a paper is never added to the bundled one. */
function allRows(entries: readonly ScoreboardEntry[]): Row[] {
  const rows = entries.flatMap(({ outcome, isBundled }) =>
    (outcome === undefined ? [] : rowsOf(outcome)).map((row) => {
      const { paper, ...where } = citationOf(row.statement.source, row.outcome.study.definition.source);
      const label = isBundled ? paper : `${paper} (your experiments)`;
      return { ...row, ...where, isBundled, paper: row.statement.ours || paper === "" ? "" : label };
    }),
  );
  return rows.sort((one, other) => Number(one.isBundled) - Number(other.isBundled) || byCitation(one, other));
}

function isCounted({ paper, outcome }: Row): boolean {
  return paper !== "" && reasonsLeftOut(outcome).length === 0;
}

/** A bar of verdicts for each paper. None if no paper's statement counts. */
export function scoreboardChart(entries: readonly ScoreboardEntry[]): Spec | undefined {
  const papers = groupBy(allRows(entries).filter(isCounted), ({ paper }) => paper);
  if (papers.length === 0) return undefined;
  const rows = papers.flatMap((own) => {
    const paper = `${own[0].paper}: ${plural(own.length, "statement")}`;
    let to = 0;
    return VERDICTS.flatMap((verdict) => {
      const count = own.filter(({ statement }) => statement.verdict === verdict).length;
      const from = to;
      to += count / own.length;
      return count === 0 ? [] : { paper, verdict, count, from, to, middle: (from + to) / 2 };
    });
  });
  const shown = VERDICTS.filter((verdict) => rows.some((row) => row.verdict === verdict));
  const along = (field: string): Spec => ({ field, axis: null, scale: { domain: [0, 1] } });
  const labels = {
    labelAlign: "left",
    labelPadding: 0,
    labelOffset: -21,
    labelFontSize: 13,
    labelLimit: 440,
  };
  const color = {
    field: "verdict",
    scale: { domain: shown, range: shown.map((verdict) => VERDICT_STYLES[verdict].color) },
    legend: {
      title: null,
      orient: "bottom",
      direction: "horizontal",
      columns: 3,
      labelFontSize: 13,
      offset: 4,
    },
  };
  const chart = {
    width: 440,
    height: { step: 52 },
    encoding: {
      y: { field: "paper", sort: null, axis: { ...labels, title: null, ticks: false, domain: false } },
    },
    layer: [
      {
        mark: { type: "bar", height: 22, stroke: "white" },
        encoding: { x: along("from"), x2: { field: "to" }, color },
      },
      {
        mark: { type: "text", color: "white", fontWeight: "bold", fontSize: 12 },
        encoding: { x: along("middle"), text: { field: "count" } },
      },
    ],
  };
  return completeChart(chart, rows, []);
}

/** Every statement with its verdict, as Markdown for the top of the results folder. `notebooks` are titles by path. */
export function scoreboardText(
  entries: readonly ScoreboardEntry[],
  notebooks: ReadonlyMap<string, string>,
): string {
  const rows = allRows(entries);
  const bundledRows = rows.filter(({ isBundled }) => isBundled);
  const [own, bundled] = [false, true].map((isBundled) =>
    entries.filter((entry) => entry.isBundled === isBundled),
  );
  const targets = bundledRows.filter(({ paper }) => paper === "");
  const papers = groupBy(
    bundledRows.filter(({ paper }) => paper !== ""),
    ({ paper }) => paper,
  );
  const done = bundled.flatMap(({ outcome }) => outcome ?? []);
  const waiting = bundled.filter(({ outcome }) => outcome === undefined);
  const blocks = [
    "# Which statements hold",
    own.length > 0 && "## Your experiments",
    ...own
      .filter(({ outcome }) => outcome)
      .flatMap(({ outcome }) => (outcome ? ownBlocks(outcome, rows) : [])),
    ...own
      .filter(({ outcome }) => !outcome)
      .map(
        ({ name }) =>
          `${escapeMarkdown(name)}: **Not run yet.** Run it with ${codeSpan(`softarc run ${shellWord(name)}`)}.`,
      ),
    own.length > 0 && rows.some(({ paper }) => paper !== "") && "## The papers",
    ...totalsBlocks(rows),
    notebooks.size > 0 &&
      `Notebooks: ${[...notebooks].map(([path, title]) => linkTo(title, path)).join(" · ")}`,
    waiting.length > 0 &&
      `No runs here yet for ${plural(waiting.length, "bundled experiment")}. \`softarc list experiments\` names them, and \`softarc run NAME\` runs one.`,
    rows.length > 0 && HOW_TO_READ,
    ...papers.flatMap((paper) => partBlocks(escapeMarkdown(paper[0].paper), paper)),
    ...(targets.length === 0 ? [] : partBlocks("Our own targets and controls", targets)),
    done.length > 0 && "## The experiments",
    ...done.flatMap(experimentBlocks),
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}

function totalsBlocks(rows: readonly Row[]): (string | false)[] {
  const counted = rows.filter(isCounted).map(({ statement }) => statement);
  const leftOut = new Set(
    rows.filter((row) => row.paper !== "" && !isCounted(row)).map(({ outcome }) => outcome),
  );
  return [
    counted.length > 0 && `Of ${plural(counted.length, "statement")} in the papers: ${tallyText(counted)}.`,
    counted.length > 0 && `![The verdicts on each paper's statements](${SCOREBOARD_PICTURE})`,
    leftOut.size > 0 &&
      `The totals leave out ${plural(leftOut.size, "experiment")} with stale runs or the smoke profile, marked below.`,
  ];
}

function reportOf(experiment: string): string {
  return `${experiment}/report.md`;
}

function partBlocks(heading: string, rows: readonly Row[]): string[] {
  const counted = rows
    .filter(({ outcome }) => reasonsLeftOut(outcome).length === 0)
    .map(({ statement }) => statement);
  const tally = counted.length === 0 ? "" : `${tallyText(counted)}. `;
  const experiments = [...new Set(rows.map(({ outcome }) => outcome))].map((outcome) => {
    const hasNote = outcome.faults > 0 || outcome.notices.some(({ kind }) => kind === "fallback");
    const marks = [
      ...reasonsLeftOut(outcome).map((reason) => `**${reason}**`),
      ...(hasNote ? ["see note"] : []),
    ];
    const { name } = outcome.study;
    return `[${escapeMarkdown(name)}](#${anchorOf(name)})${marks.length === 0 ? "" : ` (${marks.join(", ")})`}`;
  });
  return [`## ${heading}`, `${tally}From ${experiments.join(", ")}.`, ...tableBlocks(rows)];
}

/** The statements, and folded below them the claims that their rows do not show whole. */
function tableBlocks(rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const behind = rows.flatMap(({ statement, outcome }) =>
    soleClaim(statement, outcome) ? [] : claimsNamed([...statement.claims, ...statement.related], outcome),
  );
  const claims = [...new Set(behind)];
  const summary = `${plural(claims.length, "claim")} behind these statements, under the default reading`;
  const table = formatTable(claimsTable(claims), "markdown").trimEnd();
  return [statementsTable(rows, reportOf), claims.length === 0 ? "" : folded(table, summary)];
}

function ownBlocks(outcome: Outcome, rows: readonly Row[]): string[] {
  const [replayed, targets] = [false, true].map((isTarget) =>
    tableBlocks(rows.filter((row) => row.outcome === outcome && (row.paper === "") === isTarget)),
  );
  const between = replayed.length > 0 && targets.length > 0 ? "Your own targets and controls:" : "";
  return [...experimentBlocks(outcome), ...replayed, between, ...targets];
}

function experimentBlocks({ study, stored, faults, notices }: Outcome): string[] {
  const { title = "Report", source } = study.definition;
  const facts = [
    linkTo(title, reportOf(study.name)),
    source && escapeMarkdown(source),
    `${study.profile === "standard" ? "standard" : `**${escapeMarkdown(study.profile)}**`} profile`,
    stored === study.runCount ? plural(stored, "run") : `**only ${stored} of ${study.runCount} runs**`,
    faults > 0 && `**${plural(faults, "run")} crashed or failed the audit**`,
    codeSpan(commandOf(study)),
  ];
  return [`### ${escapeMarkdown(study.name)}`, facts.filter(Boolean).join(" · "), ...noticeBlocks(notices)];
}
