import { join } from "node:path";
import type { Study } from "../analysis/study.ts";
import { InputError } from "../model/input-error.ts";
import type { Table } from "../store/table.ts";
import { curveName } from "./curve.ts";
import { removeFigure, removePrinted, writeFigure, writePrinted } from "./figure-files.ts";
import { briefMessage, type Health } from "./health.ts";
import { NUMBERS_FILE } from "./key-numbers.ts";
import { faultBlock, noticeBlocks } from "./notice-text.ts";
import { isWithin, removeFile, writeIfChanged } from "./output-files.ts";
import type { Outputs } from "./outputs.ts";
import { latexTable, styledMarkdown } from "./paper-table.ts";
import { claimBlocks, readingBlocks, statementBlocks } from "./report-verdicts.ts";
import { formatTable } from "./table-formats.ts";
import { escapeMarkdown, plural } from "./text.ts";

const MOST_FAULTS_LISTED = 50;

const TABLE_WRITERS = {
  ".md": styledMarkdown,
  ".csv": (table: Table) => formatTable(table, "csv"),
  ".tex": latexTable,
};

/** Writes an experiment's figures, tables and report.md under results/. Returns the main files' paths. */
export async function writeExperiment(
  results: string,
  study: Study,
  outputs: Outputs,
  health: Health,
  citation: string = "",
): Promise<string[]> {
  const pathOf = (file: string): string => join(results, study.name, file);
  if (!isWithin(results, pathOf("report.md")))
    throw new InputError(
      "this experiment's name leads out of the results folder",
      JSON.stringify(study.name),
    );
  const files: string[] = [];
  // What failed loses its old files, which could be taken for current.
  const drawn = [...outputs.curves, ...outputs.figures];
  for (const name of outputs.statements.map(curveName))
    if (!drawn.some((figure) => figure.name === name)) removeFigure(pathOf(name));
  for (const figure of drawn) {
    if ("fault" in figure) removeFigure(pathOf(figure.name));
    else {
      writeFigure(pathOf(figure.name), figure.spec, figure);
      files.push(`${figure.name}.png`);
      if (figure.printed === undefined) continue;
      if ("fault" in figure.printed) removePrinted(pathOf(figure.name));
      else {
        writePrinted(pathOf(figure.name), figure.printed);
        files.push(`${figure.name}.pdf`);
      }
    }
  }
  for (const made of outputs.tables) {
    for (const [extension, write] of Object.entries(TABLE_WRITERS)) {
      const file = made.name + extension;
      if ("table" in made) writeIfChanged(pathOf(file), write(made.table, made.style));
      else if (file !== "report.md") removeFile(pathOf(file));
    }
    if ("table" in made) files.push(`${made.name}.md`);
  }
  // A number that failed is left undefined, so a paper that quotes it stops compiling.
  if (study.definition.numbers !== undefined) {
    writeIfChanged(pathOf(NUMBERS_FILE), outputs.macros.join(""));
    files.push(NUMBERS_FILE);
  }
  writeIfChanged(pathOf("report.md"), reportText(study, outputs, health, citation));
  return [...files, "report.md"].map(pathOf);
}

function departureText({ profile, definition }: Study): string | undefined {
  if (definition.source === undefined) return definition.departs;
  if (profile === "smoke")
    return "This profile only checks that the experiment runs. Its verdicts say nothing about the paper.";
  return definition.departs;
}

function reportText(study: Study, outputs: Outputs, health: Health, citation: string): string {
  const { figures, tables } = outputs;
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
    ...noticeBlocks(health.notices),
    text(about),
    [
      source && `- Replays: ${text(source)}`,
      `- Experiment: ${text(study.name)}, ${text(study.profile)} profile, seed ${seed}, ${stored}`,
      limitList.length > 0 && `- Limits for each run: ${limitList.join(", ")}`,
      departureText(study) && `- Against the paper: ${text(departureText(study))}`,
    ]
      .filter(Boolean)
      .join("\n"),
    faults.length > 0 && `## ${plural(health.faults.length, "run")} crashed or failed the audit`,
    faults.length > 0 &&
      formatTable({ columns: ["run", "instance", "solver", "message"], rows: faults }, "markdown"),
    ...statementBlocks({ ...outputs, ...health, study, faults: faults.length }, outputs.curves),
    ...readingBlocks(study),
    ...figures.flatMap((figure) => [
      `## ${text(figure.title)}`,
      "fault" in figure ? faultBlock("figure", figure.fault) : `![${text(figure.title)}](${figure.name}.svg)`,
      text(figure.caption),
    ]),
    ...tables.flatMap((made) => [
      `## ${text(made.title)}`,
      text(made.caption),
      "fault" in made ? faultBlock("table", made.fault) : styledMarkdown(made.table, made.style),
    ]),
    `## How the runs ended\n\n${formatTable(health.tally, "markdown")}`,
    ...claimBlocks(outputs.claims),
    citation,
  ];
  return `${blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n")}\n`;
}
