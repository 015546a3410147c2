// Finds each part's files by following imports, and hashes them.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { sha256 } from "../instances/files.ts";
import { minified } from "./minify.ts";
import { installedVersion, packageOf } from "./package-versions.ts";
import { LEFT_OUT, PARTS, type Part, RESULT_PACKAGES, SWITCHES } from "./part-table.ts";

/** The text of each file, by its path under src/. */
export type Sources = ReadonlyMap<string, string>;

export interface PartCode {
  readonly code: string;
  readonly files: readonly string[];
  /** Every package that its files import. */
  readonly packages: readonly string[];
}

interface Compiled {
  readonly checksum: string;
  readonly imports: readonly string[];
}

export const KERNELS_FILE = "bytes.generated.ts";
const IMPORT = /\b(from|import\(?)"([\w@.][\w@./:-]*)"/g;
const GENERATOR = /^export const (\w+) = defineGenerator\(\{$[\s\S]*?^\}\);$/gm;

/** The TypeScript under `folder`. AssemblyScript counts through the bytes that it compiles to. */
export function readSources(folder: string): Map<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.includes("/assembly/"));
  return new Map(files.sort().map((file) => [file, readFileSync(join(folder, file), "utf8")]));
}

export function endsWithPath(file: string, ending: string): boolean {
  return `/${file}`.endsWith(`/${ending}`);
}

export function findSource(sources: Sources, ending: string): string {
  const found = [...sources.keys()].filter((file) => endsWithPath(file, ending));
  if (found.length === 1) return found[0];
  throw new Error(`src/identity/part-table.ts names ${ending}, and ${found.length} files match that`);
}

/** The WebAssembly modules by name, in base64. */
export function kernelsIn(sources: Sources): Record<string, string> {
  return JSON.parse(sources.get(findSource(sources, KERNELS_FILE))?.match(/\{.*\}/)?.[0] ?? "{}");
}

/** Generators share files. This drops all but `kept`, unless other code seems to use them. */
function withOnlyGenerator(text: string, kept: string | undefined, sources: Sources): string {
  return text.replaceAll("\r\n", "\n").replace(GENERATOR, (declaration, name) => {
    const use = new RegExp(`(?<!["/-])\\b${name}(\\.\\w|[,;)]| \\})`);
    const isUsed = [...sources].some(
      ([file, other]) => file.startsWith("generators/") && !file.endsWith("/registry.ts") && use.test(other),
    );
    return name === kept || isUsed ? declaration : "";
  });
}

/** Imports lose their paths, so that moving a file changes nothing. */
async function compile(text: string): Promise<Compiled> {
  const code = await minified(text, "ts");
  return {
    checksum: sha256(code.replace(IMPORT, (whole, word, path) => (path.startsWith(".") ? word : whole))),
    imports: [...code.matchAll(IMPORT)].map((match) => match[2]),
  };
}

/** Makes a function that gives every part's code, and minifies each text only once. */
export function partCoder(
  versionOf: (name: string) => string = (name) => installedVersion(name, import.meta.dirname),
): (sources: Sources) => Promise<Record<string, PartCode>> {
  const compiled = new Map<string, Promise<Compiled>>();

  async function codeOf({ entries, kernels = [] }: Part, sources: Sources): Promise<PartCode> {
    const generator = entries[0].split("#")[1];
    const files = new Set(entries.map((entry) => findSource(sources, entry.split("#")[0])));
    const packages = new Set<string>();
    const checksums: string[] = [];
    // A set's iterator also visits what is added on the way.
    for (const file of files) {
      const text = withOnlyGenerator(sources.get(file) ?? "", generator, sources);
      const pending = compiled.get(text) ?? compile(text);
      compiled.set(text, pending);
      const { checksum, imports } = await pending;
      checksums.push(checksum);
      for (const specifier of imports) {
        const imported = posix.join(posix.dirname(file), specifier);
        if (!specifier.startsWith(".")) packages.add(packageOf(specifier));
        else if (isFollowed(file, imported)) files.add(imported);
      }
    }
    const bytes = kernelsIn(sources);
    const versions = RESULT_PACKAGES.filter((name) => packages.has(name)).map(versionOf);
    const all = [checksums.sort(), kernels.map((name) => bytes[name]), versions];
    return { code: sha256(JSON.stringify(all)).slice(0, 16), files: [...files], packages: [...packages] };
  }

  return async (sources) =>
    Object.fromEntries(
      await Promise.all(
        Object.entries(PARTS).map(async ([name, part]) => [name, await codeOf(part, sources)]),
      ),
    );
}

function isFollowed(importer: string, imported: string): boolean {
  const isAmong = (file: string, endings: readonly string[]): boolean =>
    endings.some((ending) => endsWithPath(file, ending));
  if (isAmong(imported, LEFT_OUT)) return false;
  const isEntry = Object.values(PARTS).some((part) => part !== PARTS.core && isAmong(imported, part.entries));
  return !(isEntry && isAmong(importer, SWITCHES));
}
