// A solver, a propagator, a generator and a measurement of your own. examples/my-parts.yaml runs them.
import {
  defineGenerator,
  defineMeasurement,
  definePropagator,
  defineSolver,
  evaluate,
  Model,
  z,
} from "softarc";

/** Changes one variable at a time while that helps. Finishing proves nothing, so its runs are `unproven`. */
const descent = defineSolver({
  summary: "Greedy descent from the first value of every variable",
  options: z.strictObject({ sweeps: z.int().min(1).default(10) }),
  isSound: () => false,
  solve(run, { sweeps }) {
    const { network } = run;
    const assignment = network.domainSizes.map(() => 0);
    run.offer(assignment, evaluate(network, assignment));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      network.domainSizes.forEach((size, x) => {
        let kept = assignment[x];
        for (assignment[x] = 0; assignment[x] < size; assignment[x]++) {
          run.countNode();
          if (run.offer(assignment, evaluate(network, assignment))) kept = assignment[x];
        }
        assignment[x] = kept;
      });
    }
  },
});

/** A variable with no unassigned neighbour needs only its cheapest value. The search around it is softarc's. */
const lonelyVariables = definePropagator({
  summary: "Keeps one value of each variable that nothing else depends on",
  create: (state) => ({
    propagate() {
      for (const x of state.variables.subarray(0, state.futureCount)) {
        if (state.arcs.degree[x] > 0 || state.wideOn[x].length > 0) continue;
        const [, ...dearer] = state.domains
          .list(x)
          .sort((a, b) => state.unaryCost(x, a) - state.unaryCost(x, b));
        for (const a of dearer) state.remove(x, a);
      }
      return true;
    },
  }),
});

const ring = defineGenerator({
  summary: "A cycle of variables with random costs",
  params: z.strictObject({ n: z.int().min(3) }),
  generate({ n }, random) {
    const model = new Model<Record<string, number>>({ name: "ring" });
    for (let x = 0; x < n; x++) model.variable(`x${x}`, [0, 1, 2]);
    for (let x = 0; x < n; x++) model.soft([`x${x}`, `x${(x + 1) % n}`], () => random.below(10));
    return model.toNetwork();
  },
});

/** Used as `measure: root-costs`, in place of solving. What it returns is stored in `metrics`. */
const rootCosts = defineMeasurement({
  summary: "The share of values that cost nothing once a solver has propagated at the root",
  measure(run, { solver, options }) {
    const costs = solver.valueCosts?.(run, options) ?? run.network.unary;
    return { free_share: costs.filter((cost) => cost === 0).length / costs.length };
  },
});

export const solvers = { descent, "lonely-variables": lonelyVariables };
export const generators = { ring };
export const measurements = { "root-costs": rootCosts };
