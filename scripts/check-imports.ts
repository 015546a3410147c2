// A folder imports only from those before it, the solvers import in no circle, and the engine touches nothing outside itself.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ENGINE = ["model", "formats", "generators", "solvers"];
const LAYERS = [
  ...ENGINE,
  "instances",
  "identity",
  "experiment",
  "store",
  "runner",
  "analysis",
  "report",
  "library",
  "cli",
  "index.ts",
];
const SOLVER_LAYERS = [
  "kernels",
  "run",
  "state",
  "consistency",
  "orders",
  "elimination",
  "marginals",
  "search",
  "dense",
  "structure",
  "semirings",
  "baselines",
  "quantified",
  "qcop",
  "printed",
  "facilities",
  "best",
  "solve.ts",
  "measurements.ts",
  "registry.ts",
];
const ENGINE_PACKAGES = [
  "zod",
  "seedrandom",
  "simple-statistics",
  "damerau-levenshtein",
  "xz-decompress",
  "flatqueue",
  "node:util",
  "node:zlib",
  "node:buffer",
  "node:string_decoder",
  "node:v8",
];

/** What a file imports, types included. */
function specifiersIn(source: string): string[] {
  return Array.from(source.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm), (match) => match[1]);
}

/** The faults of one source file, whose path is relative to src/. */
export function importFaults(file: string, source: string): string[] {
  const [layer, inner] = file.split(sep);
  if (!LAYERS.includes(layer)) return [`${file}: ${layer} is not a known layer`];
  if (layer === "solvers" && !SOLVER_LAYERS.includes(inner))
    return [`${file}: ${inner} is not a known layer of solvers`];
  const faults: string[] = [];
  for (const specifier of specifiersIn(source)) {
    if (specifier.startsWith(".")) {
      const [imported, importedInner] = join(dirname(file), specifier).split(sep);
      if (!mayImport(LAYERS, layer, imported)) faults.push(`${file}: ${layer} may not import ${specifier}`);
      else if (layer === "solvers" && imported === layer && !mayImport(SOLVER_LAYERS, inner, importedInner))
        faults.push(`${file}: solvers/${inner} may not import ${specifier}`);
    } else if (ENGINE.includes(layer) && !ENGINE_PACKAGES.includes(specifier)) {
      faults.push(`${file}: the engine may not import ${specifier}`);
    }
  }
  if (ENGINE.includes(layer) && /^(export )?(let|var) /m.test(source)) {
    faults.push(`${file}: the engine may not have module-level variables`);
  }
  return faults;
}

function mayImport(layers: readonly string[], layer: string, imported: string): boolean {
  return layers.includes(imported) && layers.indexOf(imported) <= layers.indexOf(layer);
}

/** The circles of imports among these sources, by path. Layers rule out only those that leave a folder. */
export function circleFaults(sources: ReadonlyMap<string, string>): string[] {
  const faults: string[] = [];
  const finished = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    const source = sources.get(file);
    if (source === undefined || finished.has(file)) return;
    if (path.includes(file)) {
      faults.push(`a circle of imports: ${[...path.slice(path.indexOf(file)), file].join(" → ")}`);
      return;
    }
    for (const specifier of new Set(specifiersIn(source)))
      if (specifier.startsWith(".")) visit(join(dirname(file), specifier), [...path, file]);
    finished.add(file);
  };
  for (const file of sources.keys()) visit(file, []);
  return faults;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file, readFileSync(join("src", file), "utf8")] as const);
  const faults = [
    ...sources.flatMap(([file, source]) => importFaults(file, source)),
    ...circleFaults(new Map(sources.filter(([file]) => file.startsWith(`solvers${sep}`)))),
  ];
  console.log(faults.length === 0 ? `The import rule holds in ${sources.length} files.` : faults.join("\n"));
  process.exitCode = faults.length === 0 ? 0 : 1;
}
