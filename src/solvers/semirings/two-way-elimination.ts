import { countTuples } from "../../model/tuples.ts";
import type { Run } from "../run/run.ts";
import type { Bucket, EliminationPlan } from "./elimination-plan.ts";
import type { Factor, FactorGraph, Sums } from "./factors.ts";
import type { Semiring } from "./semiring.ts";
import { addBlock, multiplyBlock, TupleBlocks } from "./tuple-blocks.ts";

export interface Elimination extends Sums {
  /** An assignment whose product is the total. It means something only if `add` picks one of its arguments. */
  bestAssignment(): number[];
}

/**
 * Bucket elimination run both ways (Kask, Dechter, Larrosa and Dechter 2005). On the way up, a bucket tells its parent
 * the sum of all that lies below it. On the way down, it tells each child the sum of all that does not lie below
 * that child. Nothing is divided, so any semiring will do. `onMessage` may rescale each message.
 */
export function eliminateBothWays(
  run: Run,
  semiring: Semiring,
  { sizes, factors }: FactorGraph,
  { buckets }: EliminationPlan,
  onMessage: (cells: Float64Array, isUpward: boolean) => void = () => {},
): Elimination {
  const { zero, one, add, multiply } = semiring;
  const emptySum = (scope: readonly number[]): Factor => ({
    scope,
    cells: new Float64Array(countTuples(sizes, scope)).fill(zero),
  });
  const ownScope = ({ variable }: Bucket): number[] => (variable === undefined ? [] : [variable]);
  const blocksOf = (bucket: Bucket): TupleBlocks =>
    new TupleBlocks(sizes, [...bucket.context, ...ownScope(bucket)]);
  const upward: Factor[] = [];
  const inputsOf = (bucket: Bucket): Factor[] => [
    ...bucket.factors.map((index) => factors[index]),
    ...bucket.children.map((child) => upward[child]),
  ];

  const sendUp = (bucket: Bucket): Factor => {
    const blocks = blocksOf(bucket);
    const inputs = inputsOf(bucket).map((factor) => blocks.follow(factor));
    const message = emptySum(bucket.context);
    const output = blocks.follow(message);
    const product = new Float64Array(blocks.length);
    do {
      product.fill(one);
      for (const input of inputs) multiplyBlock(semiring, product, product, input);
      addBlock(semiring, output, product);
      run.checks += blocks.length * inputs.length;
      run.poll();
    } while (blocks.next());
    onMessage(message.cells, true);
    return message;
  };

  const downward = new Map<number, Factor>();
  /** Returns the marginal of the bucket's variable. */
  const sendDown = (bucket: Bucket, fromParent: Factor[]): Float64Array => {
    const { children } = bucket;
    const blocks = blocksOf(bucket);
    const own = [...bucket.factors.map((index) => factors[index]), ...fromParent].map((factor) =>
      blocks.follow(factor),
    );
    const inputs = children.map((child) => blocks.follow(upward[child]));
    const outputs = children.map((child) => {
      const message = emptySum(buckets[child].context);
      downward.set(child, message);
      return blocks.follow(message);
    });
    const marginal = blocks.follow(emptySum(ownScope(bucket)));
    // A child's message leaves its own out: it is the product of what comes before that child and what comes after.
    const before = Array.from({ length: children.length + 1 }, () => new Float64Array(blocks.length));
    const after = new Float64Array(blocks.length);
    do {
      before[0].fill(one);
      for (const input of own) multiplyBlock(semiring, before[0], before[0], input);
      for (let k = 0; k < inputs.length; k++) multiplyBlock(semiring, before[k + 1], before[k], inputs[k]);
      addBlock(semiring, marginal, before[inputs.length]);
      after.fill(one);
      for (let k = inputs.length - 1; k >= 0; k--) {
        const others = before[k];
        if (k < inputs.length - 1)
          for (let at = 0; at < others.length; at++) others[at] = multiply(others[at], after[at]);
        addBlock(semiring, outputs[k], others);
        if (k > 0) multiplyBlock(semiring, after, after, inputs[k]);
      }
      run.checks += blocks.length * (own.length + inputs.length);
      run.poll();
    } while (blocks.next());
    for (const { cells } of outputs) onMessage(cells, false);
    return marginal.cells;
  };

  for (const bucket of buckets) upward.push(sendUp(bucket));
  const marginals = new Array<Float64Array>(sizes.length);
  for (let step = buckets.length - 1; step >= 0; step--) {
    const { variable } = buckets[step];
    const fromParent = downward.get(step);
    const marginal = sendDown(buckets[step], fromParent === undefined ? [] : [fromParent]);
    downward.delete(step);
    if (variable !== undefined) marginals[variable] = marginal;
  }

  const bestAssignment = (): number[] => {
    const assignment = sizes.map(() => 0);
    const valueIn = ({ scope, cells }: Factor): number =>
      cells[scope.reduce((cell, x) => cell * sizes[x] + assignment[x], 0)];
    for (const bucket of buckets.toReversed()) {
      const x = bucket.variable;
      if (x === undefined) continue;
      const inputs = inputsOf(bucket);
      const products = Array.from({ length: sizes[x] }, (_, a) => {
        assignment[x] = a;
        return inputs.reduce((product, input) => multiply(product, valueIn(input)), one);
      });
      assignment[x] = products.indexOf(products.reduce((best, product) => add(best, product)));
    }
    return assignment;
  };
  return { marginals, total: upward[buckets.length - 1].cells[0], bestAssignment };
}
