import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256, writeWhole } from "../instances/files.ts";
import { withEsbuild } from "./minify.ts";
import { installedVersion } from "./package-versions.ts";
import { PARTS, RESULT_PACKAGES } from "./part-table.ts";

export interface PartBuild {
  /** Declared by the part's authors. */
  readonly revision: number;
  /** A hash of its minified code, its WebAssembly and its packages' versions. */
  readonly code: string;
}

export type PartBuilds = Readonly<Record<string, PartBuild>>;

/** `npm run build` writes this beside the built code, so that a checkout and a package share their runs. */
export const BUILDS_FILE = "engine-builds.json";

interface Cache {
  readonly files: readonly string[];
  readonly key: string;
  readonly builds: PartBuilds;
}

/** Covers the sources of the parts, the code that hashes them, and the packages. */
function keyOf(root: string, texts: readonly string[]): string {
  const folder = join(root, "src", "identity");
  const own = readdirSync(folder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join(folder, file), "utf8"));
  const versions = [...RESULT_PACKAGES, "esbuild"].map((name) => installedVersion(name, import.meta.dirname));
  return sha256([...texts, ...own, ...versions].join("\0"));
}

function readCache(root: string, path: string): PartBuilds | undefined {
  try {
    const { files, key, builds }: Cache = JSON.parse(readFileSync(path, "utf8"));
    const texts = files.map((file) => readFileSync(join(root, "src", file), "utf8"));
    return key === keyOf(root, texts) ? builds : undefined;
  } catch {
    // The cache is absent or damaged, or a file has moved.
    return undefined;
  }
}

/** The builds of the checkout at `root`. Minifying is slow, so they are kept until a source changes. */
export async function buildsOfCheckout(root: string): Promise<PartBuilds> {
  const path = join(root, ".cache", BUILDS_FILE);
  const cached = readCache(root, path);
  if (cached !== undefined) return cached;

  const { findSource, KERNELS_FILE, partCoder, readSources } = await import("./part-code.ts");
  const sources = readSources(join(root, "src"));
  const codes = await withEsbuild(() => partCoder()(sources));
  const builds = Object.fromEntries(
    Object.entries(PARTS).map(([name, { revision }]) => [name, { revision, code: codes[name].code }]),
  );
  const used = Object.values(codes).flatMap((part) => part.files);
  const files = [...new Set(used), findSource(sources, KERNELS_FILE)];
  const texts = files.map((file) => sources.get(file) ?? "");
  try {
    writeWhole(path, JSON.stringify({ files, key: keyOf(root, texts), builds } satisfies Cache));
  } catch {
    // A read-only checkout works without the cache.
  }
  return builds;
}

let known: Promise<PartBuilds> | undefined;

/** Every part, as this code is today. */
export async function engineBuilds(): Promise<PartBuilds> {
  const built = join(import.meta.dirname, "..", "identity", BUILDS_FILE);
  known ??= existsSync(built)
    ? Promise.resolve(JSON.parse(readFileSync(built, "utf8")))
    : buildsOfCheckout(join(import.meta.dirname, "..", ".."));
  return known;
}
