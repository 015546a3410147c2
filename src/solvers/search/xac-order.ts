import { Completion } from "../marginals/completion.ts";
import { MessageHistory } from "../marginals/message-history.ts";
import { MessagePassing } from "../marginals/message-passing.ts";
import { cheapestValue, type ValueOrder } from "../orders/value-orders.ts";
import type { State } from "../state/state.ts";
import type { SearchOptions } from "./options.ts";
import { PublishedTreePruning } from "./published-tree-pruning.ts";

/** Values by xAC marginal, with the variants of Gantan, section 3.3: TP, OnOff and RP. */
export class XacOrder implements ValueOrder {
  private readonly state: State;
  private readonly options: SearchOptions;
  readonly messages: MessagePassing;
  private readonly completion: Completion;
  private readonly history?: MessageHistory;
  private readonly published?: PublishedTreePruning;
  /** While off, the last marginals stay in use. */
  private isOn = true;

  constructor(state: State, options: SearchOptions) {
    this.state = state;
    this.options = options;
    // Exact pruning reads the messages themselves, so it must wait until they have settled.
    const convergence = options.treePruning === "exact" ? "messages" : options.convergence;
    this.messages = new MessagePassing(state, { ...options, convergence });
    this.completion = new Completion(state, this.messages);
    if (options.persist) this.history = new MessageHistory(state, this.messages);
    if (options.treePruning === "published")
      this.published = new PublishedTreePruning(state.run, this.completion, options);
  }

  select(x: number): number {
    return cheapestValue(this.state, x, this.messages.cells, this.messages.marginalOf(x));
  }

  onSolution(): void {
    if (this.options.onOff) this.isOn = false;
  }

  onFailure(isComplete: boolean): void {
    if (isComplete || this.options.onAgain === "any-failure") this.isOn = true;
  }

  inspect(x: number, followsAssignment: boolean, depth: number): boolean {
    this.history?.enter(depth, followsAssignment);
    if (this.isOn) {
      const hasConverged = this.messages.compute(this.history);
      if (this.published?.closes(hasConverged, followsAssignment)) return false;
      if (hasConverged && this.options.treePruning === "exact" && this.solvesForest()) return false;
    }
    if (this.options.radicalPruning && followsAssignment) this.removeWorstValue(x);
    return true;
  }

  /** If only a forest remains, offers its best completion, which the converged messages give. */
  private solvesForest(): boolean {
    const { completion } = this;
    if (!completion.isForest()) return false;
    const cost = completion.conditioned();
    if (this.state.run.offer(completion.assignment, cost)) this.onSolution();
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
