import { z } from "zod";
import { FORBIDDEN } from "../../model/network.ts";
import { projectRaised, pruneValues } from "../consistency/node-consistency.ts";
import type { Propagator } from "../consistency/propagator.ts";
import { edgeOf, forwardArc, reverse } from "../state/arcs.ts";
import type { ReversibleArray } from "../state/reversible-array.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";

export const dacOptions = z.strictObject({
  counts: z
    .enum(["maintained", "root"])
    .default("maintained")
    .describe("kept up as values are pruned (MRDAC), or fixed at the root (RDAC)"),
  directions: z
    .enum(["index", "degree", "unsupported"])
    .default("index")
    .describe(
      "a constraint first points at its earlier variable, its busier one, or the one it gives more counts",
    ),
  reversals: z
    .enum(["rising", "level"])
    .default("rising")
    .describe("reverse a constraint only to raise the bound, or also where that leaves it level"),
});

type DacOptions = z.output<typeof dacOptions>;

/**
 * The bound of PFC-MRDAC (Larrosa, Meseguer and Schiex 1999), for costs of 0 and 1. Each constraint points
 * at one of its variables, and adds 1 to each value there that has no support in it. That count is kept
 * as a projection, so a unary cost here is the paper's ic + dac, less the variable's cheapest.
 */
export class ReversibleDac implements Propagator {
  private readonly state: State;
  /** By edge: the arc whose source the constraint points at. */
  private readonly counted: ReversibleArray;
  /** By arc row: the value that supported it last. */
  private readonly remembered: Int32Array;
  /** By arc row: 1 if it had a support at the root. It is set only when the counts are fixed there. */
  private readonly supportedAtRoot?: Uint8Array;
  private readonly takesLevelSteps: boolean;

  constructor(state: State, { counts, directions, reversals }: DacOptions) {
    this.state = state;
    this.remembered = new Int32Array(state.arcs.rowCount);
    this.takesLevelSteps = reversals === "level";
    const first = Float64Array.from(state.network.edges, (_, edge) => {
      const arc = forwardArc(edge);
      return this.pull(reverse(arc), directions) > this.pull(arc, directions) ? reverse(arc) : arc;
    });
    this.counted = state.reversible(first);
    if (counts === "maintained") return;
    const supported = new Uint8Array(state.arcs.rowCount);
    for (let arc = 0; arc < state.arcs.count; arc++) {
      for (const a of state.domains.list(state.arcs.source(arc)))
        supported[state.arcs.firstRow[arc] + a] = Number(this.isSupported(arc, a));
    }
    this.supportedAtRoot = supported;
    for (const arc of first) this.count(arc);
  }

  /** A constraint first points at the variable with the greater pull, or on a tie at the earlier one. */
  private pull(arc: number, directions: DacOptions["directions"]): number {
    const { arcs, domains } = this.state;
    if (directions === "index") return 0;
    if (directions === "degree") return arcs.degree[arcs.source(arc)];
    return domains.list(arcs.source(arc)).filter((a) => !this.isSupported(arc, a)).length;
  }

  propagate(): boolean {
    const { state } = this;
    let prunedAt = -FORBIDDEN;
    for (projectRaised(state); !state.hasFailed; projectRaised(state)) {
      if (state.bound > prunedAt) {
        prunedAt = state.bound;
        pruneValues(state);
      } else if (state.shrunk.size > 0) this.recountNeighbours(state.shrunk.popNewest());
      else if (!this.reverseGreedily()) return true;
      state.run.poll();
    }
    return false;
  }

  private recountNeighbours(y: number): void {
    const { state } = this;
    const { arcs } = state;
    if (state.assignment[y] !== UNASSIGNED || this.supportedAtRoot !== undefined) return;
    for (let at = arcs.first[y]; at < arcs.futureEnd(y) && !state.hasFailed; at++) {
      const arc = reverse(arcs.from[at]);
      if (this.counted.values[edgeOf(arc)] === arc) this.count(arc);
    }
  }

  /** Adds 1 to each value of the arc's source that has lost its last support. */
  private count(arc: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    const moved = state.moved.values;
    const x = state.arcs.source(arc);
    const firstRow = state.arcs.firstRow[arc];
    for (let first = state.firstSlot[x], at = first + size[x] - 1; at >= first; at--) {
      const a = values[at];
      if (moved[firstRow + a] === 0 && !this.isSupported(arc, a)) state.project(arc, a, 1);
    }
  }

  private isSupported(arc: number, a: number): boolean {
    const { state, remembered } = this;
    const { arcs, domains } = state;
    if (this.supportedAtRoot !== undefined) return this.supportedAtRoot[arcs.firstRow[arc] + a] === 1;
    const first = state.firstSlot[arcs.target[arc]];
    const row = arcs.table[arc] + a * arcs.columns[arc];
    const last = remembered[arcs.firstRow[arc] + a];
    if (state.unary.values[first + last] !== FORBIDDEN && arcs.tables[row + last] === 0) return true;
    const end = first + domains.size[arcs.target[arc]];
    let at = first;
    while (at < end && arcs.tables[row + domains.values[at]] !== 0) at++;
    state.run.checks += Math.min(at + 1, end) - first;
    if (at < end) remembered[arcs.firstRow[arc] + a] = domains.values[at];
    return at < end;
  }

  /** Reverses each constraint that seems worth it. Returns whether that raised the bound or pruned a value. */
  private reverseGreedily(): boolean {
    const { state } = this;
    const { arcs } = state;
    const counted = this.counted.values;
    const before = state.bound;
    for (let index = 0; index < state.futureCount; index++) {
      const y = state.variables[index];
      for (let at = arcs.first[y]; at < arcs.futureEnd(y); at++) {
        const arc = arcs.from[at];
        if (counted[edgeOf(arc)] === arc || !this.raisesCheapest(arc) || this.holdsUpCheapest(reverse(arc)))
          continue;
        this.pointAtSource(arc);
        if (state.hasFailed) return true;
      }
    }
    return state.bound > before || state.shrunk.size > 0;
  }

  /** Whether counting on this arc would add 1 to every cheapest value of its source, or for a level step to the first. */
  private raisesCheapest(arc: number): boolean {
    const { state } = this;
    const { values, size } = state.domains;
    const y = state.arcs.source(arc);
    for (let first = state.firstSlot[y], at = first, end = first + size[y]; at < end; at++) {
      if (state.unary.values[first + values[at]] !== 0) continue;
      if (this.isSupported(arc, values[at])) return false;
      if (this.takesLevelSteps) break;
    }
    return true;
  }

  /** Whether some cheapest value of the arc's source has a count from it. */
  private holdsUpCheapest(arc: number): boolean {
    const { state } = this;
    const { values, size } = state.domains;
    const x = state.arcs.source(arc);
    const firstRow = state.arcs.firstRow[arc];
    for (let first = state.firstSlot[x], at = first, end = first + size[x]; at < end; at++) {
      if (state.unary.values[first + values[at]] === 0 && state.moved.values[firstRow + values[at]] > 0)
        return true;
    }
    return false;
  }

  private pointAtSource(arc: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    const back = reverse(arc);
    const x = state.arcs.target[arc];
    for (let at = state.firstSlot[x], end = at + size[x]; at < end; at++) {
      if (state.moved.values[state.arcs.firstRow[back] + values[at]] > 0) state.extend(back, values[at], 1);
    }
    this.counted.set(edgeOf(arc), arc);
    this.count(arc);
    projectRaised(state);
  }
}
