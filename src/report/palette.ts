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

export type Style = (typeof STYLES)[number];

/** A style for each of an experiment's solvers: its own if that is free, and otherwise the next free one. */
export function solverStyles(solvers: readonly string[]): Map<string, Style> {
  const styles = new Map<string, Style>();
  const free = new Set<Style>(STYLES);
  for (const solver of solvers) {
    const own = STYLES[OWNERS.findIndex((owners) => owners.includes(solver))];
    if (free.delete(own)) styles.set(solver, own);
  }
  // Past ten solvers a style must be shared, and the rarest go first.
  const spare = [...free, ...STYLES.toReversed().filter((style) => !free.has(style))];
  solvers
    .filter((solver) => !styles.has(solver))
    .forEach((solver, at) => void styles.set(solver, spare[at % spare.length]));
  return styles;
}

export const COLOURS: readonly string[] = STYLES.map(({ color }) => color);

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
