import { basename, extname, sep } from "node:path";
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
  /** For each module, the hash of its source by which format version 1 knew it. */
  readonly sourceCodes: readonly string[];
}

/** For each export that a module may have: the method that its parts need, and the schema that a plain object may leave out. */
const KINDS = {
  solvers: { method: "solve", schema: "options" },
  generators: { method: "generate", schema: "params" },
  measurements: { method: "measure", schema: "options" },
} as const;

/** Each module's name in qualified names: its file's stem, with as many folders as tell it from the others. */
function qualifiers(modules: readonly string[]): string[] {
  const ending = (path: string, length: number): string =>
    path
      .slice(0, path.length - extname(path).length)
      .split(sep)
      .slice(-length)
      .join("/");
  return modules.map((path) => {
    const words = path.split(sep);
    for (let length = 1; length <= words.length; length++) {
      if (modules.every((other) => other === path || ending(other, length) !== ending(path, length)))
        return ending(path, length);
    }
    // Only the extensions differ.
    const twins = modules.filter((other) => other !== path && basename(other) === basename(path));
    return twins.length === 0 ? basename(path) : words.join("/");
  });
}

/** A user's part wins over a built-in one of its name, since a later release may add that name. */
export async function loadParts(modules: readonly string[]): Promise<Parts> {
  const codeOf = new Map<object, string>();
  const moduleCodes: string[] = [];
  const sourceCodes: string[] = [];
  const parts = {
    solvers: { ...SOLVERS, ...EXTERNAL_SOLVERS },
    generators: { ...GENERATORS },
    measurements: { ...MEASUREMENTS },
    codeOf,
    moduleCodes,
    sourceCodes,
  };
  const prefixes = qualifiers(modules);
  const qualifiedNames = new Map<string, Set<string>>();
  for (const [index, path] of modules.entries()) {
    const { exported, code, sourceCode } = await importModule(path);
    const before = codeOf.size;
    moduleCodes.push(code);
    sourceCodes.push(sourceCode);
    for (const [kind, { method, schema }] of Object.entries(KINDS)) {
      const known: Record<string, object> = parts[kind as keyof typeof KINDS];
      for (const [name, given] of Object.entries(exported[kind] ?? {})) {
        const what = `${kind}[${JSON.stringify(name)}]`;
        if (typeof given?.[method] !== "function")
          throw new InputError(`${what} has no ${method} function`, shownPath(path));
        const part = { [schema]: z.strictObject({}), ...given };
        const qualified = `${prefixes[index]}/${name}`;
        const rivals = (qualifiedNames.get(what) ?? new Set<string>()).add(qualified);
        qualifiedNames.set(what, rivals);
        codeOf.set(part, code);
        known[qualified] = part;
        if (rivals.size === 1) known[name] = part;
        else markAmbiguous(known, name, [...rivals]);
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

/** Looking the name up is then an error, and lists of names leave it out. */
function markAmbiguous(known: Record<string, object>, name: string, qualified: readonly string[]): void {
  Object.defineProperty(known, name, {
    enumerable: false,
    configurable: true,
    get() {
      throw new InputError(`more than one module exports "${name}". Use one of: ${qualified.join(", ")}`);
    },
  });
}
