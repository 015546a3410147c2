import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The package that an import names: "a" for "a/b", and "@a/b" for "@a/b/c". */
export function packageOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The version that code in `folder` would load, or "" if that is not known. */
export function installedVersion(name: string, folder: string): string {
  const manifest = join(folder, "node_modules", name, "package.json");
  if (existsSync(manifest)) return String(JSON.parse(readFileSync(manifest, "utf8").trim()).version ?? "");
  return dirname(folder) === folder ? "" : installedVersion(name, dirname(folder));
}
