import type { Run } from "../run/run.ts";
import type { Factor, FactorGraph } from "./factors.ts";
import type { Semiring } from "./semiring.ts";

/**
 * Round a cycle of hard constraints, even a normalised message can double at each iteration. It stops here, because
 * overflowing to Infinity would pass for a proof that the value is impossible.
 */
const LARGEST_ENTRY = 1e100;

function bounded(entry: number): number {
  return Number.isFinite(entry) ? Math.max(-LARGEST_ENTRY, Math.min(LARGEST_ENTRY, entry)) : entry;
}

/**
 * xAC's messages (Gantan, section 3.3), over any semiring and for tables of any arity. A link joins a factor of two or
 * more variables to one of them, and carries a message each way, with an entry for each of the variable's values.
 */
export class Messages {
  readonly semiring: Semiring;
  readonly sizes: readonly number[];
  /** Those of two or more variables. */
  readonly factors: readonly Factor[];
  readonly constant: number;
  /** By variable: its unary factor. */
  readonly unary: readonly Float64Array[];
  /** Both hold the cell at which each link's messages start: by factor and place in its scope, and by variable. */
  readonly linksOfFactor: readonly (readonly number[])[];
  readonly linksOfVariable: readonly number[][];
  /** The thesis's S. */
  readonly toVariable: Float64Array;
  /** The thesis's P. */
  readonly toFactor: Float64Array;
  /** By variable: the factor at the other end of each link. */
  private readonly factorsOn: readonly number[][];
  /** Only what has had news since it last sent needs to send again. */
  private readonly variableHasNews: Uint8Array;
  private readonly factorHasNews: Uint8Array;
  /** The messages being worked out, laid out as the others are. */
  private readonly fresh: Float64Array;
  private readonly running: Float64Array;
  private readonly tuple: Int32Array;

  /** No two of the graph's factors may have the same variables. */
  constructor(semiring: Semiring, { sizes, factors }: FactorGraph) {
    const unary = sizes.map((size): Float64Array => new Float64Array(size).fill(semiring.one));
    for (const { scope, cells } of factors) if (scope.length === 1) unary[scope[0]] = cells;
    this.semiring = semiring;
    this.sizes = sizes;
    this.unary = unary;
    this.constant = factors.find(({ scope }) => scope.length === 0)?.cells[0] ?? semiring.one;
    this.factors = factors.filter(({ scope }) => scope.length > 1);
    this.linksOfVariable = sizes.map(() => []);
    this.factorsOn = sizes.map(() => []);
    let cells = 0;
    this.linksOfFactor = this.factors.map(({ scope }, f) =>
      scope.map((x) => {
        this.linksOfVariable[x].push(cells);
        this.factorsOn[x].push(f);
        cells += sizes[x];
        return cells - sizes[x];
      }),
    );
    this.toVariable = new Float64Array(cells).fill(semiring.one);
    this.toFactor = this.toVariable.slice();
    this.fresh = new Float64Array(cells);
    this.variableHasNews = new Uint8Array(sizes.length).fill(1);
    this.factorHasNews = new Uint8Array(this.factors.length).fill(1);
    const arity = this.factors.reduce((most, { scope }) => Math.max(most, scope.length), 0);
    this.running = new Float64Array(arity);
    this.tuple = new Int32Array(arity);
  }

  /** Every variable sends, and then every factor. Returns the furthest that a message moved, before damping. */
  iterate(run: Run, damping: number): number {
    this.sendFromVariables();
    let moved = 0;
    for (let f = 0; f < this.factors.length; f++) {
      if (!this.factorHasNews[f]) continue;
      this.factorHasNews[f] = 0;
      this.sumFactor(f);
      for (let at = 0; at < this.linksOfFactor[f].length; at++)
        moved = Math.max(moved, this.deliver(f, at, damping));
      run.checks += this.factors[f].cells.length * this.linksOfFactor[f].length;
      run.poll();
    }
    return moved;
  }

  /** Each factor is told the product of all that the variable has heard from its other factors. */
  sendFromVariables(): void {
    const { toVariable, toFactor, fresh } = this;
    const { one, multiply } = this.semiring;
    for (let x = 0; x < this.sizes.length; x++) {
      if (!this.variableHasNews[x]) continue;
      this.variableHasNews[x] = 0;
      const links = this.linksOfVariable[x];
      for (let a = 0; a < this.sizes[x]; a++) {
        let before = this.unary[x][a];
        for (let k = 0; k < links.length; k++) {
          fresh[links[k] + a] = before;
          before = multiply(before, toVariable[links[k] + a]);
        }
        let after = one;
        for (let k = links.length - 1; k >= 0; k--) {
          const cell = links[k] + a;
          const value = multiply(fresh[cell], after);
          if (value !== toFactor[cell]) this.factorHasNews[this.factorsOn[x][k]] = 1;
          toFactor[cell] = value;
          after = multiply(after, toVariable[cell]);
        }
      }
    }
  }

  /** For each variable of the factor, sums the table times the other variables' messages. The sums lie in the array returned. */
  sumFactor(f: number): Float64Array {
    const { toFactor, fresh, running, tuple, sizes } = this;
    const { zero, one, add, multiply } = this.semiring;
    const { scope, cells } = this.factors[f];
    const links = this.linksOfFactor[f];
    const last = scope.length - 1;
    fresh.fill(zero, links[0], links[last] + sizes[scope[last]]);
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] !== zero) {
        running[0] = cells[cell];
        for (let at = 0; at < last; at++)
          running[at + 1] = multiply(running[at], toFactor[links[at] + tuple[at]]);
        let after = one;
        for (let at = last; at >= 0; at--) {
          const entry = links[at] + tuple[at];
          fresh[entry] = add(fresh[entry], multiply(running[at], after));
          after = multiply(after, toFactor[entry]);
        }
      }
      for (let at = last; at >= 0 && ++tuple[at] === sizes[scope[at]]; at--) tuple[at] = 0;
    }
    return fresh;
  }

  /** Normalises and damps one of the sums, and passes it on. Returns how far it is from the last message. */
  private deliver(f: number, at: number, damping: number): number {
    const { fresh, toVariable } = this;
    const { zero, add, larger = add, divide, mix, distance } = this.semiring;
    const x = this.factors[f].scope[at];
    const start = this.linksOfFactor[f][at];
    const end = start + this.sizes[x];
    let scale = zero;
    for (let cell = start; cell < end; cell++) scale = larger(scale, fresh[cell]);
    let moved = 0;
    for (let cell = start; cell < end; cell++) {
      const value =
        divide === undefined || scale === zero ? fresh[cell] : bounded(divide(fresh[cell], scale));
      const old = toVariable[cell];
      if (value === old) continue;
      // A zero is a proof that the value is impossible. It is never damped, and it is always news.
      const isProof = value === zero;
      const gap = isProof ? Infinity : (distance?.(value, old) ?? Math.abs(value - old));
      moved = Math.max(moved, gap, Number.MIN_VALUE);
      const isDamped = damping > 0 && mix !== undefined && !isProof;
      toVariable[cell] = isDamped ? mix(value, old, damping) : value;
      this.variableHasNews[x] = 1;
      if (isDamped) this.factorHasNews[f] = 1;
    }
    return moved;
  }
}
