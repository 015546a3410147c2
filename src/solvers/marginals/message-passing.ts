import { FORBIDDEN, largestFinite } from "../../model/network.ts";
import { type Cells, JOB_WORDS, type Kernels } from "../kernels/kernels.ts";
import { claimForMessages } from "../kernels/message-kernels.ts";
import { reverse } from "../state/arcs.ts";
import type { State } from "../state/state.ts";
import { UNASSIGNED } from "../state/variable-sets.ts";
import type { MessageHistory } from "./message-history.ts";

/** The width of a WebAssembly SIMD vector. */
const VECTOR_BITS = 128;
/** Single precision holds every whole number up to this. */
const LARGEST_EXACT_SINGLE = 2 ** 24;

export interface MessageOptions {
  readonly iterations: number;
  /** Raw messages grow without bound on a cycle, and saturate at top. */
  readonly messages: "normalised" | "raw";
  /** A program whose top is its largest integer lets messages grow further than the network's own top would. */
  readonly messageTop?: number;
  /** Directional sends towards later variables in order and then back, each using the newest messages. */
  readonly schedule: "synchronous" | "directional";
  readonly kernel: "simd" | "plain";
  /** What must stay the same for one iteration. The marginals can do so while the messages still move. */
  readonly convergence: "messages" | "marginals";
}

/**
 * xAC (Gantan, section 3.3): min-sum message passing among the unassigned variables.
 * On a forest the marginals are exact, up to a constant for each variable, once they converge.
 */
export class MessagePassing {
  readonly cells: Cells;
  private readonly state: State;
  private readonly options: MessageOptions;
  private readonly words: Int32Array;
  private readonly kernels: Kernels;
  private readonly top: number;
  /** By variable: its domain size, padded to whole SIMD vectors. */
  private readonly width: Int32Array;
  /** By variable: the cell where its unary costs start. Its marginal, inbox and outbox follow. */
  private readonly base: Int32Array;
  /** By arc: the cell where its padded table starts. */
  private readonly table: Int32Array;
  private readonly scratch: number;
  /** The word where the send jobs start, after the gather jobs. */
  private readonly sendJobs: number;
  /** For each gather job, the first of its variable's send jobs and the first to an earlier variable. */
  private readonly firstSend: Int32Array;
  private readonly firstBackwardSend: Int32Array;
  /** By slot: the marginals of the last iteration, where convergence is tested on them. */
  private readonly lastMarginals?: Float64Array;

  constructor(state: State, options: MessageOptions) {
    const { arcs, network } = state;
    const variableCount = network.domainSizes.length;
    this.state = state;
    this.options = options;
    this.top = state.scale * Math.max(network.top, options.messageTop ?? 0);
    const bits = fitsSinglePrecision(state, this.top) ? 32 : 64;
    const lanes = VECTOR_BITS / bits;
    const padded = (length: number): number => Math.ceil(length / lanes) * lanes;
    this.width = Int32Array.from(network.domainSizes, padded);
    this.sendJobs = variableCount * JOB_WORDS;
    this.firstSend = new Int32Array(variableCount + 1);
    this.firstBackwardSend = new Int32Array(variableCount);
    if (options.convergence === "marginals") this.lastMarginals = new Float64Array(network.unary.length);

    let used = padded((variableCount + arcs.count) * JOB_WORDS);
    const allocate = (length: number): number => {
      used += length;
      return used - length;
    };
    this.scratch = allocate(largestFinite(this.width));
    // A variable has its unary costs and its marginal, and then an incoming and an outgoing vector for each arc.
    this.base = this.width.map((width, x) => allocate(2 * width * (1 + arcs.first[x + 1] - arcs.first[x])));
    const firstUser = new Map<number, number>();
    this.table = new Int32Array(arcs.count);
    for (const arc of arcs.from) {
      const user = firstUser.get(arcs.table[arc]);
      if (user === undefined) firstUser.set(arcs.table[arc], arc);
      this.table[arc] =
        user === undefined ? allocate(arcs.rows(arc) * this.width[arcs.target[arc]]) : this.table[user];
    }

    const workspace = claimForMessages(state.run.arena, used, bits, options.kernel);
    this.words = workspace.words;
    this.cells = workspace.cells.fill(FORBIDDEN, 0, used);
    this.kernels = workspace.kernels;
    for (const [start, arc] of firstUser) {
      const columns = arcs.columns[arc];
      for (let a = 0; a < arcs.rows(arc); a++) {
        const row = this.table[arc] + a * this.width[arcs.target[arc]];
        for (let b = 0; b < columns; b++) this.cells[row + b] = arcs.tables[start + a * columns + b];
      }
    }
  }

  /** The cell where the marginal of `x` starts. It is kept until `x` next takes part. */
  marginalOf(x: number): number {
    return this.base[x] + this.width[x];
  }

  /** The cell where the message from the arc's target to its source starts. */
  messageInto(arc: number): number {
    const { arcs } = this.state;
    const x = arcs.source(arc);
    return this.inboxOf(x) + this.width[x] * (arcs.position[arc] - arcs.first[x]);
  }

  /** The cell where the messages into `x` start, in the order of its arcs. */
  private inboxOf(x: number): number {
    return this.marginalOf(x) + this.width[x];
  }

  /** The cell where the unary costs of `x` start. */
  baseOf(x: number): number {
    return this.base[x];
  }

