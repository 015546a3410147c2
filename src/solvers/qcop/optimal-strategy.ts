// One member of WIN, the set of optimal strategies (Mak 2011, section 5.1).
//
// WIN keeps every tie, and an earlier block's objective chooses among them. So a subgame returns one optimal
// strategy for each outcome that an earlier objective can tell apart, and not just the first that it finds.
import { InputError } from "../../model/input-error.ts";
import { LimitReached } from "../run/run.ts";
import { type Branch, blockOf, type Condition, type Move, type Problem, type Strategy } from "./prefix.ts";

export interface QcopLimits {
  /** Values tried. */
  readonly nodes?: number;
  /** Wall-clock seconds. */
  readonly seconds?: number;
  /** The most moves in a strategy, and the most tied strategies of one subgame. A larger problem is refused. */
  readonly moves?: number;
}

/** A move takes about 200 bytes. */
const MOST_MOVES = 1_000_000;
const STEPS_PER_CLOCK_READING = 1024;

interface Candidate {
  readonly strategy: Strategy | null;
  readonly moves: number;
}

/** Replies to the first moves of a universal block. It is a linked list, so that ties share their earlier branches. */
interface Replies {
  /** By aggregate. */
  readonly totals: readonly number[];
  readonly moves: number;
  readonly last?: { readonly branch: Branch; readonly before: Replies };
}

export class StrategySearch {
  nodes = 0;
  private steps = 0;
  private readonly prefix: Problem["prefix"];
  private readonly nodeLimit: number;
  private readonly mostMoves: number;
  private readonly deadline: number;
  private readonly assignment = new Map<string, unknown>();
  /** By block and then by variable: the conditions that rule a move out once that variable is set. */
  private readonly filters: Condition[][][];
  /** By universal block: the parts of the goal that each of its moves must meet. */
  private readonly demands: Condition[][];
  /** By block: the names, set there or later, that an earlier objective depends on. */
  private readonly watched: string[][] = [[]];

  constructor({ prefix, goal }: Problem, { nodes, seconds, moves }: QcopLimits) {
    this.prefix = prefix;
    this.nodeLimit = nodes ?? Infinity;
    this.mostMoves = moves ?? MOST_MOVES;
    this.deadline = performance.now() + 1000 * (seconds ?? Infinity);
    this.filters = prefix.map(({ variables }) => variables.map(() => []));
    this.demands = prefix.map(() => []);
    for (const [at, { restrictions, objective, aggregates, quantifier }] of prefix.entries()) {
      for (const restriction of restrictions) this.addFilter(at, restriction);
      const names =
        quantifier === "exists"
          ? [...this.watched[at], ...(objective === undefined ? [] : [objective.of])]
          : aggregates.filter(({ name }) => this.watched[at].includes(name)).map(({ of }) => of);
      this.watched.push([...new Set(names)].filter((name) => blockOf(prefix, name) > at));
    }
    // A universal block with no move left loses, whatever the goal says. So the goal waits for the last that could have none.
    const earliest = prefix.findLastIndex(
      ({ quantifier, restrictions }) => quantifier === "forall" && restrictions.length > 0,
    );
    for (const condition of goal) {
      const at = Math.max(0, earliest, ...condition.scope.map((name) => blockOf(prefix, name)));
      if (prefix[at].quantifier === "exists") this.addFilter(at, condition);
      else this.demands[at].push(condition);
    }
  }

  /** Null if no strategy wins. */
  optimalStrategy(): Strategy | null {
    return this.win(0)[0]?.strategy ?? null;
  }

  private addFilter(at: number, condition: Condition): void {
    const last = this.prefix[at].variables.findLastIndex(({ name }) => condition.scope.includes(name));
    this.filters[at][Math.max(0, last)].push(condition);
  }

  private win(at: number): Candidate[] {
    if (at === this.prefix.length) return [{ strategy: null, moves: 0 }];
    return this.prefix[at].quantifier === "exists" ? this.winExists(at) : this.winForall(at);
  }

