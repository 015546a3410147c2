// From a figure's entry in an experiment to its pictures.
import { join } from "node:path";
import { faultText, queryAt } from "../analysis/faults.ts";
import { type Study, solverNames } from "../analysis/study.ts";
import { pointsOf } from "../experiment/length.ts";
import type { Figure } from "../experiment/output-schema.ts";
import { asList } from "../experiment/schema.ts";
import type { Queries } from "../store/statements.ts";
import { anytimePlot } from "./anytime.ts";
import { cactusPlot } from "./cactus.ts";
import { chartRows, completeChart, type Look, markedStale, type Row, type Spec } from "./chart.ts";
import { checkedChart } from "./chart-fields.ts";
import { boundsPlot, gapsPlot } from "./cost-figures.ts";
import type { Drawing } from "./drawing.ts";
import { keptPictures, type Pictures } from "./figure-files.ts";
import { hasAllColumns, inScope } from "./fill-table.ts";
import { labelsOf } from "./labels.ts";
import { meanPlot } from "./mean-plot.ts";
import { isStale } from "./notice-text.ts";
import type { Notice } from "./notices.ts";
import { parityPlot } from "./parity.ts";
import { performanceProfile } from "./performance-profile.ts";
import { type Printed, type PrintSettings, printFigure } from "./print.ts";
import { renderPng, renderSvg } from "./render.ts";
import { scatterPlot } from "./scatter.ts";
import { slowdownGrid } from "./slowdown.ts";

export interface Heading {
  readonly name: string;
  readonly title: string;
  readonly caption?: string;
}

export interface DrawnFigure extends Heading, Pictures {
  readonly spec: Spec;
  /** Only if print was asked for. A figure that cannot be printed still has its other files. */
  readonly printed?: Printed | { fault: string };
}

export interface OutputSettings {
  /** The results folder. A figure that is already there, unchanged, is not drawn again. */
  readonly results?: string;
  /** If one says that the runs are stale, so does every figure. */
  readonly notices?: readonly Notice[];
  /** Also makes a PDF of each figure. */
  readonly print?: PrintSettings;
}

function drawingOf(figure: Figure, study: Study, place: string): Drawing {
  const { definition } = study;
  const {
    plot,
    cactus,
    anytime,
    scatter,
    profile,
    parity,
    slowdown,
    bounds,
    gaps,
    query = "",
    chart = {},
  } = figure;
  if (anytime !== undefined) return anytimePlot(anytime);
  if (scatter !== undefined)
    return scatterPlot(scatter, solverNames(definition), place, definition.columns, labelsOf(study));
  if (profile !== undefined) return performanceProfile(profile, definition.columns);
  if (parity !== undefined) return parityPlot(parity);
  if (slowdown !== undefined) return slowdownGrid(slowdown, solverNames(definition), definition.columns);
  if (bounds !== undefined) return boundsPlot(bounds);
  if (gaps !== undefined) return gapsPlot(gaps);
  if (plot !== undefined) return meanPlot(plot, definition.columns, asList(definition.instances));
  return cactus === undefined ? { query, draw: (rows) => ({ chart, rows }) } : cactusPlot(cactus);
}

export async function drawFigure(
  queries: Queries,
  study: Study,
  heading: Heading,
  figure: Figure,
  settings: OutputSettings,
): Promise<DrawnFigure> {
  const { name } = heading;
  const drawing = drawingOf(figure, study, study.placeOf(["figures", name]));
  const sql = inScope(study, drawing.query);
  const queryPath = figure.parity === undefined ? ["query"] : ["parity", "query"];
  const table = await queryAt(queries, sql, study.placeOf(["figures", name, ...queryPath]));
  const { chart, rows, note } = drawing.draw(chartRows(table));
  const titled = { title: { text: heading.title, ...(note ? { subtitle: note } : {}) }, ...chart };
  const place = study.placeOf(["figures", name, "chart"]);
  const needsCheck = figure.chart !== undefined && hasAllColumns(table, sql);
  const checked = needsCheck ? checkedChart(titled, table.columns, rows, place) : titled;
  const print = settings.print && {
    ...settings.print,
    width: pointsOf(figure.width ?? "") ?? settings.print.width,
  };
  return drawChart(study, heading, { chart: checked, rows }, place, { ...settings, print });
}

export async function drawChart(
  study: Study,
  heading: Heading,
  { chart, rows }: { chart: Spec; rows: readonly Row[] },
  place: string,
  { results, notices = [], print }: OutputSettings,
): Promise<DrawnFigure> {
  const marked = notices.some(isStale) ? markedStale(chart) : chart;
  const complete = (given: Spec, look: Look = {}): Spec =>
    completeChart(given, rows, solverNames(study.definition), place, { ...look, labels: labelsOf(study) });
  const spec = complete(marked);
  const kept =
    results === undefined ? undefined : keptPictures(join(results, study.name, heading.name), spec);
  const pictures = kept ?? { svg: await renderSvg(spec, place) };
  const figurePlace = study.placeOf(["figures", heading.name]);
  const printed =
    print &&
    (await printFigure(marked, complete, print, figurePlace).catch((error) => ({
      fault: faultText(error, figurePlace),
    })));
  return { ...heading, spec, ...pictures, printed };
}

export async function withPng(figure: DrawnFigure): Promise<DrawnFigure> {
  return { ...figure, png: figure.png ?? (await renderPng(figure.svg)) };
}
