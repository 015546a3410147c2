/** Okabe and Ito's colours, then two of Paul Tol's: all stay apart for colour-blind readers. Each has its shape. */
const STYLES = [
  { color: "#0072B2", shape: "circle" },
  { color: "#D55E00", shape: "square" },
  { color: "#009E73", shape: "triangle-up" },
  { color: "#E69F00", shape: "diamond" },
  { color: "#CC79A7", shape: "triangle-down" },
  { color: "#56B4E9", shape: "cross" },
  { color: "#000000", shape: "triangle-right" },
  { color: "#882255", shape: "triangle-left" },
  { color: "#999933", shape: "M-1,-1L1,1L-1,1L1,-1Z" },
  { color: "#888888", shape: "M-1,-1L1,1L1,-1L-1,1Z" },
] as const;

/** For the eleventh solver to the twentieth. No shape is used twice, so that twenty can be told apart in grey. */
const MORE_STYLES = [
  {
    color: "#332288",
    shape: "M0,-1.4L.35,-.45L1.35,-.45L.55,.2L.85,1.15L0,.6L-.85,1.15L-.55,.2L-1.35,-.45L-.35,-.45Z",
  },
  {
    color: "#A50F15",
    shape: "M-.8,-1.2L0,-.4L.8,-1.2L1.2,-.8L.4,0L1.2,.8L.8,1.2L0,.4L-.8,1.2L-1.2,.8L-.4,0L-1.2,-.8Z",
  },
  { color: "#117733", shape: "M-1.4,-.45H1.4V.45H-1.4Z" },
  { color: "#8C510A", shape: "M-.45,-1.4H.45V1.4H-.45Z" },
  { color: "#AA4499", shape: "M-1.1,-1.1H1.1V-.4H.35V1.2H-.35V-.4H-1.1Z" },
  { color: "#44AA99", shape: "M-1.1,1.1H1.1V.4H.35V-1.2H-.35V.4H-1.1Z" },
  { color: "#4D4D4D", shape: "M-1,-1.1H-.25V.35H1.1V1.1H-1Z" },
  { color: "#EE3377", shape: "M-1.3,-1L0,.1L1.3,-1V.1L0,1.2L-1.3,.1Z" },
  { color: "#7B68EE", shape: "M-1.1,-1.1H-.45V-.3H.45V-1.1H1.1V1.1H.45V.3H-.45V1.1H-1.1Z" },
  { color: "#66A61E", shape: "M.2,-1.1H1.4L-.2,1.1H-1.4Z" },
] as const;

const ALL_STYLES: readonly Style[] = [...STYLES, ...MORE_STYLES];
const MOST_SHAPES = ALL_STYLES.length;

/** The lengths of dashes and gaps for a line with no markers: solid, then long and short dashes with ever more dots. */
export function dashesOf(position: number): number[] {
  if (position === 0) return [1, 0];
  const [dash, dots] = [[5, 1.5, 10, 3][(position - 1) % 4], Math.floor((position - 1) / 4)];
  return dash === 1.5 ? [dash, 2 + 2 * dots] : [dash, 2.5, ...new Array(dots).fill([1, 2]).flat()];
}

/** The solvers that take each style. Those that share one meet in no bundled experiment. */
const OWNERS = [
  ["edac", "qac", "ac2001"],
  ["xac", "pfc-mrdac", "dpl", "qac-adv-binary", "toulbar2"],
  ["vac", "ac-star-2001", "qac-adv-unary", "xac-star"],
  ["xac-tp", "nc", "qnc", "edac-vac"],
  ["xac-tp-onoff", "ac3", "alpha-beta", "bbmb"],
  ["xac-tp-exact", "ac-star-3", "bucket-elimination"],
  ["best", "bnb"],
  ["xac-onoff", "fdac", "edac-xac"],
  ["xac-rp", "dac", "xac-directional"],
  ["minimax"],
];

export interface Style {
  readonly color: string;
  readonly shape: string;
}

/** A style for each of an experiment's solvers: its own if that is free, and otherwise the next free one. */
export function solverStyles(solvers: readonly string[]): Map<string, Style> {
  const styles = new Map<string, Style>();
  const free = new Set<Style>(STYLES);
  for (const solver of solvers) {
    const own = STYLES[OWNERS.findIndex((owners) => owners.includes(solver))];
    if (free.delete(own)) styles.set(solver, own);
  }
  const spare = [...free, ...MORE_STYLES];
  for (const [at, solver] of solvers.filter((each) => !styles.has(each)).entries()) {
    // Past twenty solvers the shapes come round again, each with another colour.
    const past = at - spare.length;
    const colourAt = past + 1 + Math.floor(past / MOST_SHAPES);
    styles.set(
      solver,
      spare[at] ?? {
        shape: ALL_STYLES[past % MOST_SHAPES].shape,
        color: ALL_STYLES[colourAt % MOST_SHAPES].color,
      },
    );
  }
  return styles;
}

export const COLOURS: readonly string[] = ALL_STYLES.map(({ color }) => color);

/** In the order in which verdicts are listed. Each has a shape too, for print and for colour-blind readers. */
export const VERDICT_STYLES = {
  reproduced: { color: "#009E73", shape: "circle" },
  depends: { color: "#0072B2", shape: "triangle-up" },
  contradicted: { color: "#D55E00", shape: "square" },
  inconclusive: { color: "#777777", shape: "diamond" },
  untestable: { color: "#882255", shape: "triangle-down" },
  untested: { color: "#222222", shape: "cross" },
} as const;

export const VERDICTS = Object.keys(VERDICT_STYLES) as (keyof typeof VERDICT_STYLES)[];