  private winExists(at: number): Candidate[] {
    const { objective } = this.prefix[at];
    const watched = this.watched[at];
    const sign = objective?.direction === "max" ? -1 : 1;
    const tied = new Map<string, Candidate>();
    let best = Infinity;
    for (const move of this.movesOf(at)) {
      for (const rest of this.win(at + 1)) {
        const score = objective === undefined ? 0 : sign * this.valueIn(rest.strategy, objective.of);
        if (score > best) continue;
        if (score < best) tied.clear();
        best = score;
        const outcome = watched.map((name) => this.valueIn(rest.strategy, name)).join();
        if (tied.has(outcome)) continue;
        const moves = rest.moves + 1;
        tied.set(outcome, { strategy: { quantifier: "exists", move, next: rest.strategy }, moves });
        this.checkRoom(at, moves, tied.size);
      }
      if (tied.size > 0 && objective === undefined && watched.length === 0) break;
    }
    return [...tied.values()];
  }

  /**
   * Slip: the print glues any strategy under a move that the restriction forbids, and then aggregates over all
   * scenarios. Its prose and Example 21 aggregate once for each allowed move, and so does this.
   */
  private winForall(at: number): Candidate[] {
    const { aggregates } = this.prefix[at];
    const isWatched = aggregates.map(({ name }) => this.watched[at].includes(name));
    let tied: Replies[] = [{ totals: aggregates.map(({ fn }) => fn.neutral), moves: 0 }];
    for (const move of this.movesOf(at)) {
      if (!this.demands[at].every(({ holds }) => holds(this.assignment))) return [];
      const extended = new Map<string, Replies>();
      for (const { strategy: next, moves: below } of this.win(at + 1)) {
        const values = aggregates.map(({ of }) => this.valueIn(next, of));
        for (const before of tied) {
          this.step();
          const totals = aggregates.map(({ fn }, index) => fn.combine(before.totals[index], values[index]));
          const outcome = totals.filter((_, index) => isWatched[index]).join();
          if (extended.has(outcome)) continue;
          const moves = before.moves + 1 + below;
          extended.set(outcome, { totals, moves, last: { branch: { move, next }, before } });
          this.checkRoom(at, moves, extended.size);
        }
      }
      if (extended.size === 0) return [];
      tied = [...extended.values()];
    }
    return tied.map((replies) => {
      const branches: Branch[] = [];
      for (let { last } = replies; last !== undefined; last = last.before.last) branches.push(last.branch);
      const totals = Object.fromEntries(aggregates.map(({ name }, index) => [name, replies.totals[index]]));
      return {
        strategy: { quantifier: "forall", aggregates: totals, branches: branches.reverse() },
        moves: replies.moves,
      };
    });
  }

  /** The block's moves that pass its filters. While one is yielded, the assignment holds it. */
  private *movesOf(at: number): Generator<Move> {
    const { variables } = this.prefix[at];
    const { assignment } = this;
    const tried = variables.map(() => 0);
    for (let depth = 0; depth >= 0; ) {
      const { name, values } = variables[depth];
      if (tried[depth] === values.length) {
        tried[depth--] = 0;
        continue;
      }
      if (this.nodes >= this.nodeLimit) throw new LimitReached("nodes");
      this.nodes++;
      this.step();
      assignment.set(name, values[tried[depth]++]);
      if (!this.filters[at][depth].every(({ holds }) => holds(assignment))) continue;
      if (depth + 1 < variables.length) depth++;
      else yield Object.fromEntries(variables.map((each) => [each.name, assignment.get(each.name)]));
    }
  }

  /** A name's value, when `rest` follows the moves in the assignment. */
  private valueIn(rest: Strategy | null, name: string): number {
    let node = rest;
    for (; node?.quantifier === "exists"; node = node.next)
      if (Object.hasOwn(node.move, name)) return node.move[name] as number;
    if (node !== null && Object.hasOwn(node.aggregates, name)) return node.aggregates[name];
    return this.assignment.get(name) as number;
  }

  private step(): void {
    if (this.steps++ % STEPS_PER_CLOCK_READING === 0 && performance.now() >= this.deadline)
      throw new LimitReached("seconds");
  }

  private checkRoom(at: number, moves: number, ties: number): void {
    if (moves <= this.mostMoves && ties <= this.mostMoves) return;
    const most = this.mostMoves.toLocaleString("en");
    const cause =
      moves > this.mostMoves
        ? `a strategy from here on has over ${most} moves, which is too large to hold. Restrict the universal blocks`
        : `over ${most} strategies tie here, which is too many to hold. Give the later blocks objectives`;
    const names = this.prefix[at].variables.map(({ name }) => name).join(", ");
    throw new InputError(`${cause}, or raise limits.moves`, `the block of ${names}`);
  }
}
