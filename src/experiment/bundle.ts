import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { BuildFailure, Plugin } from "esbuild";
import { readBytes, readText, sha256, shownPath } from "../instances/files.ts";
import { InputError, messageOf } from "../model/input-error.ts";
import { digest } from "./fingerprint.ts";

const OWN_INDEX = new URL(`../index${extname(import.meta.url)}`, import.meta.url).href;

/** Packages stay outside the bundle, and "softarc" is this very copy, wherever the module lies. */
const packagesOutside: Plugin = {
  name: "packages-outside",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData !== undefined || isAbsolute(path) || isBuiltin(path)) return undefined;
      if (path === "softarc")
        return { path: kind === "require-call" ? fileURLToPath(OWN_INDEX) : OWN_INDEX, external: true };
      const found = await build.resolve(path, { kind, resolveDir, pluginData: "again" });
      if (found.errors.length > 0) return { errors: found.errors };
      return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
    });
    build.onLoad({ filter: /\.[cm]?[jt]s$/i }, async ({ path }) => ({
      contents: await readText(path),
      loader: /ts$/i.test(path) ? "ts" : "js",
    }));
  },
};

/** Runs a user's .ts or .js module. Its fingerprint covers every file of its own that it imports. */
export async function importModule(
  path: string,
): Promise<{ exported: Record<string, unknown>; code: string }> {
  readBytes(path);
  const { build, stop } = await import("esbuild");
  const url = JSON.stringify(pathToFileURL(path).href);
  const { outputFiles, metafile } = await build({
    entryPoints: [path],
    absWorkingDir: dirname(path),
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: "inline",
    sourceRoot: `${pathToFileURL(dirname(path)).href}/`,
    logLevel: "silent",
    define: { "import.meta.url": url },
    banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
    plugins: [packagesOutside],
  })
    .catch(({ errors: [{ text, location }] }: BuildFailure) => {
      const file = shownPath(resolve(dirname(path), location?.file ?? path));
      throw new InputError(
        text,
        location === null ? file : `${file}:${location.line}:${location.column + 1}`,
      );
    })
    .finally(stop);

  const inputs = Object.keys(metafile.inputs).sort();
  const code = digest(...inputs.map((file) => sha256(readFileSync(resolve(dirname(path), file)))));
  // From a file, since only then does a stack trace follow the source map to the user's own lines.
  process.setSourceMapsEnabled(true);
  const folder = mkdtempSync(join(tmpdir(), "softarc-"));
  try {
    writeFileSync(join(folder, "bundle.mjs"), outputFiles[0].contents);
    const exported = await import(pathToFileURL(join(folder, "bundle.mjs")).href);
    return { exported: { ...exported.default, ...exported }, code };
  } catch (error) {
    throw new InputError(`loading it failed: ${messageOf(error)}`, shownPath(path));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
