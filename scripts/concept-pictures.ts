// The pictures of docs/concepts.md, drawn from the solvers' own states. `npm run pictures` writes them.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readInstance } from "../src/instances/instance-files.ts";
import type { Frame, StepKind } from "../src/report/steps/frame.ts";
import { drawFrame } from "../src/report/steps/picture.ts";
import { recordSteps } from "../src/report/steps/record-steps.ts";
import { configureSolver } from "../src/solvers/registry.ts";

/** Each picture's SVG, by its file's name. */
export async function conceptPictures(): Promise<Record<string, string>> {
  const network = await readInstance("examples/three-talks.cfn");
  const [nc, ac, edac, vac] = ["nc", "ac-star-2001", "edac", "vac"].map((name) =>
    recordSteps(network, configureSolver(name)),
  );
  const xac = recordSteps(network, configureSolver("xac", { iterations: 1 }));
  const first = (frames: readonly Frame[], kind: StepKind): number =>
    frames.findIndex((frame) => frame.kind === kind);
  const step = (frames: readonly Frame[], at: number): string =>
    drawFrame(network, frames[at], frames[at - 1]);
  const vacAtThree = vac.find(({ bound }) => bound === 3);
  return {
    "problem.svg": drawFrame(network, nc[0]),
    "unary-projection.svg": step(nc, first(nc, "Unary projection")),
    "projection.svg": step(ac, first(ac, "Projection")),
    "extension.svg": step(edac, first(edac, "Extension")),
    "after-extension.svg": step(edac, first(edac, "Extension") + 1),
    "vac.svg": drawFrame(network, vac[first(vac, "Consistent")], vacAtThree),
    "decision.svg": step(edac, first(edac, "Decision")),
    "xac.svg": step(xac, first(xac, "Marginals")),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync("docs/pictures", { recursive: true });
  for (const [file, svg] of Object.entries(await conceptPictures()))
    writeFileSync(`docs/pictures/${file}`, svg);
}
