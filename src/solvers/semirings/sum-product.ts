import { KERNEL_BYTES } from "../kernels/bytes.generated.ts";
import type { Run } from "../run/run.ts";
import type { Messages } from "./messages.ts";

/** kernels/assembly/sum-product.ts says what the job records hold. */
interface SumProductKernels {
  iterate(variables: number, arcs: number, scratch: number, damping: number): number;
}

const JOB_WORDS = 6;
const LANES = 2;
/** The kernel's own limit. The product of two weights above it cannot underflow. */
const LEAST_LOG_WEIGHT = Math.log(1e-150);
/** WebAssembly can address about this many doubles. */
const MOST_CELLS = 5e8;

/** The messages of LOG_WEIGHTS on binary tables, worked out on the weights themselves by a SIMD kernel. */
export class SumProduct {
  private readonly messages: Messages;
  private readonly kernels: SumProductKernels;
  private readonly cells: Float64Array;
  /** By variable: the cell where the messages into it start. */
  private readonly inbox: number[];
  private readonly arcs: number;
  private readonly scratch: number;
  private readonly checksPerIteration: number;

  /** Undefined if a table is wider than two variables, or its weights lie too far apart. */
  static of(run: Run, messages: Messages): SumProduct | undefined {
    const { factors, unary } = messages;
    const tables = [...new Set(factors.map(({ cells }) => cells)), ...unary];
    const cells = factors.reduce((sum, factor) => sum + factor.cells.length, 0);
    const fits =
      8 * cells < MOST_CELLS && factors.every(({ scope }) => scope.length === 2) && tables.every(isNarrow);
    return fits ? new SumProduct(run, messages) : undefined;
  }

  private constructor(run: Run, messages: Messages) {
    const { sizes, factors, unary, linksOfVariable } = messages;
    const widths = sizes.map((size) => Math.ceil(size / LANES) * LANES);
    this.messages = messages;
    this.arcs = 2 * factors.length;
    this.checksPerIteration = factors.reduce((sum, { cells }) => sum + 2 * cells.length, 0);
    let used = Math.ceil(((sizes.length + this.arcs) * JOB_WORDS) / 4) * LANES;
    const allocate = (length: number): number => {
      used += length;
      return used - length;
    };
    this.scratch = allocate(widths.reduce((most, width) => Math.max(most, width), 0));
    const base = widths.map(allocate);
    this.inbox = widths.map((width, x) => allocate(width * linksOfVariable[x].length));
    const outbox = widths.map((width, x) => allocate(width * linksOfVariable[x].length));
    // Each distinct table is stored twice, with the rows of either variable.
    const stored = new Map<Float64Array, { scope: readonly number[]; starts: number[] }>();
    for (const { scope, cells } of factors) {
      if (stored.has(cells)) continue;
      const [x, y] = scope;
      stored.set(cells, { scope, starts: [allocate(sizes[x] * widths[y]), allocate(sizes[y] * widths[x])] });
    }

    const claimed = run.arena.claim<SumProductKernels>(KERNEL_BYTES.sumProduct, used * 8, 64);
    const cells = (claimed.cells as Float64Array).fill(0, 0, used);
    const words = new Int32Array(cells.buffer);
    this.kernels = claimed.exports;
    this.cells = cells;
    for (const [table, { scope, starts }] of stored) {
      const [x, y] = scope;
      weightsOf(table).forEach((weight, cell) => {
        const a = Math.floor(cell / sizes[y]);
        const b = cell % sizes[y];
        cells[starts[0] + a * widths[y] + b] = weight;
        cells[starts[1] + b * widths[x] + a] = weight;
      });
    }
    for (const [x, links] of linksOfVariable.entries()) {
      cells.set(weightsOf(unary[x]), base[x]);
      for (let k = 0, at = this.inbox[x]; k < links.length; k++, at += widths[x])
        cells.fill(1, at, at + sizes[x]);
      words.set([base[x], this.inbox[x], outbox[x], widths[x], links.length], x * JOB_WORDS);
    }
    const linksSoFar = sizes.map(() => 0);
    for (const [f, { scope, cells: table }] of factors.entries()) {
      const places = scope.map((x) => widths[x] * linksSoFar[x]++);
      for (const [from, start] of (stored.get(table)?.starts ?? []).entries()) {
        const [x, y] = [scope[from], scope[1 - from]];
        const job = [start, outbox[x] + places[from], this.inbox[y] + places[1 - from], widths[y], sizes[x]];
        words.set(job, (sizes.length + 2 * f + from) * JOB_WORDS);
      }
    }
  }

  /** As `Messages.iterate`, but it returns NaN if a weight came too near zero. The messages are then spoilt. */
  iterate(run: Run, damping: number): number {
    run.checks += this.checksPerIteration;
    run.poll();
    return this.kernels.iterate(this.inbox.length, this.arcs, this.scratch, damping);
  }

  /** Hands the messages back as logarithms. */
  finish(): void {
    const { sizes, linksOfVariable, toVariable } = this.messages;
    for (const [x, links] of linksOfVariable.entries()) {
      const width = Math.ceil(sizes[x] / LANES) * LANES;
      for (const [k, link] of links.entries())
        for (let a = 0; a < sizes[x]; a++)
          toVariable[link + a] = Math.log(this.cells[this.inbox[x] + k * width + a]);
    }
  }
}

function largestOf(logarithms: Float64Array): number {
  return logarithms.reduce((most, value) => Math.max(most, value), -Number.MAX_VALUE);
}

function isNarrow(logarithms: Float64Array): boolean {
  const least = largestOf(logarithms) + LEAST_LOG_WEIGHT;
  return logarithms.every((value) => value > least || value === -Infinity);
}

/** The largest is 1. */
function weightsOf(logarithms: Float64Array): Float64Array {
  const largest = largestOf(logarithms);
  return logarithms.map((value) => Math.exp(value - largest));
}
