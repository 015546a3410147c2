import type { Network } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import type { BucketPlan, PlannedFactor } from "./bucket-plan.ts";
import { Factor, least, type Reduce } from "./factor.ts";

/**
 * The tables of a plan, which estimate the total for any prefix of its order (Kask and Dechter 2001).
 * With `least` throughout that is a lower bound, and it is exact if no bucket is split.
 */
export class MiniBuckets {
  /** The estimate with nothing assigned. */
  readonly root: number;
  /** By level of the order. */
  private readonly held: Factor[][];
  private readonly sent: Factor[][];
  private readonly run: Run;
  private readonly sizes: readonly number[];

  /** `reduceFor` says how a variable's mini-buckets, numbered from 0, eliminate it. */
  constructor(
    run: Run,
    network: Network,
    plan: BucketPlan,
    reduceFor: (x: number, index: number) => Reduce = () => least,
  ) {
    const { domainSizes } = network;
    const scratch = new Int32Array(domainSizes.length);
    const built = new Map<PlannedFactor, Factor>();
    const tablesOf = (planned: readonly PlannedFactor[]): Factor[] =>
      planned.map((each) => built.get(each) as Factor);
    let root = network.constant;
    // A message goes to an earlier bucket, so it is built before that bucket's turn.
    for (const { variable, factors, messages } of plan.buckets.toReversed()) {
      for (const planned of factors) {
        if ("costOf" in planned)
          built.set(planned, new Factor(planned.scope, domainSizes).tabulate(scratch, planned.costOf));
      }
      messages.forEach((planned, index) => {
        const message = new Factor(planned.scope, domainSizes);
        eliminate(run, variable, tablesOf(planned.inputs), message, reduceFor(variable, index), scratch);
        built.set(planned, message);
        if (planned.scope.length === 0) root += message.costs[0];
      });
    }
    this.run = run;
    this.root = root;
    this.sizes = plan.buckets.map(({ variable }) => domainSizes[variable]);
    this.held = plan.buckets.map(({ factors }) => tablesOf(factors));
    this.sent = plan.buckets.map(({ messages }) => tablesOf(messages));
  }

  /** From the finite estimate for the levels before `level`, writes that for each value there to `out`. */
  extend(level: number, assignment: Int32Array, estimate: number, out: Float64Array, start: number): void {
    const held = this.held[level];
    const sent = this.sent[level];
    const size = this.sizes[level];
    let rest = estimate;
    for (let at = 0; at < sent.length; at++) rest -= sent[at].costOf(assignment);
    for (let a = 0; a < size; a++) out[start + a] = rest;
    for (let at = 0; at < held.length; at++) held[at].addBlock(assignment, 1, out, start);
    this.run.checks += sent.length + held.length * size;
  }
}

/** Sums the inputs and reduces over `x`. An input is added as soon as its other variables are set, not at every cell. */
function eliminate(
  run: Run,
  x: number,
  inputs: readonly Factor[],
  message: Factor,
  reduce: Reduce,
  assignment: Int32Array,
): void {
  const { domainSizes } = run.network;
  const { scope, costs } = message;
  const size = domainSizes[x];
  const readyAt = Array.from({ length: scope.length + 1 }, (): Factor[] => []);
  for (const input of inputs) readyAt[scope.indexOf(input.scope[input.scope.length - 2]) + 1].push(input);
  const last = Math.max(0, scope.length - 1);
  const rows = scope.length === 0 ? 1 : domainSizes[scope[last]];
  const innermost = readyAt[last + 1] ?? [];
  /** A vector over `x` for each depth, after one of zeros. */
  const sums = new Float64Array((last + 2) * size);
  /** The same for each value of the scope's last variable: those costs are adjacent in every input. */
  const block = new Float64Array(rows * size);
  let cell = 0;

  const visit = (depth: number): void => {
    const start = (depth + 1) * size;
    const ready = readyAt[depth];
    for (let a = 0; a < size; a++) sums[start + a] = sums[start - size + a];
    for (let at = 0; at < ready.length; at++) ready[at].addBlock(assignment, 1, sums, start);
    run.checks += ready.length * size;
    if (depth < last) {
      for (let a = 0; a < domainSizes[scope[depth]]; a++) {
        assignment[scope[depth]] = a;
        visit(depth + 1);
      }
      return;
    }
    for (let row = 0; row < block.length; row += size)
      for (let a = 0; a < size; a++) block[row + a] = sums[start + a];
    for (let at = 0; at < innermost.length; at++) innermost[at].addBlock(assignment, 2, block, 0);
    for (let row = 0; row < block.length; row += size) costs[cell++] = reduce(block, row, row + size);
    run.checks += innermost.length * block.length;
    run.poll();
  };
  visit(0);
}
