import { faultText } from "../analysis/faults.ts";
import { faultsIn, judgeStudy } from "../analysis/judging.ts";
import { figuresOf, tablesOf } from "../analysis/shown.ts";
import type { Study } from "../analysis/study.ts";
import type { TableOutput } from "../experiment/output-schema.ts";
import type { Verdicts } from "../store/records.ts";
import type { Queries } from "../store/statements.ts";
import type { Table } from "../store/table.ts";
import { curveName, specificationCurve } from "./curve.ts";
import {
  type DrawnFigure,
  drawChart,
  drawFigure,
  type Heading,
  type OutputSettings,
  withPng,
} from "./draw-figure.ts";
import { fillTable, queryNumber, withStandard } from "./fill-table.ts";
import { macroOf } from "./key-numbers.ts";
import { labelsOf } from "./labels.ts";
import type { TableStyle } from "./paper-table.ts";
import { STANDARD_TABLES } from "./standard-tables.ts";

export interface FilledTable extends Heading {
  readonly table: Table;
  readonly style: TableStyle;
}

/** A figure or table that could not be made. */
export interface FailedOutput extends Heading {
  readonly fault: string;
}

/** All that an experiment makes of its runs. */
export interface Outputs extends Verdicts {
  readonly figures: readonly (DrawnFigure | FailedOutput)[];
  /** The specification curve of each statement that some reading changes. */
  readonly curves: readonly (DrawnFigure | FailedOutput)[];
  readonly tables: readonly (FilledTable | FailedOutput)[];
  /** The definition of each key number that could be computed. */
  readonly macros: readonly string[];
  /** The place and cause of each claim, figure and table that failed. */
  readonly faults: readonly string[];
}

/** The title of the figure or table that shows a claim: the one that it names, or the first plot of its metric, or the first figure. */
export function figureTitleOf(study: Study, claim: string): string {
  const figures = figuresOf(study);
  const { figure, metric, query } = study.definition.claims[claim];
  const names = Object.keys(figures);
  const plotted = query === undefined ? names.find((one) => figures[one].plot?.y === metric) : undefined;
  const name = figure ?? plotted ?? names[0];
  const table: TableOutput | undefined = tablesOf(study)[name];
  return figures[name]?.title ?? table?.title ?? (table?.use && STANDARD_TABLES[table.use].title) ?? name;
}

/** One that fails is reported in its place, and stops nothing else. */
export async function makeOutputs(
  queries: Queries,
  study: Study,
  settings: OutputSettings = {},
): Promise<Outputs> {
  await queries.settleRuns([study.name]);
  const failed =
    (kind: "figures" | "tables" | "statements", heading: Heading, key = heading.name) =>
    (error: unknown): FailedOutput => ({
      ...heading,
      fault: faultText(error, study.placeOf([kind, key])),
    });
  // Each PNG is made on another thread, while the work here goes on.
  const pending: (FailedOutput | Promise<DrawnFigure | FailedOutput>)[] = [];
  for (const [name, figure] of Object.entries(figuresOf(study))) {
    const heading = { name, title: figure.title ?? name, caption: figure.caption };
    const onFault = failed("figures", heading);
    const drawn = await drawFigure(queries, study, heading, figure, settings).catch(onFault);
    pending.push("fault" in drawn ? drawn : withPng(drawn).catch(onFault));
  }
  const tables: (FilledTable | FailedOutput)[] = [];
  for (const [name, given] of Object.entries(tablesOf(study))) {
    const { title = name, caption } = withStandard(given);
    const heading = { name, title, caption };
    const filling = fillTable(queries, study, name, given);
    tables.push(await filling.then((filled) => ({ ...heading, ...filled }), failed("tables", heading)));
  }
  const verdicts = await judgeStudy(queries, study);
  const pendingCurves: typeof pending = [];
  for (const statement of verdicts.statements) {
    const curve = specificationCurve(study, statement, verdicts);
    if (curve === undefined) continue;
    const heading = { name: curveName(statement), title: `Every reading of ${statement.statement}` };
    const onFault = failed("statements", heading, statement.statement);
    const place = study.placeOf(["statements", statement.statement]);
    const drawn = await drawChart(study, heading, curve, place, { ...settings, print: undefined }).catch(
      onFault,
    );
    pendingCurves.push("fault" in drawn ? drawn : withPng(drawn).catch(onFault));
  }
  const [figures, curves] = [await Promise.all(pending), await Promise.all(pendingCurves)];
  const faults = [...figures, ...curves, ...tables].flatMap((made) => ("fault" in made && made.fault) || []);
  for (const figure of figures)
    if ("printed" in figure && figure.printed && "fault" in figure.printed) faults.push(figure.printed.fault);
  const macros: string[] = [];
  for (const name of Object.keys(study.definition.numbers ?? {})) {
    try {
      const { table, digits, place } = await queryNumber(queries, study, name);
      macros.push(macroOf(name, table, { digits, labels: labelsOf(study), place }));
    } catch (error) {
      faults.push(faultText(error, study.placeOf(["numbers", name])));
    }
  }
  return { ...verdicts, figures, curves, tables, macros, faults: [...faultsIn(verdicts), ...faults] };
}
