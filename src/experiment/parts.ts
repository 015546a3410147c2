import type { Generator } from "../generators/generator.ts";
import { GENERATORS } from "../generators/registry.ts";
import { MEASUREMENTS, type Measurement } from "../solvers/measurements.ts";
import { SOLVERS } from "../solvers/registry.ts";
import type { Solver } from "../solvers/solver.ts";

/** Everything that an experiment can name. */
export interface Parts {
  readonly solvers: Readonly<Record<string, Solver>>;
  readonly generators: Readonly<Record<string, Generator>>;
  readonly measurements: Readonly<Record<string, Measurement>>;
  /** For each part from a user's module, a fingerprint of that module. */
  readonly codeOf: ReadonlyMap<object, string>;
}

export async function loadParts(_modules: readonly string[]): Promise<Parts> {
  return { solvers: SOLVERS, generators: GENERATORS, measurements: MEASUREMENTS, codeOf: new Map() };
}
