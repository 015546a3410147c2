import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { makePlan, runIdsOf } from "../../src/experiment/plan.ts";
import { readExperiment } from "../../src/experiment/read.ts";
import type { Profile } from "../../src/experiment/schema.ts";

export const INSTANCES = "instances: { generator: uicop, params: { n: 5, d: 3, density: 0.5 } }\n";
export const BASE = `${INSTANCES}solvers: [edac, nc]\n`;

export function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "softarc-yaml-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export function read(text: string, others: Record<string, string> = {}, profile: Profile = "standard") {
  return readExperiment(
    { name: "e", path: join(folderWith({ "e.yaml": text, ...others }), "e.yaml") },
    profile,
  );
}

export async function plan(text: string, others: Record<string, string> = {}) {
  return makePlan(await read(text, others));
}

export async function runIds(text: string) {
  return runIdsOf((await plan(text)).jobs);
}
