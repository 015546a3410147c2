import { z } from "zod";
import type { Generator } from "../generators/generator.ts";
import { GENERATORS } from "../generators/registry.ts";
import { shownPath } from "../instances/files.ts";
import { InputError } from "../model/input-error.ts";
import { MEASUREMENTS, type Measurement } from "../solvers/measurements.ts";
import { SOLVERS } from "../solvers/registry.ts";
import type { Solver } from "../solvers/run/solver.ts";
import { importModule } from "./bundle.ts";
import { EXTERNAL_SOLVERS } from "./external-solvers.ts";

/** Everything that an experiment can name. */
export interface Parts {
  readonly solvers: Readonly<Record<string, Solver>>;
  readonly generators: Readonly<Record<string, Generator>>;
  readonly measurements: Readonly<Record<string, Measurement>>;
  /** For each part from a user's module, a fingerprint of that module. */
  readonly codeOf: ReadonlyMap<object, string>;
  /** The fingerprint of each module, in order. */
  readonly moduleCodes: readonly string[];
}

/** For each export that a module may have: the method that its parts need, and the schema that a plain object may leave out. */
const KINDS = {
  solvers: { method: "solve", schema: "options" },
  generators: { method: "generate", schema: "params" },
  measurements: { method: "measure", schema: "options" },
} as const;

export async function loadParts(modules: readonly string[]): Promise<Parts> {
  const codeOf = new Map<object, string>();
  const moduleCodes: string[] = [];
  const parts = {
    solvers: { ...SOLVERS, ...EXTERNAL_SOLVERS },
    generators: { ...GENERATORS },
    measurements: { ...MEASUREMENTS },
    codeOf,
    moduleCodes,
  };
  for (const path of modules) {
    const { exported, code } = await importModule(path);
    const before = codeOf.size;
    moduleCodes.push(code);
    for (const [kind, { method, schema }] of Object.entries(KINDS)) {
      const known: Record<string, object> = parts[kind as keyof typeof KINDS];
      for (const [name, given] of Object.entries(exported[kind] ?? {})) {
        const what = `${kind}[${JSON.stringify(name)}]`;
        if (name in known) throw new InputError(`${what} has a name that is taken`, shownPath(path));
        if (typeof given?.[method] !== "function")
          throw new InputError(`${what} has no ${method} function`, shownPath(path));
        known[name] = { [schema]: z.strictObject({}), ...given };
        codeOf.set(known[name], code);
      }
    }
    if (codeOf.size === before) {
      throw new InputError(
        "it exports no part. Export `solvers`, `generators` or `measurements`, each an object of parts by name",
        shownPath(path),
      );
    }
  }
  return parts;
}
