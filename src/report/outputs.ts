import { checkSolverNames, judgeClaims, queryAt } from "../analysis/claims.ts";
import { type Study, scoped, solverNames } from "../analysis/study.ts";
import type { Figure, TableOutput } from "../experiment/output-schema.ts";
import { InputError, unknownName } from "../model/input-error.ts";
import type { ClaimRecord } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import type { Table } from "../store/table.ts";
import { chartRows, completeChart, type Spec } from "./chart.ts";
import { cactusPlot, type Drawing, meanPlot } from "./plots.ts";
import { renderSvg } from "./render.ts";
import { STANDARD_TABLES } from "./standard-tables.ts";

export interface DrawnFigure {
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  readonly spec: Spec;
  readonly svg: string;
}

export interface FilledTable {
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
  readonly table: Table;
}

/** All that an experiment makes of its runs. */
export interface Outputs {
  readonly claims: readonly ClaimRecord[];
  readonly figures: readonly DrawnFigure[];
  readonly tables: readonly FilledTable[];
}

const DEFAULT_FIGURES: Record<string, Figure> = {
  cactus: { title: "Instances solved within a time", cactus: { metric: "cpu_seconds" } },
};

function figuresOf({ definition }: Study): Record<string, Figure> {
  return Object.keys(definition.figures).length > 0 ? definition.figures : DEFAULT_FIGURES;
}

function tablesOf({ definition }: Study): Record<string, TableOutput> {
  return Object.keys(definition.figures).length > 0
    ? definition.tables
    : { summary: { use: "summary" }, ...definition.tables };
}

/** The title of the figure or table that shows a claim: the one that it names, or else the first figure. */
export function figureTitleOf(study: Study, claim: string): string {
  const figures = figuresOf(study);
  const name = study.definition.claims[claim].figure ?? Object.keys(figures)[0];
  const table: TableOutput | undefined = tablesOf(study)[name];
  return figures[name]?.title ?? table?.title ?? (table?.use && STANDARD_TABLES[table.use].title) ?? name;
}

export async function makeOutputs(snapshot: Snapshot, study: Study): Promise<Outputs> {
  const figures: DrawnFigure[] = [];
  for (const [name, figure] of Object.entries(figuresOf(study)))
    figures.push(await drawFigure(snapshot, study, name, figure));
  const tables: FilledTable[] = [];
  for (const [name, given] of Object.entries(tablesOf(study))) {
    const { title = name, caption, query = "" } = { ...(given.use && STANDARD_TABLES[given.use]), ...given };
    tables.push({
      name,
      title,
      caption,
      table: await queryAt(snapshot, scoped(study, query), study.placeOf(["tables", name, "query"])),
    });
  }
  return { claims: await judgeClaims(snapshot, study), figures, tables };
}

/** Finds the faults in an experiment's queries and charts before any run is spent. `empty` has no runs. */
export async function checkOutputs(empty: Snapshot, study: Study): Promise<void> {
  const { claims, figures } = study.definition;
  const shown = [...Object.keys(figuresOf(study)), ...Object.keys(tablesOf(study))];
  for (const [name, { compare, figure }] of Object.entries(claims)) {
    checkSolverNames(study, compare, ["claims", name, "compare"]);
    if (figure !== undefined && !shown.includes(figure)) {
      throw new InputError(unknownName("figure", figure, shown), study.placeOf(["claims", name, "figure"]));
    }
  }
  for (const [name, { plot, cactus }] of Object.entries(figures)) {
    checkSolverNames(study, (plot ?? cactus)?.solvers, [
      "figures",
      name,
      plot === undefined ? "cactus" : "plot",
      "solvers",
    ]);
  }
  if (Object.hasOwn(study.definition.tables, "report")) {
    throw new InputError(
      "a table named report would overwrite report.md",
      study.placeOf(["tables", "report"]),
    );
  }
  await makeOutputs(empty, study);
}

function drawingOf({ plot, cactus, query = "", chart = {} }: Figure): Drawing {
  if (plot !== undefined) return meanPlot(plot);
  return cactus === undefined ? { query, draw: (rows) => ({ chart, rows }) } : cactusPlot(cactus);
}

async function drawFigure(
  snapshot: Snapshot,
  study: Study,
  name: string,
  figure: Figure,
): Promise<DrawnFigure> {
  const drawing = drawingOf(figure);
  const table = await queryAt(
    snapshot,
    scoped(study, drawing.query),
    study.placeOf(["figures", name, "query"]),
  );
  const { chart, rows, note } = drawing.draw(chartRows(table));
  const { title = name, caption } = figure;
  const heading = { text: title, ...(note ? { subtitle: note } : {}) };
  const spec = completeChart({ title: heading, ...chart }, rows, solverNames(study.definition));
  return {
    name,
    title,
    caption,
    spec,
    svg: await renderSvg(spec, study.placeOf(["figures", name, "chart"])),
  };
}
