import { edgeOf } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { NONE, UNASSIGNED } from "../state/variable-sets.ts";

export interface VariableOrder {
  /** There is an unassigned variable when this is called. */
  select(): number;
  /** A decision has just failed in propagation. */
  onConflict?(): void;
}

export function indexOrder(state: State): VariableOrder {
  /** No earlier variable is unassigned. */
  const cursor = state.reversible(new Float64Array(1));
  return {
    select() {
      // `| 0` tells V8 that the number is whole, so that it indexes arrays quickly.
      let x = cursor.values[0] | 0;
      while (state.assignment[x] !== UNASSIGNED) x++;
      cursor.set(0, x);
      return x;
    },
  };
}

/**
 * The least domain size over future degree, ties to the lower index (Larrosa and Schiex, section 7).
 * When it learns, a function counts once more for each failure it caused (Boussemart and others 2004).
 */
export class DomainOverDegree implements VariableOrder {
  private readonly state: State;
  private readonly learns: boolean;
  /** By edge, then by wide function. */
  private readonly weights: Float64Array;

  constructor(state: State, learns: boolean) {
    this.state = state;
    this.learns = learns;
    this.weights = new Float64Array(state.network.edges.length + state.network.wide.length).fill(1);
  }

  onConflict(): void {
    if (this.learns && this.state.culprit !== NONE) this.weights[this.state.culprit]++;
  }

  select(): number {
    const { variables, futureCount, domains } = this.state;
    let best = NONE;
    let bestScore = -1;
    for (let index = 0; index < futureCount; index++) {
      const x = variables[index];
      const score = this.degreeOf(x) / domains.size[x];
      if (score > bestScore || (score === bestScore && x < best)) {
        best = x;
        bestScore = score;
      }
    }
    return best;
  }

  private degreeOf(x: number): number {
    const { state, weights } = this;
    const { arcs } = state;
    let degree = this.learns ? 0 : arcs.degree[x];
    if (this.learns)
      for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) degree += weights[edgeOf(arcs.from[at])];
    for (const wide of state.wideOn[x])
      if (state.wideFuture[wide] > 1) degree += weights[state.network.edges.length + wide];
    return degree;
  }
}
