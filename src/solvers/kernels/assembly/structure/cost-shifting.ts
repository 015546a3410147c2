import { Costs, FactorGraph, FORBIDDEN, largestOf, lesser, Table } from "./factor-graph";
import { emptyLists } from "./lists";
import { poll, spend } from "./meter";

const CHECKS_PER_LINK = 30;

/** A table of two or more variables, as one of them sees it. */
class Link {
  readonly costs: Costs;
  /** Whether the table has a variable with a lower number, and one with a higher. */
  hasEarlier: bool = false;
  hasLater: bool = false;
  private readonly size: i32;
  private readonly stride: i32;

  constructor(table: Table, place: i32, domainSizes: i32[]) {
    const x = table.scope[place];
    this.costs = table.costs;
    this.size = domainSizes[x];
    this.stride = table.strideAt(place, domainSizes);
    for (let at = 0; at < table.scope.length; at++) {
      if (table.scope[at] < x) this.hasEarlier = true;
      if (table.scope[at] > x) this.hasLater = true;
    }
  }

  /** The least cost of the tuples in which its variable has the value `a`. */
  leastWith(a: i32): f64 {
    const costs = this.costs;
    const stride = this.stride;
    let least = FORBIDDEN;
    for (let start = a * stride, step = this.size * stride, end = costs.length; start < end; start += step)
      for (let cell = start; cell < start + stride; cell++) least = lesser(least, costs[cell]);
    return least;
  }

  /** Adds the amount to the tuples in which its variable has the value `a`. */
  add(a: i32, amount: f64): void {
    if (amount === 0) return;
    const costs = this.costs;
    const stride = this.stride;
    for (let start = a * stride, step = this.size * stride, end = costs.length; start < end; start += step)
      for (let cell = start; cell < start + stride; cell++) costs[cell] += amount;
  }
}

/**
 * Raises the lower bound towards that of the linear relaxation, by sweeps to and fro over the variables (sequential
 * reweighted message passing, Kolmogorov 2015). Each variable takes in all that its tables can project, and extends
 * it in equal shares to those that lead onwards. Shares are whole numbers, so every assignment keeps its cost exactly.
 */
export class CostShifting {
  /** No solution costs less. */
  constant: f64;
  private readonly domainSizes: i32[];
  private readonly unary: Costs[] = [];
  private readonly wider: Table[] = [];
  private readonly links: Link[][];
  private readonly amounts: Costs;
  private isForward: bool = true;

  constructor(graph: FactorGraph) {
    const domainSizes = graph.domainSizes;
    this.domainSizes = domainSizes;
    this.constant = graph.constant;
    this.links = emptyLists<Link>(domainSizes.length);
    this.amounts = new StaticArray<f64>(largestOf(domainSizes));
    for (let x = 0; x < domainSizes.length; x++) this.unary.push(new StaticArray<f64>(domainSizes[x]));
    for (let index = 0; index < graph.tables.length; index++) {
      const scope = graph.tables[index].scope;
      const costs = graph.tables[index].costs;
      if (scope.length === 1) {
        for (let a = 0; a < costs.length; a++) this.unary[scope[0]][a] += costs[a];
        continue;
      }
      const copy = new Table(scope, costs.slice<Costs>());
      this.wider.push(copy);
      for (let at = 0; at < scope.length; at++) this.links[scope[at]].push(new Link(copy, at, domainSizes));
    }
  }

  /** The costs as they now stand, until the next sweep. Each value that would bring the cost to `upperBound` is forbidden. */
  graphBelow(upperBound: f64): FactorGraph {
    const tables: Table[] = [];
    for (let x = 0; x < this.unary.length; x++) {
      const costs = this.unary[x].slice<Costs>();
      for (let a = 0; a < costs.length; a++) {
        let bound = this.constant + costs[a];
        for (let at = 0; at < this.links[x].length && bound < upperBound; at++)
          bound += this.links[x][at].leastWith(a);
        if (bound >= upperBound) costs[a] = FORBIDDEN;
      }
      tables.push(new Table([x], costs));
    }
    return new FactorGraph(this.domainSizes, this.constant, tables.concat(this.wider));
  }

  sweep(): void {
    const count = this.domainSizes.length;
    for (let at = 0; at < count && this.constant < FORBIDDEN; at++) {
      this.visit(this.isForward ? at : count - 1 - at);
      poll();
    }
    this.isForward = !this.isForward;
  }

  private visit(x: i32): void {
    const links = this.links[x];
    const unary = this.unary[x];
    let behind = 0;
    let ahead = 0;
    for (let at = 0; at < links.length; at++) {
      if (this.leadsOn(links[at])) ahead++;
      if (!this.leadsBack(links[at])) continue;
      behind++;
      project(links[at], unary);
    }
    let least = FORBIDDEN;
    for (let a = 0; a < unary.length; a++) least = lesser(least, unary[a]);
    this.constant += least;
    if (least === FORBIDDEN) return;
    const shares = max(max(behind, ahead), 1);
    for (let a = 0; a < unary.length; a++) {
      this.amounts[a] = floor((unary[a] - least) / shares);
      if (unary[a] < FORBIDDEN) unary[a] -= least + this.amounts[a] * ahead;
    }
    for (let at = 0; at < links.length; at++)
      if (this.leadsOn(links[at])) extend(links[at], this.amounts, unary.length);
  }

  private leadsOn(link: Link): bool {
    return this.isForward ? link.hasLater : link.hasEarlier;
  }

  private leadsBack(link: Link): bool {
    return this.isForward ? link.hasEarlier : link.hasLater;
  }
}

/** Moves to each value the least cost of the tuples that have it. */
function project(link: Link, unary: Costs): void {
  for (let a = 0; a < unary.length; a++) {
    const least = link.leastWith(a);
    unary[a] += least;
    if (least < FORBIDDEN) link.add(a, -least);
  }
  spend(CHECKS_PER_LINK + 2 * link.costs.length);
}

function extend(link: Link, amounts: Costs, size: i32): void {
  for (let a = 0; a < size; a++) link.add(a, amounts[a]);
  spend(CHECKS_PER_LINK + link.costs.length);
}
