import { FORBIDDEN, valueName, variableName } from "../../model/network.ts";
import type { Level } from "../../solvers/consistency/level.ts";
import type { ValueOrder } from "../../solvers/orders/value-orders.ts";
import { LimitReached, type Run } from "../../solvers/run/run.ts";
import type { SearchOptions } from "../../solvers/search/options.ts";
import { Subproblem } from "../../solvers/search/subproblem.ts";
import type { XacOrder } from "../../solvers/search/xac-order.ts";
import { type Cost, costsOf, costText, type Frame, type StepKind } from "./frame.ts";

/** Each step is a picture of all the costs, so these keep a page to about 20 MB. */
const MOST_STEPS = 2000;
const MOST_COSTS_DRAWN = 150_000;

/**
 * A subproblem that notes what is done to it. The engine has no hooks for this, since they would slow every solve.
 * So the search's calls are overridden here, and the state's moves are wrapped on this one state.
 */
export class Recorder extends Subproblem {
  readonly frames: Frame[] = [];
  private readonly paysLate: boolean;
  private readonly mostSteps: number;
  private readonly decisions: string[] = [];
  /** For each `save` not yet restored, the number of decisions before it. */
  private readonly marks: number[] = [];
  /** A move may make others, as when a projection removes a value. They are part of the same step. */
  private isInStep = false;

  constructor(run: Run, options: SearchOptions, level: Level) {
    super(run, options, level);
    this.paysLate = level.looksBack ?? false;
    const { unary, tables } = costsOf(this.state, this.paysLate);
    this.mostSteps = Math.min(MOST_STEPS, MOST_COSTS_DRAWN / [unary, tables].flat(3).length);
    this.wrapMoves();
    this.record(
      "Start",
      "An assignment costs the lower bound, plus the cost of each value, plus an entry of each table.",
    );
  }

  override assign(x: number, a: number): void {
    this.decisions.push(this.nameOf(x, a));
    const rest = this.paysLate
      ? "and so does its entry in each table that is now complete"
      : "and its line of each table is added to the other variable's values";
    this.step(
      "Decision",
      () => super.assign(x, a),
      () => `Try ${this.nameOf(x, a)}. Its cost goes to the lower bound, ${rest}.`,
    );
  }

  override remove(x: number, from: number, to: number): void {
    const ruledOut = this.valuesOf(x).flatMap((a) => (a >= from && a < to ? this.nameOf(x, a, "≠") : []));
    this.decisions.push(...ruledOut);
    this.step(
      "Decision",
      () => super.remove(x, from, to),
      () => `Now take the other branch, in which ${ruledOut.join(" and ")}.`,
    );
  }

  override save(): void {
    this.marks.push(this.decisions.length);
    super.save();
  }

  override restore(): void {
    super.restore();
    const [undone] = this.decisions.splice(this.marks.pop() ?? 0);
    const next = this.bound < this.run.upperBound ? "" : " Nothing here can beat the best solution either.";
    this.record("Backtrack", `Undo ${undone}, and all that followed from it.${next}`);
  }

  override propagate(): boolean {
    const isOpen = super.propagate();
    this.noteUnaryProjections();
    if (!isOpen) this.record("Dead end", this.deadEndText());
    else if (this.propagator !== undefined && this.futureCount > 0)
      this.record(
        "Consistent",
        `The solver has no more costs to move. No solution here costs less than ${this.bound}.`,
      );
    return isOpen;
  }

  onSolution(): void {
    const values = Array.from(this.run.solution ?? [], (a, x) => this.nameOf(x, a));
    this.record("Solution", `${values.join(", ")} costs ${this.run.upperBound}, which is the best so far.`);
  }

  watch(order: XacOrder): ValueOrder {
    const { messages } = order;
    const inspect = order.inspect.bind(order);
    order.inspect = (x, followsAssignment, depth) => {
      const isOpen = inspect(x, followsAssignment, depth);
      const marginals = costsOf(this.state, this.paysLate).unary.map((costs, y) =>
        costs.map((cost, a) =>
          cost === null ? null : messages.cells[messages.marginalOf(y) + a] / this.state.scale,
        ),
      );
      const next = isOpen
        ? `The search will try the value of ${variableName(this.network, x)} with the least.`
        : "Tree pruning then closes this branch.";
      this.record(
        "Marginals",
        `xAC's marginals estimate which values lead to cheap solutions. ${next}`,
        marginals,
      );
      return isOpen;
    };
    return order;
  }

