// Compiles the SIMD kernels into a module that embeds their bytes, then builds dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

async function buildKernels(): Promise<void> {
  const flags = "-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory";
  const { error, stderr } = await asc.main(
    ["src/solvers/kernels/assembly/min-plus.ts", "--outFile", "kernels.wasm", ...flags.split(" ")],
    {
      writeFile(_name, bytes) {
        const base64 = Buffer.from(bytes).toString("base64");
        writeFileSync(
          "src/solvers/kernels/bytes.generated.ts",
          `export const KERNEL_BYTES: string = "${base64}";\n`,
        );
      },
    },
  );
  if (error) throw new Error(`the kernels did not compile:\n${stderr.toString()}`);
}

async function buildPackage(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
  chmodSync("dist/cli/main.js", 0o755);
  // Built code keeps the fingerprint of its source, so a checkout and a package share their runs.
  const { engineFingerprint, FINGERPRINT_FILE } = await import("../src/experiment/fingerprint.ts");
  writeFileSync(`dist/experiment/${FINGERPRINT_FILE}`, engineFingerprint());
}

/** Gives editors completion in experiment files. */
async function buildSchema(): Promise<void> {
  const { jsonSchemaText } = await import("../src/experiment/json-schema.ts");
  writeFileSync("experiments/schema.json", jsonSchemaText());
}

await buildKernels();
await buildSchema();
if (!process.argv.includes("--kernels")) await buildPackage();
