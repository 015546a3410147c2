import { engineBuilds, type PartBuilds, type PartUse, partsUsedBy } from "../identity/parts.ts";
import { readCatalogue } from "../instances/catalogue.ts";
import { canonical, digest } from "./fingerprint.ts";
import type { Origin } from "./plan-instances.ts";
import type { PlannedSolver } from "./plan-solvers.ts";
import type { Definition } from "./schema.ts";

/** Enough to do a run again, given its instance's parameters and seed. */
export interface RunSetup {
  readonly origin: Origin;
  readonly solver: PlannedSolver;
  readonly modules: readonly string[];
  readonly moduleCodes: readonly string[];
  readonly measure?: string;
  /** The code of the user's module that has the measurement, where one does. */
  readonly measureCode?: string;
  readonly timing?: Definition["timing"];
}

export interface RunCode {
  /** One hash of the engine's parts and of the user's own module or program. */
  readonly code: string;
  readonly parts: PartBuilds;
}

/** What stands for the name of a part from a user's module, which may be the same as a built-in one's. */
const FROM_A_MODULE = "module";

/** Tells which of today's code a run uses. */
export class RunCodes {
  /** Changes with any part of the engine. */
  readonly engine: string;
  private readonly builds: PartBuilds;
  private readonly known = new Map<string, RunCode>();
  private catalogueFiles?: ReadonlyMap<string, string>;

  private constructor(builds: PartBuilds) {
    this.builds = builds;
    this.engine = digest(canonical(builds));
  }

  static async today(): Promise<RunCodes> {
    return new RunCodes(await engineBuilds());
  }

  of({ origin, solver, moduleCodes, measure, measureCode, timing }: RunSetup): RunCode {
    const use: PartUse = {
      use: moduleCodes.includes(solver.code) ? FROM_A_MODULE : solver.use,
      options: solver.options,
      source: this.sourceOf(origin),
      measure: measureCode === undefined ? measure : FROM_A_MODULE,
      isTimed: timing !== undefined,
    };
    const own = [solver.code, ("generator" in origin && origin.code) || "", measureCode ?? ""];
    const key = JSON.stringify([use, own]);
    let found = this.known.get(key);
    if (found === undefined) {
      const parts = Object.fromEntries(partsUsedBy(use).map((part) => [part, this.builds[part]]));
      found = { code: digest(canonical(parts), ...own), parts };
      this.known.set(key, found);
    }
    return found;
  }

  private sourceOf(origin: Origin): PartUse["source"] {
    if ("generator" in origin)
      return { generator: origin.code === undefined ? origin.generator : FROM_A_MODULE };
    if ("file" in origin) return { file: String(origin.file) };
    this.catalogueFiles ??= new Map(readCatalogue().map(({ name, files }) => [name, files[0].path]));
    return { file: this.catalogueFiles.get(origin.catalogue) ?? "" };
  }
}
