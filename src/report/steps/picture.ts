// Draws a frame as SVG: a small grid for the bounds, for each variable and for each table.
import { type Network, valueName, variableName } from "../../model/network.ts";
import { escapeHtml, oneLine } from "../text.ts";
import { type Cost, costText, type Frame } from "./frame.ts";

// In pixels.
const LETTER_WIDTH = 8;
const ROW_HEIGHT = 24;
const BASELINE = 17;
const PADDING = 12;
const GAP = 20;
const WIDEST_ROW = 760;

const LONGEST_NAME = 14;
/** Each cell has room for a change such as 1→0, so that the grids keep their places from step to step. */
const FEWEST_LETTERS = 4;

const STYLE = [
  "text{font:13px 'DejaVu Sans',Verdana,sans-serif;text-anchor:middle;fill:#1a1a1a}",
  ".name{font-weight:bold}.label{font-style:italic;fill:#666}",
  "rect{stroke:#999}",
  ".same{fill:#fff}.fell{fill:#fbd9b5}.rose{fill:#c5e2f7}.gone{fill:#eee}.chosen{fill:#bfe8d5}",
].join("");

interface Cell {
  readonly text: string;
  /** A label or a name has no box. */
  readonly look: "label" | "name" | "same" | "fell" | "rose" | "gone" | "chosen";
}

type Grid = readonly (readonly Cell[])[];

function label(text: string | number, look: "label" | "name" = "label"): Cell {
  const letters = [...oneLine(String(text))];
  return {
    text:
      letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : letters.join(""),
    look,
  };
}

function costCell(cost: Cost, before: Cost): Cell {
  if (cost === null) return { text: "", look: "gone" };
  if (before === null || before === cost) return { text: costText(cost), look: "same" };
  return { text: `${costText(before)}→${costText(cost)}`, look: cost < before ? "fell" : "rose" };
}

function boundsGrid(frame: Frame, before: Frame): Grid {
  return [
    [label("lower bound", "name"), costCell(frame.bound, before.bound)],
    [label("best so far", "name"), frame.best === null ? label("none") : costCell(frame.best, before.best)],
  ];
}

function variableGrid(network: Network, x: number, frame: Frame, before: Frame): Grid {
  const costs = frame.unary[x].map(
    (cost, a): Cell =>
      frame.assignment[x] === a ? { text: "✓", look: "chosen" } : costCell(cost, before.unary[x][a]),
  );
  const marginals = frame.marginals?.[x].map((marginal) => costCell(marginal, null));
  return [
    [label(variableName(network, x), "name"), ...costs.map((_, a) => label(valueName(network, x, a)))],
    [label("cost"), ...costs],
    ...(marginals === undefined ? [] : [[label("xAC"), ...marginals]]),
  ];
}

function tableGrid(network: Network, edge: number, frame: Frame, before: Frame): Grid {
  const { x, y } = network.edges[edge];
  const table = frame.tables[edge];
  const corner = `${label(variableName(network, x)).text}↓ ${label(variableName(network, y)).text}→`;
  return [
    [{ text: corner, look: "name" }, ...table[0].map((_, b) => label(valueName(network, y, b)))],
    ...table.map((row, a) => [
      label(valueName(network, x, a)),
      ...row.map((cost, b) => costCell(cost, before.tables[edge][a][b])),
    ]),
  ];
}

function columnWidths(grid: Grid): number[] {
  const lettersIn = (column: number): number => Math.max(...grid.map((row) => [...row[column].text].length));
  return grid[0].map((_, column) => PADDING + LETTER_WIDTH * Math.max(FEWEST_LETTERS, lettersIn(column)));
}

function drawGrid(grid: Grid, widths: readonly number[], left: number, top: number): string {
  const shapes = grid.flatMap((row, at) => {
    const y = top + at * ROW_HEIGHT;
    return row.map(({ text, look }, column) => {
      const x = widths.slice(0, column).reduce((sum, width) => sum + width, left);
      const hasBox = look !== "label" && look !== "name";
      const box = `<rect class="${look}" x="${x}" y="${y}" width="${widths[column]}" height="${ROW_HEIGHT}"/>`;
      const words = `<text${hasBox ? "" : ` class="${look}"`} x="${x + widths[column] / 2}" y="${y + BASELINE}">${escapeHtml(text)}</text>`;
      return (hasBox ? box : "") + (text === "" ? "" : words);
    });
  });
  return shapes.join("");
}

/** A cost that differs from the frame `before` shows both numbers, on orange if it fell and on blue if it rose. */
export function drawFrame(network: Network, frame: Frame, before: Frame = frame): string {
  const groups = [
    [
      boundsGrid(frame, before),
      ...network.domainSizes.map((_, x) => variableGrid(network, x, frame, before)),
    ],
    network.edges.map((_, edge) => tableGrid(network, edge, frame, before)),
  ];
  const shapes: string[] = [];
  let [right, bottom] = [0, 0];
  for (const grids of groups) {
    // Grids follow each other as words do, and each group starts a new line.
    let [left, top] = [PADDING, bottom + (bottom === 0 ? PADDING : GAP)];
    for (const grid of grids) {
      const widths = columnWidths(grid);
      const width = widths.reduce((sum, each) => sum + each);
      if (left > PADDING && left + width > WIDEST_ROW) [left, top] = [PADDING, bottom + GAP];
      shapes.push(drawGrid(grid, widths, left, top));
      right = Math.max(right, left + width);
      bottom = Math.max(bottom, top + grid.length * ROW_HEIGHT);
      left += width + GAP;
    }
  }
  const [width, height] = [right + PADDING, bottom + PADDING];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeHtml(oneLine(frame.caption))}</title>`,
    `<style>${STYLE}</style><path d="M0 0H${width}V${height}H0Z" fill="#fff"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
