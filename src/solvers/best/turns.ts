import type { Network } from "../../model/network.ts";
import { countTuples } from "../../model/tuples.ts";
import type { Run } from "../run/run.ts";
import type { Structure } from "../structure/structure.ts";
import { Decomposition } from "./decomposition.ts";
import { LocalSearch } from "./local-search.ts";
import { MainSearch } from "./main-search.ts";
import type { BestOptions } from "./options.ts";
import { Probing } from "./probing.ts";

// Work is shared out in checks, not in seconds, so that a run is the same on every machine.
// A turn's length is in the checks of elimination, which all take about as long.
const FIRST_TURN = 5e5;
/** When decomposition leads, the search sits out its first round and all shorter turns, since even compiling the search takes longer. */
const HEAD_START = 2e7;
const PROBING_SHARE = 0.15;
/** What it takes to turn a wide table into a hidden variable, for each tuple up to a limit. */
const CHECKS_PER_WIDE_CELL = 1000;
const MOST_BOXES = 1000;
/** A probe starts by copying the tables, which must be a small part of its share. */
const LEAST_PROBE_PER_CELL = 20;

/** How the work is split, and how fast turns grow. Elimination starts afresh in each turn, so it wants fewer of them. */
const WHEN_SEARCH_LEADS = { search: 1, decomposition: 0.05, growth: 2 };
const WHEN_DECOMPOSITION_LEADS = { search: 0.12, decomposition: 1, growth: 4 };

/**
 * Branch and bound under EDAC, and elimination along a tree decomposition, in turns that grow until one of them finishes.
 * If the bounds come to rule out most values, it stops and returns true, so that the structure can be simplified again.
 */
export function takeTurns(run: Run, options: BestOptions, structure?: Structure): boolean {
  const search = new SearchWithBounds(run, options);
  const decomposition = structure && options.elimination ? new Decomposition(structure, options) : undefined;
  for (let turn = FIRST_TURN; run.lowerBound < run.upperBound; ) {
    const shares = decomposition?.leadsIn(turn) ? WHEN_DECOMPOSITION_LEADS : WHEN_SEARCH_LEADS;
    if (decomposition?.advance(shares.decomposition * turn)) return true;
    const waits = shares === WHEN_DECOMPOSITION_LEADS && (turn < HEAD_START || !decomposition?.hasPlayed);
    if (run.lowerBound >= run.upperBound || (!waits && search.advance(shares.search * turn))) break;
    turn *= shares.growth;
  }
  return false;
}

/** The main search, with local search for upper bounds and probing for lower ones. */
class SearchWithBounds {
  private readonly run: Run;
  private readonly options: BestOptions;
  private readonly main: MainSearch;
  private readonly speed: number;
  private local?: LocalSearch;
  private probing?: Probing;
  private credit = 0;
  private leastTurn: number;

  constructor(run: Run, options: BestOptions) {
    this.run = run;
    this.options = options;
    this.main = new MainSearch(run, options);
    this.speed = speedOfSearch(run.network);
    const { wide, domainSizes } = run.network;
    const wideCells = wide.reduce(
      (sum, { scope }) => sum + Math.min(MOST_BOXES, countTuples(domainSizes, scope)),
      0,
    );
    this.leastTurn = FIRST_TURN + CHECKS_PER_WIDE_CELL * wideCells;
  }

  /** Returns whether the search has finished. */
  advance(share: number): boolean {
    const { run, options, main } = this;
    // Shares are saved up until they pay for setting the search up.
    this.credit += share;
    if (this.credit < this.leastTurn) return false;
    this.leastTurn = 0;
    const turn = this.credit;
    const checks = turn * this.speed;
    this.credit = 0;
    if (options.localSearch && this.local === undefined) {
      this.local = new LocalSearch(run, options);
      if (run.solution === undefined) this.local.restart();
    }
    if (main.search(run.checks + checks)) return true;
    this.local?.follow(Math.max(checks, 2 * turn));
    if (options.probing && main.isDense) this.probe(PROBING_SHARE * checks);
    return false;
  }

  private probe(checks: number): void {
    if (checks < LEAST_PROBE_PER_CELL * this.run.network.tables.length || this.run.solution === undefined)
      return;
    this.probing ??= new Probing(this.run, this.options);
    this.probing.advance(checks);
  }
}

/** About how many checks the search makes in the time of one of elimination's. Its vectors pay off on large tables. */
function speedOfSearch({ domainSizes, edges, wide }: Network): number {
  const [cellsOfHiddenEdge, overheadOfTable, cellsAtOnce] = [16, 25, 10];
  const total = edges.reduce(
    (sum, { x, y }) => sum + domainSizes[x] * domainSizes[y],
    cellsOfHiddenEdge * (wide.length + 1),
  );
  const cells = total / (edges.length + wide.length + 1);
  return cells / (overheadOfTable + cells / cellsAtOnce);
}
