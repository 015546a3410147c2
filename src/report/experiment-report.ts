import { join } from "node:path";
import type { Study } from "../analysis/study.ts";
import { writeWhole } from "../instances/files.ts";
import { claimsTable } from "./claim-text.ts";
import { briefMessage, type Health } from "./health.ts";
import type { Outputs } from "./outputs.ts";
import { renderPng } from "./render.ts";
import { FORMAT_BY_EXTENSION, formatTable } from "./table-formats.ts";
import { escapeMarkdown, fenced, folded, plural } from "./text.ts";

const MOST_FAULTS_LISTED = 50;

/** Writes an experiment's figures, tables and report.md under results/. Returns the main files' paths. */
export async function writeExperiment(
  results: string,
  study: Study,
  outputs: Outputs,
  health: Health,
): Promise<string[]> {
  const pathOf = (file: string): string => join(results, study.name, file);
  const pictures = await Promise.all(outputs.figures.map(({ svg }) => renderPng(svg)));
  outputs.figures.forEach(({ name, svg, spec }, index) => {
    writeWhole(pathOf(`${name}.svg`), svg);
    writeWhole(pathOf(`${name}.png`), pictures[index]);
    writeWhole(pathOf(`${name}.vl.json`), `${JSON.stringify(spec, null, 1)}\n`);
  });
  for (const { name, table } of outputs.tables) {
    for (const extension of [".md", ".csv", ".tex"])
      writeWhole(pathOf(name + extension), formatTable(table, FORMAT_BY_EXTENSION[extension]));
  }
  writeWhole(pathOf("report.md"), reportText(study, outputs, health));
  return [
    ...outputs.figures.map(({ name }) => `${name}.png`),
    ...outputs.tables.map(({ name }) => `${name}.md`),
    "report.md",
  ].map(pathOf);
}

function departureText({ profile, definition }: Study): string | undefined {
  if (definition.source === undefined) return definition.departs;
  if (profile === "smoke")
    return "This profile only checks that the experiment runs. Its verdicts say nothing about the paper.";
  return definition.departs;
}

function reportText(study: Study, { claims, figures, tables }: Outputs, health: Health): string {
  const { title = study.name, source, about, seed, limits } = study.definition;
  const text = (words: string | undefined): string => escapeMarkdown(words?.trim() ?? "");
  const limitList = Object.entries(limits).flatMap(([name, limit]) =>
    limit ? `${limit.toLocaleString("en")} ${name}` : [],
  );
  const stored =
    health.stored === study.runCount
      ? plural(health.stored, "run")
      : `**only ${health.stored} of ${study.runCount} runs are stored**`;
  const faults = health.faults
    .slice(0, MOST_FAULTS_LISTED)
    .map((fault) => [fault.run_id, fault.instance, fault.solver, briefMessage(fault)]);
  const blocks = [
    `# ${text(title)}`,
    text(about),
    [
      source && `- Replays: ${text(source)}`,
      `- Experiment: ${text(study.name)}, ${study.profile} profile, seed ${seed}, ${stored}`,
      limitList.length > 0 && `- Limits for each run: ${limitList.join(", ")}`,
      departureText(study) && `- Against the paper: ${text(departureText(study))}`,
    ]
      .filter(Boolean)
      .join("\n"),
    faults.length > 0 && `## ${plural(health.faults.length, "run")} crashed or failed the audit`,
    faults.length > 0 &&
      formatTable({ columns: ["run", "instance", "solver", "message"], rows: faults }, "markdown"),
    claims.length > 0 && `## Claims\n\n${formatTable(claimsTable(claims), "markdown")}`,
    ...figures.flatMap(({ name, title, caption }) => [
      `## ${text(title)}`,
      `![${text(title)}](${name}.svg)`,
      text(caption),
    ]),
    ...tables.flatMap(({ table, title, caption }) => [
      `## ${text(title)}`,
      text(caption),
      formatTable(table, "markdown"),
    ]),
    `## How the runs ended\n\n${formatTable(health.tally, "markdown")}`,
    claims.length > 0 && "## What each claim measures",
    ...claims.map(
      ({ claim, says, statistic, query }) =>
        `### ${text(claim)}\n\n${text(says)}. The test is on the ${text(statistic)}.\n\n${folded(fenced(query, "sql"))}`,
    ),
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}
