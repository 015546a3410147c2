// Exact probabilistic marginals of two UAI models, and sum-product messages against min-plus on the same tables.
import { Random } from "../src/generators/random.ts";
import { GENERATORS } from "../src/generators/registry.ts";
import { readFileOrCatalogued } from "../src/instances/catalogue.ts";
import { marginals } from "../src/library/marginals.ts";
import type { Network } from "../src/model/network.ts";
import { MessagePassing } from "../src/solvers/marginals/message-passing.ts";
import { Run } from "../src/solvers/run/run.ts";
import { summedCosts } from "../src/solvers/semirings/cost-tables.ts";
import { mergeScopes, valuesIn } from "../src/solvers/semirings/factors.ts";
import { Messages } from "../src/solvers/semirings/messages.ts";
import { LOG_WEIGHTS, WEIGHTED } from "../src/solvers/semirings/semiring.ts";
import { SumProduct } from "../src/solvers/semirings/sum-product.ts";
import { State } from "../src/solvers/state/state.ts";

const MOST_SECONDS = 2;
const MOST_RATIO = 3;
const CHECKS_PER_TIMING = 1e8;
const CHECKS_PER_WIDE_TIMING = 5e6;
const WIDE_ITERATIONS = 30;
const ROUNDS = 3;

const read = (name: string): Promise<Network> =>
  readFileOrCatalogued(name, process.env.SOFTARC_DATA ?? "data/instances");

function cpuSeconds(action: () => void): number {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The least of a few timings, after one to warm up. */
function nanosecondsPerCheck(run: Run, step: () => void, checks: number): number {
  const timings = Array.from({ length: 1 + ROUNDS }, () => {
    const before = run.checks;
    const seconds = cpuSeconds(() => {
      while (run.checks < before + checks) step();
    });
    return (1e9 * seconds) / (run.checks - before);
  });
  return Math.min(...timings.slice(1));
}

function compareMessages(label: string, network: Network): void {
  const minPlusRun = new Run(network);
  const minPlus = new MessagePassing(new State(minPlusRun), {
    iterations: 1000,
    messages: "normalised",
    schedule: "synchronous",
    kernel: "simd",
    convergence: "messages",
  });
  const costs = summedCosts(network);
  const run = new Run(network);
  const messages = new Messages(
    LOG_WEIGHTS,
    mergeScopes(LOG_WEIGHTS, valuesIn(LOG_WEIGHTS, costs, costs.scale)),
  );
  const kernel = SumProduct.of(run, messages);
  const iterate = (): void => {
    if (Number.isNaN((kernel ?? messages).iterate(run, 0.5))) throw new Error(`${label}: the kernel gave up`);
  };
  // Min-plus also counts a check for each value, which is no part of a table.
  const tableChecks = network.edges.reduce(
    (sum, { x, y }) => sum + 2 * network.domainSizes[x] * network.domainSizes[y],
    0,
  );
  const theirs =
    nanosecondsPerCheck(minPlusRun, () => minPlus.compute(), CHECKS_PER_TIMING) *
    (1 + network.unary.length / tableChecks);
  const ours = nanosecondsPerCheck(run, iterate, kernel === undefined ? 1 : CHECKS_PER_TIMING);
  console.log(
    `${label}: nanoseconds a cell, min-plus (${8 * minPlus.cells.BYTES_PER_ELEMENT} bits) ${theirs.toFixed(2)},`,
    `sum-product (${kernel === undefined ? "logarithms" : "SIMD"}) ${ours.toFixed(2)}, ratio ${(ours / theirs).toFixed(1)} (target ${MOST_RATIO})`,
  );
}

/** The min-plus kernel takes no table of three variables, so here both semirings run in plain TypeScript. */
function compareWideMessages(label: string, network: Network): void {
  const costs = summedCosts(network);
  const [theirs, ours] = [WEIGHTED, LOG_WEIGHTS].map((semiring) => {
    const run = new Run(network);
    const graph = mergeScopes(semiring, valuesIn(semiring, costs, costs.scale));
    const iterateAfresh = (): void => {
      const messages = new Messages(semiring, graph);
      // Messages that have settled are not sent again, so only the early iterations are comparable.
      for (let iteration = 0; iteration < WIDE_ITERATIONS; iteration++) messages.iterate(run, 0.5);
    };
    return nanosecondsPerCheck(run, iterateAfresh, CHECKS_PER_WIDE_TIMING);
  });
  console.log(
    `${label}: nanoseconds a cell, min-plus (plain) ${theirs.toFixed(2)},`,
    `sum-product (logarithms) ${ours.toFixed(2)}, ratio ${(ours / theirs).toFixed(1)} (target ${MOST_RATIO})`,
  );
}

for (const name of ["Segmentation_13", "Pedigree_11"]) {
  const network = await read(name);
  const seconds = cpuSeconds(() => {
    const { width, logZ } = marginals(network, { semiring: "probabilistic" });
    process.stdout.write(`${name}: width ${width}, logZ ${logZ?.toFixed(4)}, `);
  });
  console.log(`${seconds.toFixed(2)} CPU seconds (target ${MOST_SECONDS})`);
}
for (const [n, d] of [
  [16, 5],
  [30, 16],
  [30, 40],
]) {
  const params = { n, d, density: 0.5, maxCost: 10 };
  compareMessages(
    `UICOP, n ${n}, d ${d}`,
    GENERATORS.uicop.generate(params, new Random(1), undefined as never),
  );
}
for (const name of ["Segmentation_13", "Grids_15", "ObjectDetection_11", "CELAR6-SUB1"])
  compareMessages(name, await read(name));
compareWideMessages("Pedigree_11", await read("Pedigree_11"));
