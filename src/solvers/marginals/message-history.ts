import { FORBIDDEN } from "../../model/network.ts";
import type { Cells } from "../kernels/kernels.ts";
import type { State } from "../state/state.ts";

const NO_MESSAGES = -1;

/** Where the messages of the present node are. */
interface Inboxes {
  readonly cells: Cells;
  messageInto(arc: number): number;
}

/**
 * The messages of each node on the present branch, so that a node can start from its parent's.
 * Gantan's Procedure 15 backs up such data at each assignment, and Procedure 17 restores it.
 */
export class MessageHistory {
  private readonly state: State;
  private readonly messages: Inboxes;
  /** By depth: a cell for each row of each arc. It is made when the search first gets that deep. */
  private readonly saved: Cells[] = [];
  /** By depth: the depth whose messages are in force there. It is less where xAC was off. */
  private readonly inForce: Int32Array;
  private depth = 0;

  constructor(state: State, messages: Inboxes) {
    this.state = state;
    this.messages = messages;
    this.inForce = new Int32Array(state.network.unary.length + 1).fill(NO_MESSAGES);
  }

  /** A node that follows `x = a` is one deeper than its parent. One that follows `x ≠ a` takes its parent's place. */
  enter(depth: number, followsAssignment: boolean): void {
    this.depth = depth;
    if (followsAssignment) this.inForce[depth] = this.inForce[depth - 1];
  }

  /** Puts the parent's messages into the inboxes, for the values that remain. */
  restore(): void {
    if (this.inForce[this.depth] !== NO_MESSAGES) this.copy(this.saved[this.inForce[this.depth]], false);
  }

  save(): void {
    const Row = this.messages.cells instanceof Float32Array ? Float32Array : Float64Array;
    this.saved[this.depth] ??= new Row(this.state.arcs.rowCount);
    this.inForce[this.depth] = this.depth;
    this.copy(this.saved[this.depth], true);
  }

  private copy(rows: Cells, isSaving: boolean): void {
    const { arcs, variables, futureCount, network } = this.state;
    const { cells } = this.messages;
    for (let index = 0; index < futureCount; index++) {
      const x = variables[index];
      for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
        const row = arcs.firstRow[arcs.from[at]];
        const inbox = this.messages.messageInto(arcs.from[at]);
        for (let a = 0; a < network.domainSizes[x]; a++) {
          if (isSaving) rows[row + a] = cells[inbox + a];
          else if (cells[inbox + a] !== FORBIDDEN) cells[inbox + a] = rows[row + a];
        }
      }
    }
  }
}
