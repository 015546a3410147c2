// Compiles the SIMD kernels into a module that embeds their bytes, then builds dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { CHECKSUM_FILE, sourceChecksum } from "./source-checksum.js";

const ASSEMBLY = "src/solvers/kernels/assembly";
const EMBEDDED = "src/solvers/kernels/bytes.generated.ts";

/** These lay their memory out themselves. */
const UNMANAGED = "--runtime stub";
/** This has objects and lists, which are collected when it asks, in a memory that grows. */
const MANAGED =
  "--runtime minimal --uncheckedBehavior always --use abort= --enable threads --sharedMemory --maximumMemory 32768";

/** Compiles one entry file, with `Cost` as the given type, and returns its bytes in base64. */
async function compile(entry: string, cost: "f32" | "f64", memory: string = UNMANAGED): Promise<string> {
  const flags = `-O3 --noAssert --enable simd --importMemory --noExportMemory ${memory}`;
  const { default: asc } = await import("assemblyscript/asc");
  let base64 = "";
  const { error, stderr } = await asc.main(
    [`${ASSEMBLY}/${entry}.ts`, "--outFile", "kernels.wasm", ...flags.split(" ")],
    {
      readFile(name) {
        if (name.endsWith("/cost.ts")) return `export type Cost = ${cost};`;
        return existsSync(name) ? readFileSync(name, "utf8") : null;
      },
      writeFile(_name, bytes) {
        base64 = Buffer.from(bytes).toString("base64");
      },
    },
  );
  if (error) throw new Error(`the kernels did not compile:\n${stderr.toString()}`);
  return base64;
}

async function buildKernels(): Promise<void> {
  const hash = createHash("sha256").update(readFileSync("scripts/build.ts"));
  hash.update(readFileSync("node_modules/assemblyscript/package.json"));
  for (const file of readdirSync(ASSEMBLY, { recursive: true, encoding: "utf8" }).sort())
    if (file.endsWith(".ts")) hash.update(readFileSync(`${ASSEMBLY}/${file}`));
  const heading = `// Compiled from sources with the checksum ${hash.digest("hex")}.\n`;
  if (existsSync(EMBEDDED) && readFileSync(EMBEDDED, "utf8").startsWith(heading)) return;
  const modules = {
    messages: await compile("min-plus", "f64"),
    sumProduct: await compile("sum-product", "f64"),
    dense32: await compile("dense-edac", "f32"),
    dense64: await compile("dense-edac", "f64"),
    structure: await compile("structure/exports", "f64", MANAGED),
  };
  writeFileSync(EMBEDDED, `${heading}export const KERNEL_BYTES = ${JSON.stringify(modules)};\n`);
}

/**
 * A few files load in a third of the time that hundreds of modules do, and a command should answer at once.
 * Workers and the library are left as they are. The pieces lie as deep as any module, so relative paths still hold.
 */
async function bundleCommands(): Promise<void> {
  const { build } = await import("esbuild");
  await build({
    entryPoints: { main: "dist/cli/main.js", library: "dist/index.js" },
    outdir: "dist/cli",
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    // The first three hold native code, and the others are loaded only when they are needed.
    external: [
      "@duckdb/node-bindings",
      "@resvg/resvg-js",
      "esbuild",
      "markdown-it",
      "undici",
      "xz-decompress",
    ],
    // The CommonJS packages in it call `require`.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
}

async function buildPackage(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
  await bundleCommands();
  chmodSync("dist/cli/main.js", 0o755);
  const { BUILDS_FILE, engineBuilds } = await import("../src/identity/builds.ts");
  writeFileSync(`dist/identity/${BUILDS_FILE}`, JSON.stringify(await engineBuilds()));
  writeFileSync(CHECKSUM_FILE, sourceChecksum("."));
}

/** Gives editors completion in experiment files. */
async function buildSchema(): Promise<void> {
  const { jsonSchemaText } = await import("../src/experiment/json-schema.ts");
  writeFileSync("experiments/schema.json", jsonSchemaText());
}

await buildKernels();
await buildSchema();
await buildPackage();
