// The parts of the engine. A file is named by the end of its path, so that moving it needs no change here.

export interface Part {
  /** Raise it when the part's results change on purpose. Every run that uses the part is then made again. */
  readonly revision: number;
  /** Its code is these files and all that they import. `file#name` is one generator of a file. */
  readonly entries: readonly string[];
  /** The parts that it runs, whatever the options. */
  readonly needs?: readonly string[];
  /** The WebAssembly modules that it runs. */
  readonly kernels?: readonly string[];
}

const BEST: Omit<Part, "revision"> = {
  entries: ["best.ts"],
  needs: ["search", "directional consistency", "bucket-elimination"],
  kernels: ["dense32", "dense64", "structure"],
};

export const PARTS: Readonly<Record<string, Part>> = {
  core: { revision: 1, entries: ["solvers/solve.ts", "model/quantifiers.ts", "model/wide-function.ts"] },
  search: { revision: 1, entries: ["preset.ts"] },
  "arc consistency": { revision: 1, entries: ["arc-consistency.ts", "supports.ts"] },
  // On huge costs, these two fall back to AC*.
  "directional consistency": {
    revision: 1,
    entries: ["directional-consistency.ts"],
    needs: ["arc consistency"],
  },
  vac: { revision: 1, entries: ["virtual-consistency.ts"], needs: ["arc consistency"] },
  xac: {
    revision: 1,
    entries: ["xac-order.ts", "message-passing.ts", "plain-kernels.ts"],
    kernels: ["messages"],
  },
  "published tree pruning": { revision: 2, entries: ["published-tree-pruning.ts"], needs: ["xac"] },
  best: { revision: 5, ...BEST },
  // Whether a network has a solution does not depend on how `best` finds out, so this outlasts the revisions of `best`.
  feasibility: { revision: 1, ...BEST },
  "printed larrosa-schiex": { revision: 1, entries: ["larrosa-schiex/solvers.ts"] },
  "printed-edac": { revision: 1, entries: ["gantan/msac.ts"] },
  "pfc-mrdac": { revision: 1, entries: ["pfc-mrdac.ts"], needs: ["search"] },
  dpl: { revision: 2, entries: ["dpl.ts"] },
  "bucket-elimination": { revision: 1, entries: ["bucket-elimination.ts"] },
  bbmb: { revision: 1, entries: ["bbmb.ts"], needs: ["search", "bucket-elimination"] },
  "quantified search": { revision: 1, entries: ["quantified/solvers.ts"] },
  "printed quantified search": { revision: 1, entries: ["mak/solvers.ts"] },
  "soft-as-hard": { revision: 1, entries: ["qcop/soft-as-hard.ts"] },
  "measurement value-ordering": {
    revision: 1,
    entries: ["measurements.ts"],
    needs: ["directional consistency"],
  },
  "xac-semiring": { revision: 3, entries: ["semirings/ranking.ts"], kernels: ["sumProduct", "structure"] },
  "measurement semiring-ordering": {
    revision: 1,
    entries: ["measurements.ts"],
    needs: ["xac-semiring", "directional consistency"],
  },

  generation: { revision: 1, entries: ["experiment/generated.ts"] },
  "generator allocation": { revision: 1, entries: ["games.ts#allocation"] },
  "generator antarctic": { revision: 1, entries: ["tutorial.ts#antarctic"] },
  "generator coloring": { revision: 1, entries: ["games.ts#coloringGame"] },
  "generator max2sat": { revision: 1, entries: ["max-2sat.ts#max2sat"] },
  // It solves a sample of its own instances to find the critical tightness.
  "generator maxcsp": { revision: 1, entries: ["max-csp.ts#maxcsp"], needs: ["core", "feasibility"] },
  "generator qwcsp": { revision: 1, entries: ["games.ts#randomGame"] },
  "generator qwh": { revision: 1, entries: ["quasigroup.ts#qwh"] },
  "generator skewed": { revision: 1, entries: ["skewed.ts#skewed"] },
  "generator uicop": { revision: 1, entries: ["uniform-costs.ts#uicop"] },
  "generator uwlp": { revision: 1, entries: ["tutorial.ts#uwlp"] },

  reading: { revision: 1, entries: ["instances/instance-files.ts", "instances/catalogue.ts"] },
  "reader celar": { revision: 2, entries: ["formats/celar.ts", "formats/celar-files.ts"] },
  "reader cfn": { revision: 2, entries: ["formats/cfn.ts"] },
  "reader dimacs": { revision: 1, entries: ["formats/dimacs.ts"] },
  "reader orlib": { revision: 1, entries: ["formats/orlib.ts"] },
  "reader qpbo": { revision: 1, entries: ["formats/qpbo.ts"] },
  "reader uai": { revision: 2, entries: ["formats/uai.ts"] },
  "reader wcsp": { revision: 1, entries: ["formats/wcsp.ts"] },
  writers: {
    revision: 2,
    entries: ["formats/writers.ts", "formats/uai-writer.ts", "formats/wcnf-writer.ts"],
  },

  "external programs": {
    revision: 2,
    entries: ["runner/external.ts", "experiment/external-solvers.ts", "runner/original-file.ts"],
    needs: ["writers"],
  },
  "fair timing": { revision: 1, entries: ["runner/timing.ts"] },
  modules: {
    revision: 1,
    entries: [
      "custom-propagator.ts",
      "model/model.ts",
      "library/solve.ts",
      "library/generate.ts",
      "soft-as-hard-qcop.ts",
    ],
  },
};

/** These choose between parts, so what they import from another part's entries does not count as their own code. */
export const SWITCHES: readonly string[] = [
  "levels.ts",
  "search/subproblem.ts",
  "preset.ts",
  "arena.ts",
  "measurements.ts",
  "formats/registry.ts",
  "instances/instance-files.ts",
];

/** No part's code includes these. */
export const LEFT_OUT: readonly string[] = [
  // They give names to parts. A preset's defaults are options, which a run's id covers.
  "solvers/registry.ts",
  "generators/registry.ts",
  "quantified-names.ts",
  // Each part counts only the kernels that it runs.
  "bytes.generated.ts",
  // They check results or name programs, and change no result.
  "checkers.ts",
  "experiment/output-schema.ts",
  "experiment/program-code.ts",
  "runner/messages.ts",
  // It only thins the record of a run's progress.
  "runner/trajectory.ts",
];

/** A part's code covers the versions of those that it imports. package.json pins them. */
export const RESULT_PACKAGES: readonly string[] = [
  "flatqueue",
  "seedrandom",
  "simple-statistics",
  "xz-decompress",
];