  end(caption: string): void {
    this.frames.push({ ...this.last, kind: "End", caption, marginals: undefined });
  }

  private get last(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private wrapMoves(): void {
    const { state } = this;
    const [project, extend] = [state.project.bind(state), state.extend.bind(state)];
    const remove = state.remove.bind(state);
    const partsOf = (arc: number, a: number, amount: number): string[] => [
      this.nameOf(state.arcs.source(arc), a),
      variableName(this.network, state.arcs.target[arc]),
      costText(amount / state.scale),
    ];
    state.project = (arc, a, amount) => {
      const [value, other, cost] = partsOf(arc, a, amount);
      const describe = (): string =>
        state.unaryCost(state.arcs.source(arc), a) === FORBIDDEN
          ? `Whatever ${other} takes, ${value} costs too much.`
          : `Whatever ${other} takes, ${value} pays at least ${cost} in their table. That much moves from the table to the value.`;
      this.step("Projection", () => project(arc, a, amount), describe);
    };
    state.extend = (arc, a, amount) => {
      const [value, other, cost] = partsOf(arc, a, amount);
      const caption = `A cost of ${cost} moves from ${value} into its table with ${other}, so that it can go on to a value of ${other}.`;
      this.step(
        "Extension",
        () => extend(arc, a, amount),
        () => caption,
      );
    };
    state.remove = (x, a) => {
      const caption =
        state.bound + state.unaryCost(x, a) >= state.top
          ? `The cost of ${this.nameOf(x, a)} and the lower bound together leave no room for ${this.goal()}.`
          : "Radical pruning drops the value with the worst marginal.";
      this.step(
        "Removal",
        () => remove(x, a),
        () => caption,
      );
    };
  }

  private step(kind: StepKind, move: () => void, describe: () => string): void {
    if (this.isInStep) {
      move();
      return;
    }
    this.noteUnaryProjections();
    this.isInStep = true;
    move();
    this.isInStep = false;
    const removed = this.last.unary.flatMap((costs, x) =>
      costs.flatMap((cost, a) =>
        cost !== null && this.state.unaryCost(x, a) === FORBIDDEN ? this.nameOf(x, a) : [],
      ),
    );
    this.record(kind, describe() + (removed.length === 0 ? "" : ` That removes ${removed.join(" and ")}.`));
  }

  /** A unary projection writes to the state directly, so it is known by the rise of the bound since the last frame. */
  private noteUnaryProjections(): void {
    const { state, last } = this;
    if (state.bound === FORBIDDEN || state.bound / state.scale <= last.bound) return;
    const gifts = last.unary.flatMap((costs, x) => {
      const a = costs.findIndex((cost) => cost !== null);
      const given = a < 0 ? 0 : Number(costs[a]) - state.unaryCost(x, a) / state.scale;
      return given > 0
        ? `Every value of ${variableName(this.network, x)} costs at least ${costText(given)}.`
        : [];
    });
    this.record(
      "Unary projection",
      state.hasFailed
        ? "The cheapest values of the variables must be paid for in any case, and that raises the lower bound."
        : `${gifts.join(" ")} That much moves to the lower bound.`,
    );
  }

  private deadEndText(): string {
    const emptied = this.state.domains.size.indexOf(0);
    return emptied >= 0
      ? `${variableName(this.network, emptied)} has no value left.`
      : `The lower bound leaves no room for ${this.goal()}.`;
  }

  private goal(): string {
    return this.run.solution === undefined ? "a solution" : `a solution cheaper than ${this.run.upperBound}`;
  }

  private nameOf(x: number, a: number, relation = "="): string {
    return `${variableName(this.network, x)} ${relation} ${valueName(this.network, x, a)}`;
  }

  private record(kind: StepKind, caption: string, marginals?: Cost[][]): void {
    if (this.frames.length + 1 >= this.mostSteps) throw new LimitReached("steps");
    const decisions = [...this.decisions];
    this.frames.push({ ...costsOf(this.state, this.paysLate), kind, caption, decisions, marginals });
  }
}
