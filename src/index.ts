// The public surface. Whatever is exported here keeps working in later releases.

export { z } from "zod";
export { defineGenerator } from "./generators/generator.ts";
export { readInstance, writeInstance } from "./instances/instance-files.ts";
export type { Conflict } from "./library/conflict.ts";
export {
  type ExperimentOptions,
  type ExperimentResult,
  query,
  runExperiment,
} from "./library/experiments.ts";
export { type FuzzyOptimum, fuzzyOptimum } from "./library/fuzzy-optimum.ts";
export { generate } from "./library/generate.ts";
export { type MarginalsOptions, type MarginalsResult, marginals } from "./library/marginals.ts";
export { Qcop, type QcopResult } from "./library/qcop.ts";
export { softAsHard } from "./library/soft-as-hard-qcop.ts";
export { type SolveOptions, type SolveResult, solve, type TraceEvent } from "./library/solve.ts";
export type { Plan, WinningStrategy } from "./library/strategy.ts";
export type { ValueAutomaton } from "./model/globals/on-values.ts";
export { InputError } from "./model/input-error.ts";
export { Model, type ModelOptions } from "./model/model.ts";
export { evaluate, FORBIDDEN, type Network } from "./model/network.ts";
export { defineMeasurement } from "./solvers/measurements.ts";
export type { Strategy as QcopStrategy } from "./solvers/qcop/prefix.ts";
export { defineSolver } from "./solvers/run/solver.ts";
export { definePropagator } from "./solvers/search/custom-propagator.ts";
export { defineSemiring, type Semiring } from "./solvers/semirings/semiring.ts";
