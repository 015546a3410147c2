import { edgeCost, FORBIDDEN } from "../../model/network.ts";
import { toUserCost } from "../../model/units.ts";
import type { Relation, Step } from "../run/step.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import type { SearchSpace } from "./search-space.ts";

/** Describes decisions. A search has one only while someone listens, so nothing here needs to be fast. */
export class Tracer {
  private readonly problem: SearchSpace;
  private readonly onStep: (step: Step) => void;
  private begun?: Pick<Step, "level" | "variable" | "relation" | "value" | "before">;

  constructor(problem: SearchSpace, onStep: (step: Step) => void) {
    this.problem = problem;
    this.onStep = onStep;
  }

  begin(variable: number, relation: Relation, value: number): void {
    const { run, futureCount } = this.problem;
    const holds = {
      "=": (a: number) => a === value,
      "≠": (a: number) => a !== value,
      "≤": (a: number) => a <= value,
      ">": (a: number) => a > value,
    };
    const before = this.domains().map((values, x) =>
      x === variable ? values.filter(holds[relation]) : values,
    );
    this.begun = { level: run.network.domainSizes.length - futureCount, variable, relation, value, before };
  }

  end(isConsistent: boolean): void {
    if (this.begun === undefined) return;
    const { run } = this.problem;
    const { units } = run.network;
    const { bound } = this.problem;
    const { paid, shift } = this.completedCost();
    this.onStep({
      ...this.begun,
      after: this.domains(),
      costSoFar: paid === FORBIDDEN ? null : toUserCost({ ...units, offset: shift }, paid),
      costToGo:
        bound + paid === FORBIDDEN
          ? null
          : toUserCost({ ...units, offset: units.offset - shift }, Math.max(0, bound - paid)),
      incumbent: run.solution === undefined ? null : toUserCost(units, run.upperBound),
      isPruned: !isConsistent,
    });
  }

  private domains(): number[][] {
    return Array.from(this.problem.assignment, (a, x) => (a === UNASSIGNED ? this.problem.valuesOf(x) : [a]));
  }

  /** The network's cost of the completed functions, and what the builder took off them. */
  private completedCost(): { paid: number; shift: number } {
    const {
      run: { network },
      assignment,
    } = this.problem;
    const isComplete = (scope: readonly number[]): boolean =>
      scope.every((x) => assignment[x] !== UNASSIGNED);
    let paid = network.constant;
    let shift = 0;
    for (const [x, a] of assignment.entries())
      if (a !== UNASSIGNED) paid += network.unary[network.firstSlot[x] + a];
    for (const edge of network.edges)
      if (isComplete([edge.x, edge.y]))
        paid += edgeCost(network, edge, assignment[edge.x], assignment[edge.y]);
    for (const wide of network.wide) if (isComplete(wide.scope)) paid += wide.costOf(assignment);
    for (const { scope, amount } of network.shifts) if (isComplete(scope)) shift += amount;
    return { paid, shift };
  }
}
