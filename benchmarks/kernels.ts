// Whole xac-tp searches, each up to 5 billion checks, on the SIMD kernels and on their plain twin.
import { deepStrictEqual } from "node:assert";
import { Random } from "../src/generators/random.ts";
import { GENERATORS } from "../src/generators/registry.ts";
import { readFileOrCatalogued } from "../src/instances/catalogue.ts";
import type { Network } from "../src/model/network.ts";
import { configureSolver } from "../src/solvers/registry.ts";
import { solveNetwork } from "../src/solvers/solve.ts";

function compare(label: string, network: Network): void {
  const [simd, plain] = ["simd", "plain"].map((kernel) => {
    const solver = configureSolver("xac-tp", { kernel });
    solveNetwork(network, solver, { limits: { seconds: 0.3 } });
    const {
      cpuSeconds,
      wallSeconds: _,
      ...result
    } = solveNetwork(network, solver, { limits: { checks: 5e9 } });
    return { result, rate: result.checks / cpuSeconds / 1e9 };
  });
  deepStrictEqual(simd.result, plain.result);
  console.log(
    `${label}: ${simd.result.status}, ${simd.result.checks} checks. Billions a second: SIMD ${simd.rate.toFixed(2)},`,
    `plain ${plain.rate.toFixed(2)}, ratio ${(simd.rate / plain.rate).toFixed(1)}`,
  );
}

const params = { n: 16, d: 5, density: 0.5, maxCost: 10 };
compare("UICOP, n 16, d 5", GENERATORS.uicop.generate(params, new Random(1), undefined as never));
compare(
  "CELAR6-SUB1",
  await readFileOrCatalogued("CELAR6-SUB1", process.env.SOFTARC_DATA ?? "data/instances"),
);
