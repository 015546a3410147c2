import type { Network } from "../../model/network.ts";

/** The arc from the edge's x to its y. The arc back has the next number, so the two differ only in their last bit. */
export function forwardArc(edge: number): number {
  return 2 * edge;
}

/** The arc on the same edge that points the other way. */
export function reverse(arc: number): number {
  return arc ^ 1;
}

export function edgeOf(arc: number): number {
  return arc >> 1;
}

/**
 * The constraint graph. Each edge gives two arcs, one in each direction. An arc sees the edge's table
 * with a row for each value of its source, and a column for each value of its target.
 */
export class Arcs {
  readonly count: number;
  readonly target: Int32Array;
  /** Where the arc's table starts in `tables`. */
  readonly table: Int32Array;
  /** The length of the arc's rows. */
  readonly columns: Int32Array;
  /** Read-only: what has been moved out of a row is kept in `State.moved`. */
  readonly tables: Float64Array;
  /** Row `a` of the arc is number `firstRow[arc] + a` among the rows of all arcs. */
  readonly firstRow: Int32Array;
  readonly rowCount: number;
  /** The arcs from `x` start at `from[first[x]]`. The first `degree[x]` lead to unassigned variables. */
  readonly from: Int32Array;
  readonly first: Int32Array;
  readonly degree: Int32Array;
  /** Where each arc is in `from`. */
  readonly position: Int32Array;

  /** Every cost is multiplied by `scale`. */
  constructor({ domainSizes, edges, tables }: Network, scale: number) {
    this.count = 2 * edges.length;
    this.target = new Int32Array(this.count);
    this.table = new Int32Array(this.count);
    this.columns = new Int32Array(this.count);
    this.firstRow = new Int32Array(this.count);
    this.from = new Int32Array(this.count);
    this.position = new Int32Array(this.count);
    this.first = new Int32Array(domainSizes.length + 1);
    this.degree = new Int32Array(domainSizes.length);
    this.tables = new Float64Array(2 * tables.length);

    const isCopied = new Set<number>();
    edges.forEach(({ x, y, table }, edge) => {
      const rows = domainSizes[x];
      const columns = domainSizes[y];
      const forward = 2 * table;
      const backward = forward + rows * columns;
      this.define(forwardArc(edge), y, forward, columns);
      this.define(reverse(forwardArc(edge)), x, backward, rows);
      if (isCopied.has(table)) return;
      isCopied.add(table);
      for (let a = 0; a < rows; a++) {
        for (let b = 0; b < columns; b++) {
          const cost = scale * tables[table + a * columns + b];
          this.tables[forward + a * columns + b] = cost;
          this.tables[backward + b * rows + a] = cost;
        }
      }
    });

    for (let x = 0; x < domainSizes.length; x++) this.first[x + 1] += this.first[x];
    for (let arc = 0; arc < this.count; arc++) {
      const x = this.source(arc);
      this.position[arc] = this.first[x] + this.degree[x]++;
      this.from[this.position[arc]] = arc;
    }
    let rowCount = 0;
    for (const arc of this.from) {
      this.firstRow[arc] = rowCount;
      rowCount += domainSizes[this.source(arc)];
    }
    this.rowCount = rowCount;
  }

  source(arc: number): number {
    return this.target[reverse(arc)];
  }

  /** The length of the arc's columns, which is the size of its source's first domain. */
  rows(arc: number): number {
    return this.columns[reverse(arc)];
  }

  /** Column `b` of the arc is row `b` of its reverse, so it is number `firstColumn(arc) + b` among all rows. */
  firstColumn(arc: number): number {
    return this.firstRow[reverse(arc)];
  }

  /** The arcs from `x` to unassigned variables lie in `from`, from `first[x]` up to this place. */
  futureEnd(x: number): number {
    return this.first[x] + this.degree[x];
  }

  /** Hides `x` from its unassigned neighbours. Its own list still leads to them. */
  detach(x: number): void {
    const { from, position } = this;
    for (let at = this.first[x]; at < this.futureEnd(x); at++) {
      const back = reverse(from[at]);
      const y = this.target[from[at]];
      const last = this.first[y] + --this.degree[y];
      const swapped = from[last];
      from[position[back]] = swapped;
      position[swapped] = position[back];
      from[last] = back;
      position[back] = last;
    }
  }

  /** Undoes the latest `detach`, which was of `x`. */
  attach(x: number): void {
    for (let at = this.first[x]; at < this.futureEnd(x); at++) this.degree[this.target[this.from[at]]]++;
  }

  private define(arc: number, target: number, table: number, columns: number): void {
    this.target[arc] = target;
    this.table[arc] = table;
    this.columns[arc] = columns;
    this.first[target + 1]++;
  }
}
