import type { Structure } from "../structure/structure.ts";
import { Descent } from "./descent.ts";
import type { BestOptions } from "./options.ts";
import { searchUnderRisingLimits } from "./rising-limits.ts";
import { RootBound } from "./root-bound.ts";

/** Of each round. A round that keeps the last one's tables gives their shares to the search. */
const SHARES = { costShifting: 0.1, orders: 0.06, miniBuckets: 0.35, conditioning: 0.12, search: 0.55 };
/** What setting a round up costs. A shorter round is put off, and so is one that is not twice the last. */
const SETTING_UP = { checksPerCell: 8, checksPerTable: 2000 };
/** Russian dolls gain more from what they have cached than from larger tables, until those can be this much larger. */
const GROWTH_FOR_DOLLS = 25;

/** Mini-buckets hold too few variables to be of use when tables are larger than this on average. */
const MOST_CELLS_PER_TABLE = 400;
/** An elimination this small takes a fraction of a second, so little is lost if search would have been quicker. */
const FEW_TUPLES = 2 ** 24;
/** Exact elimination fits into a turn that has this many checks for each of its tuples. */
const TURN_PER_TUPLE = 7;

const MOST_MEGABYTES = 1024;
const LEAST_MEGABYTES = 16;
const MEGABYTES_OF_PROCESS = 150;
/** What a table's records take in the graph, the tree, the plan and the search together. */
const MEGABYTES_PER_TABLE = 0.002;
/** Of the remaining memory. The rest is room for garbage and for the main search. */
const MEMORY_SHARES = { messages: 0.35, cache: 0.24, solutions: 0.12 };
/** Sums of multiples of this grain are exact, while costs stay below the limit. */
const FINE = { grain: 2 ** -6, largestCost: 2 ** 44 };

/** A bucket tree, and perhaps a search with the tables that guide it. */
interface Stage {
  readonly hasSearch: boolean;
  /** Rounds up to this length keep it. */
  readonly lastsUntil: number;
}

/** Rounds of mini-bucket elimination and AND/OR search, each with a better order, larger tables and more time. */
export class Decomposition {
  hasPlayed = false;
  private readonly structure: Structure;
  private readonly options: BestOptions;
  private readonly descent: Descent;
  private readonly bytes: number;
  private readonly hasSmallTables: boolean;
  /** Cost shifting would leave no value neutral, so it is Russian dolls or a root bound. */
  private readonly hasDolls: boolean;
  private readonly rootBound?: RootBound;
  /** What exact elimination would go through. It is infinite while there is no order. */
  private tuples = Infinity;
  private stage?: Stage;
  /** Of the last plan, as a guide to the next, or 0. */
  private tuplesPerCheck = 0;
  private credit = 0;
  private leastRound: number;

  constructor(structure: Structure, options: BestOptions) {
    const { run, kernels } = structure;
    const [cells, tables] = [kernels.countCells(), kernels.countTables()];
    this.structure = structure;
    this.options = options;
    this.descent = new Descent(structure);
    const megabytes =
      Math.min(MOST_MEGABYTES, run.memoryMb) - MEGABYTES_OF_PROCESS - MEGABYTES_PER_TABLE * tables;
    this.bytes = 2 ** 20 * Math.max(LEAST_MEGABYTES, megabytes);
    this.hasSmallTables = cells < MOST_CELLS_PER_TABLE * tables;
    this.hasDolls = options.russianDolls && Boolean(kernels.startDolls());
    if (options.costShifting && !this.hasDolls) this.rootBound = new RootBound(structure);
    this.leastRound = SETTING_UP.checksPerCell * cells + SETTING_UP.checksPerTable * tables;
    kernels.startOrders();
  }

  /**
   * Whether it is likelier than the main search to finish first. It is when exact elimination is within reach, or
   * when tables are small and the graph is narrow: elimination costs less than enumerating a quarter of the variables.
   * On a graph too wide for any order, it leads for as long as cost shifting gains.
   */
  leadsIn(turn: number): boolean {
    const { run, kernels } = this.structure;
    if (this.hasSmallTables) this.tuples = kernels.improveOrder(0);
    const { tuples, hasSmallTables } = this;
    if (tuples === Infinity) return hasSmallTables && this.rootBound?.isGaining === true;
    // Square roots are rounded alike on every machine, which other powers are not.
    const quarter = run.network.domainSizes.reduce(
      (product, size) => product * Math.sqrt(Math.sqrt(size)),
      1,
    );
    return TURN_PER_TUPLE * tuples <= turn || (hasSmallTables && tuples < Math.max(quarter, FEW_TUPLES));
  }

  /** Saves up the checks until they are enough for a round. Returns whether so many values are ruled out that it pays to simplify again. */
  advance(checks: number): boolean {
    this.credit += checks;
    const round = this.credit;
    if (round < this.leastRound) return false;
    this.credit = 0;
    this.hasPlayed = true;
    this.leastRound = 2 * round;
    return this.playRound(round);
  }

  /** Does about that many checks' work, and returns what `advance` does. */
  playRound(round: number): boolean {
    const { structure, options } = this;
    const { run, kernels } = structure;
    const keepsStage = round <= (this.stage?.lastsUntil ?? 0);
    if (!keepsStage) {
      this.tuples = kernels.improveOrder(options.orderSearch ? SHARES.orders * round : 0);
      // With no order there are no mini-buckets, so cost shifting takes their place.
      const isAlone = this.tuples === Infinity;
      const share = isAlone ? SHARES.miniBuckets : SHARES.costShifting;
      const isMostlyForbidden = this.rootBound?.improve(share * round, isAlone);
      if (run.lowerBound >= run.upperBound) return false;
      if (isMostlyForbidden && options.simplification) return true;
      this.stage = isAlone ? undefined : this.newStage(round);
    }
    if (this.stage === undefined) return false;
    const { hasSearch } = this.stage;
    if (hasSearch) {
      kernels.followEstimates();
      structure.offer();
    }
    if (options.conditioning) this.descent.advance(SHARES.conditioning * round);
    if (!hasSearch || run.lowerBound >= run.upperBound) return false;
    const end = run.checks + round * (keepsStage ? 1 - SHARES.conditioning : SHARES.search);
    if (!this.hasDolls || kernels.advanceDolls(end - run.checks)) searchUnderRisingLimits(structure, end);
    return false;
  }

  private newStage(round: number): Stage {
    const { run, kernels } = this.structure;
    kernels.buildTree();
    const cells = Math.floor((MEMORY_SHARES.messages * this.bytes) / Float64Array.BYTES_PER_ELEMENT);
    const tuplesPerCheck = kernels.planMiniBuckets(SHARES.miniBuckets * round, cells, this.tuplesPerCheck);
    if (tuplesPerCheck === 0) return { hasSearch: false, lastsUntil: 0 };
    this.tuplesPerCheck = tuplesPerCheck;
    const grain = run.upperBound < FINE.largestCost ? FINE.grain : 1;
    const { cache, solutions } = MEMORY_SHARES;
    run.proveBound(kernels.startSearch(grain, cache * this.bytes, solutions * this.bytes));
    const fillsMemory = 2 * kernels.plannedCells() > cells;
    return {
      hasSearch: true,
      lastsUntil: fillsMemory ? Infinity : this.hasDolls ? GROWTH_FOR_DOLLS * round : 0,
    };
  }
}
