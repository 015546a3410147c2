import { existsSync } from "node:fs";
import { workspace } from "./cli.ts";

/** An experiment whose run number i logs its start, then spins until the gate is open to i. `open` may keep one number shut. */
export function gatedExperiment(runs, more = {}) {
  const space = workspace({
    "gated.js": `import { appendFileSync, readFileSync } from "node:fs";
      const beside = (file) => new URL(file, import.meta.url);
      export const solvers = {
        gated: {
          isSound: () => false,
          solve({ network }) {
            const index = network.domainSizes.length;
            appendFileSync(beside("started"), JSON.stringify({ index, pid: process.pid }) + "\\n");
            const isShut = ([upTo, but]) => Number(upTo) < index || Number(but) === index;
            while (isShut(readFileSync(beside("gate"), "utf8").split(" "))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
          },
        },
      };`,
    "mine.yaml": {
      modules: "gated.js",
      instances: { generator: "uicop", params: { n: { from: 1, to: runs }, d: 2, density: 1 } },
      solvers: ["gated"],
      ...more,
    },
  });
  return {
    space,
    open: (upTo, but) => space.write("gate", but === undefined ? String(upTo) : `${upTo} ${but}`),
    started: () =>
      existsSync(space.path("started"))
        ? space
            .read("started")
            .trim()
            .split("\n")
            .filter(Boolean)
            .map((line) => JSON.parse(line))
        : [],
  };
}
