import type { Study } from "../analysis/study.ts";
import { shellWord } from "../runner/shell-word.ts";
import type { ClaimRecord, Verdict } from "../store/records.ts";
import { estimateText, intervalText } from "./claim-text.ts";
import { isStale, noticeBlocks } from "./notice-text.ts";
import type { Notice } from "./notices.ts";
import { figureTitleOf } from "./outputs.ts";
import { anchorOf, codeSpan, escapeMarkdown, linkTo, plural } from "./text.ts";

const VERDICTS: readonly Verdict[] = ["reproduced", "contradicted", "inconclusive", "untested"];

export interface ScoreboardEntry {
  readonly name: string;
  readonly title: string;
  /** The paper and section that it replays, if any. */
  readonly source?: string;
  /** Absent until the experiment has been run. */
  readonly outcome?: {
    readonly study: Study;
    readonly claims: readonly ClaimRecord[];
    readonly stored: number;
    readonly faults: number;
    readonly notices: readonly Notice[];
  };
}

function tableOf(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function commandOf({ name }: ScoreboardEntry): string {
  return codeSpan(`softarc run ${shellWord(name)}`);
}

/** Why an experiment's verdicts are left out of the totals, if they are. */
function reasonsLeftOut({ outcome }: ScoreboardEntry): string[] {
  return [
    ...(outcome?.notices.some(isStale) ? ["stale"] : []),
    ...(outcome?.study.profile === "smoke" ? ["smoke"] : []),
  ];
}

function marksOf(entry: ScoreboardEntry): string {
  const hasNote = entry.outcome?.notices.some((notice) => !isStale(notice));
  const marks = [...reasonsLeftOut(entry).map((reason) => `**${reason}**`), ...(hasNote ? ["see note"] : [])];
  return marks.length === 0 ? "" : ` (${marks.join(", ")})`;
}

/** Paper by paper, and then the experiments that replay none. */
function bySource(one: ScoreboardEntry, other: ScoreboardEntry): number {
  const paperOf = ({ source }: ScoreboardEntry): string => source?.split(",")[0] ?? "";
  const section = ({ source }: ScoreboardEntry): number => Number(source?.match(/,.*?(\d+)/)?.[1] ?? 0);
  return (
    Number(!one.source) - Number(!other.source) ||
    paperOf(one).localeCompare(paperOf(other), "en") ||
    section(one) - section(other)
  );
}

/** Every claim with its verdict, as Markdown for the top of the results folder. `notebooks` are titles by path. */
export function scoreboardText(
  given: readonly ScoreboardEntry[],
  notebooks: ReadonlyMap<string, string>,
): string {
  const entries = given.toSorted(bySource);
  const tally = (claims: readonly ClaimRecord[]): number[] =>
    VERDICTS.map((verdict) => claims.filter((claim) => claim.verdict === verdict).length);
  const overview = entries.map((entry) => {
    const { name, title, outcome } = entry;
    const counts =
      outcome === undefined ? ["not run", "", "", ""] : tally(outcome.claims).map((count) => count || "");
    return [
      `[${escapeMarkdown(name)}](#${anchorOf(name)})${marksOf(entry)}`,
      escapeMarkdown(title),
      ...counts,
    ];
  });
  const replays = entries.filter(({ source }) => source);
  const leftOut = replays.filter((entry) => reasonsLeftOut(entry).length > 0);
  const published = replays.flatMap((entry) =>
    leftOut.includes(entry) ? [] : (entry.outcome?.claims ?? []),
  );
  const totals = tally(published).flatMap((count, at) => (count === 0 ? [] : `${count} ${VERDICTS[at]}`));
  const blocks = [
    "# Which claims hold",
    published.length === 0
      ? "No published claim has been tested here yet."
      : `Of ${plural(published.length, "claim")} in the experiments that replay a paper: ${totals.join(", ")}.`,
    leftOut.length > 0 &&
      `The totals leave out ${plural(leftOut.length, "experiment")} with stale runs or the smoke profile, marked below.`,
    "A claim is **reproduced** if the whole 95% interval lies in the claimed range, **contradicted** if none of it does, " +
      "and **inconclusive** otherwise. A claim about every value shows the span of all values instead, and one outside the range contradicts it. " +
      "A run stopped by a limit gives only a bound, shown as ≥ or ≤. " +
      "To check a claim, run its experiment's command, or its query with `softarc sql`.",
    "The notebooks tell what was claimed, what came out and why:",
    [...notebooks].map(([path, title]) => `- ${linkTo(title, path)}`).join("\n"),
    tableOf(["Experiment", "About", "Reproduced", "Contradicted", "Inconclusive", "Untested"], overview),
    ...entries.flatMap(sectionOf),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function sectionOf(entry: ScoreboardEntry): string[] {
  const { name, title, outcome } = entry;
  const heading = `## ${escapeMarkdown(name)}`;
  if (outcome === undefined)
    return [heading, `${escapeMarkdown(title)}. **Not run yet.** Run it with ${commandOf(entry)}.`];
  const { study, claims, stored, faults, notices } = outcome;
  const report = `${name}/report.md`;
  const facts = [
    linkTo(title, report),
    study.definition.source && escapeMarkdown(study.definition.source),
    `${study.profile === "standard" ? "standard" : `**${escapeMarkdown(study.profile)}**`} profile`,
    stored === study.runCount ? plural(stored, "run") : `**only ${stored} of ${study.runCount} runs**`,
    faults > 0 && `**${plural(faults, "run")} crashed or failed the audit**`,
    commandOf(entry),
  ];
  const rows = claims.map((claim) => [
    ...[
      claim.says,
      claim.verdict,
      claim.claimed,
      claim.fault ? `failed: ${claim.fault}` : estimateText(claim),
      intervalText(claim),
    ].map(escapeMarkdown),
    `${linkTo("figure", report, figureTitleOf(study, claim.claim))}, ${linkTo("query", report, claim.claim)}`,
  ]);
  return [
    heading,
    facts.filter(Boolean).join(" · "),
    ...noticeBlocks(notices),
    rows.length === 0
      ? ""
      : tableOf(["Claim", "Verdict", "Claimed", "Measured", "95% interval", "Evidence"], rows),
  ];
}
