import { Completion } from "../marginals/completion.ts";
import { MessagePassing } from "../marginals/message-passing.ts";
import { cheapestValue, type ValueOrder } from "../orders/value-orders.ts";
import type { State } from "../state/state.ts";
import type { SearchOptions } from "./options.ts";

/** Values by xAC marginal, with the variants of Gantan, section 3.3: TP, OnOff and RP. */
export class XacOrder implements ValueOrder {
  private readonly state: State;
  private readonly options: SearchOptions;
  private readonly messages: MessagePassing;
  private readonly completion: Completion;
  /** While off, the last marginals stay in use. */
  private isOn = true;

  constructor(state: State, options: SearchOptions) {
    this.state = state;
    this.options = options;
    this.messages = new MessagePassing(state, options);
    this.completion = new Completion(state, this.messages);
  }

  select(x: number): number {
    return cheapestValue(this.state, x, this.messages.cells, this.messages.marginalOf(x));
  }

  onLeaf(hasImproved: boolean): void {
    if (this.options.onOff) this.isOn = !hasImproved;
  }

  inspect(x: number, followsAssignment: boolean): boolean {
    if (this.isOn && this.messages.compute() && this.closesAsTree()) return false;
    if (this.options.radicalPruning && followsAssignment) this.removeWorstValue(x);
    return true;
  }

  /** Called once the messages have converged. */
  private closesAsTree(): boolean {
    const { completion, options } = this;
    const { run } = this.state;
    if (options.treePruning === "published") {
      // Not sound: messages also converge on cycles, where the completion need not be the best.
      const cost = options.completion === "marginals" ? completion.fromMarginals() : completion.conditioned();
      return cost >= run.upperBound;
    }
    if (options.treePruning === "off" || !completion.isForest()) return false;
    const cost = completion.conditioned();
    if (run.offer(completion.assignment, cost)) this.onLeaf(true);
    return true;
  }

  private removeWorstValue(x: number): void {
    const { state } = this;
    const { values, size } = state.domains;
    if (size[x] === 1) return;
    const { cells } = this.messages;
    const start = this.messages.marginalOf(x);
    let worst = values[state.firstSlot[x]];
    for (let at = state.firstSlot[x], end = at + size[x]; at < end; at++) {
      if (cells[start + values[at]] >= cells[start + worst]) worst = values[at];
    }
    state.remove(x, worst);
  }
}
