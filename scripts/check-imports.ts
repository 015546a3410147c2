// A folder of src/ imports only from those before it, and the engine touches nothing outside itself.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ENGINE = ["model", "formats", "generators", "solvers"];
const LAYERS = [
  ...ENGINE,
  "instances",
  "experiment",
  "store",
  "runner",
  "analysis",
  "report",
  "library",
  "cli",
  "index.ts",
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
];

/** The faults of one source file, whose path is relative to src/. */
export function importFaults(file: string, source: string): string[] {
  const layer = file.split(sep)[0];
  if (!LAYERS.includes(layer)) return [`${file}: ${layer} is not a known layer`];
  const faults: string[] = [];
  for (const [, specifier] of source.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)) {
    if (specifier.startsWith(".")) {
      const imported = LAYERS.indexOf(join(dirname(file), specifier).split(sep)[0]);
      if (imported < 0 || imported > LAYERS.indexOf(layer))
        faults.push(`${file}: ${layer} may not import ${specifier}`);
    } else if (ENGINE.includes(layer) && !ENGINE_PACKAGES.includes(specifier)) {
      faults.push(`${file}: the engine may not import ${specifier}`);
    }
  }
  if (ENGINE.includes(layer) && /^(export )?(let|var) /m.test(source)) {
    faults.push(`${file}: the engine may not have module-level variables`);
  }
  return faults;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  const faults = files.flatMap((file) => importFaults(file, readFileSync(join("src", file), "utf8")));
  console.log(faults.length === 0 ? `The import rule holds in ${files.length} files.` : faults.join("\n"));
  process.exitCode = faults.length === 0 ? 0 : 1;
}