  /** Computes the marginals from zero messages, or from those of `history`. Returns whether they converged. */
  compute(history?: MessageHistory): boolean {
    const { kernels, options, state, lastMarginals } = this;
    const checksPerIteration = this.writeJobs();
    history?.restore();
    if (lastMarginals) this.renewMarginals(lastMarginals);
    let changed = true;
    for (let iteration = 0; changed && iteration < options.iterations; iteration++) {
      state.run.poll();
      state.run.checks += checksPerIteration;
      if (options.schedule === "directional") {
        changed = this.sweepBothWays();
      } else {
        if (!lastMarginals) kernels.gather(0, state.futureCount);
        changed = this.send(0, this.firstSend[state.futureCount]);
      }
      if (lastMarginals) changed = this.renewMarginals(lastMarginals);
    }
    kernels.gather(0, state.futureCount);
    history?.save();
    return !changed;
  }

  /** Gathers the marginals, copies them to `last`, and returns whether that changed it. */
  private renewMarginals(last: Float64Array): boolean {
    const { variables, futureCount, firstSlot } = this.state;
    this.kernels.gather(0, futureCount);
    let changed = false;
    for (let index = 0; index < futureCount; index++) {
      const x = variables[index];
      for (let slot = firstSlot[x], cell = this.marginalOf(x); slot < firstSlot[x + 1]; slot++, cell++) {
        if (last[slot] !== this.cells[cell]) changed = true;
        last[slot] = this.cells[cell];
      }
    }
    return changed;
  }

  private send(from: number, to: number): boolean {
    const normalise = this.options.messages === "normalised";
    return Boolean(
      this.kernels.send(this.sendJobs + from * JOB_WORDS, to - from, this.scratch, this.top, normalise),
    );
  }

  private sweepBothWays(): boolean {
    let changed = false;
    for (let job = 0; job < this.state.futureCount; job++) {
      this.kernels.gather(job * JOB_WORDS, 1);
      changed = this.send(this.firstSend[job], this.firstBackwardSend[job]) || changed;
    }
    for (let job = this.state.futureCount - 1; job >= 0; job--) {
      this.kernels.gather(job * JOB_WORDS, 1);
      changed = this.send(this.firstBackwardSend[job], this.firstSend[job + 1]) || changed;
    }
    return changed;
  }

  /** Describes the present subproblem to the kernels. Returns the checks that one iteration makes. */
  private writeJobs(): number {
    const { state, words } = this;
    const { arcs } = state;
    const { size } = state.domains;
    let checks = 0;
    let job = 0;
    let sends = 0;
    for (let x = 0; job < state.futureCount; x++) {
      if (state.assignment[x] !== UNASSIGNED) continue;
      this.resetVectors(x);
      const width = this.width[x];
      const inbox = this.inboxOf(x);
      const outbox = inbox + width * arcs.degree[x];
      writeJob(
        words,
        job * JOB_WORDS,
        this.base[x],
        inbox,
        outbox,
        this.marginalOf(x),
        width,
        arcs.degree[x],
      );
      checks += size[x];
      let forward = sends;
      let backward = sends + arcs.degree[x];
      for (let k = 0; k < arcs.degree[x]; k++) {
        const arc = arcs.from[arcs.first[x] + k];
        const y = arcs.target[arc];
        const at = this.sendJobs + JOB_WORDS * (y > x ? forward++ : --backward);
        const rows = arcs.rows(arc);
        writeJob(
          words,
          at,
          this.table[arc],
          outbox + k * width,
          this.base[y],
          this.messageInto(reverse(arc)),
          this.width[y],
          rows,
        );
        checks += size[x] * size[y];
      }
      sends += arcs.degree[x];
      this.firstBackwardSend[job++] = forward;
      this.firstSend[job] = sends;
    }
    return checks;
  }

  /**
   * Sets the unary costs of `x` and clears its inbox. The kernels see the original tables, so whatever
   * a propagator has moved between them and `x` is taken back.
   */
  private resetVectors(x: number): void {
    const { state, cells } = this;
    const { arcs } = state;
    const base = this.base[x];
    const width = this.width[x];
    const size = state.network.domainSizes[x];
    let least = 0;
    for (let a = 0; a < size; a++) {
      let cost = state.unaryCost(x, a);
      for (let at = arcs.first[x]; at < arcs.futureEnd(x); at++) {
        cost -= state.moved.values[arcs.firstRow[arcs.from[at]] + a];
      }
      cells[base + a] = cost;
      if (cost < least) least = cost;
    }
    if (least < 0) for (let a = 0; a < size; a++) cells[base + a] -= least;
    for (let inbox = this.inboxOf(x), k = 0; k < arcs.degree[x]; k++, inbox += width) {
      for (let a = 0; a < width; a++) cells[inbox + a] = cells[base + a] === FORBIDDEN ? FORBIDDEN : 0;
    }
  }
}

/** Kernels says what the four cells and the two lengths are, for each kind of job. */
function writeJob(
  words: Int32Array,
  at: number,
  first: number,
  second: number,
  third: number,
  fourth: number,
  width: number,
  count: number,
): void {
  words[at] = first;
  words[at + 1] = second;
  words[at + 2] = third;
  words[at + 3] = fourth;
  words[at + 4] = width;
  words[at + 5] = count;
}

/** No sum has more terms than a variable has functions, plus two, and each term is below top. */
function fitsSinglePrecision({ arcs, wideOn }: State, top: number): boolean {
  return wideOn.every(
    (wide, x) => (arcs.first[x + 1] - arcs.first[x] + wide.length + 2) * top <= LARGEST_EXACT_SINGLE,
  );
}
