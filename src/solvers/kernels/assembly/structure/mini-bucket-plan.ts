import { BucketTree } from "./bucket-tree";
import { countTuples, Table } from "./factor-graph";
import { addMissing, emptyLists, without } from "./lists";
import { poll, spend } from "./meter";

/** Planning takes this for each table of a bucket, for each part that it is tried in, and a few times more to sort it. */
const CHECKS_PER_TABLE: f64 = 30;
const PASSES_TO_SORT = 4;
const CHECKS_PER_TUPLE = 3;
const MOST_TRIES = 5;
/** A plan that could be this many times larger is worth planning again. */
const AMPLE_ROOM = 3;
const NO_COSTS = new StaticArray<f64>(0);

/** What a mini-bucket sends up the tree: the least sum of its inputs over its variable. It has no costs until they are worked out. */
export class Message extends Table {
  readonly inputs: Table[];

  constructor(scope: i32[], inputs: Table[]) {
    super(scope, NO_COSTS);
    this.inputs = inputs;
  }
}

/** Dechter and Rish 2003: a bucket is split so that no part goes through more than `mostTuples`, or than one of its tables has. */
export class MiniBucketPlan {
  /** By variable: one message for each of its mini-buckets. */
  readonly sent: Message[][];
  readonly mostTuples: f64;
  /** The cells of all messages. */
  cells: f64 = 0;
  /** About what it takes to work them out. */
  checks: f64 = 0;
  /** Whether no bucket was split. */
  isExact: bool = true;

  constructor(tree: BucketTree, mostTuples: f64) {
    this.sent = emptyLists<Message>(tree.root + 1);
    this.mostTuples = mostTuples;
    const buckets = tree.copyBuckets();
    for (let step = 0; step < tree.order.length; step++) {
      const sender = tree.order[step];
      const parts = partition(buckets[sender], tree.domainSizes, mostTuples);
      spend(CHECKS_PER_TABLE * buckets[sender].length * (parts.length + PASSES_TO_SORT));
      poll();
      if (parts.length > 1) this.isExact = false;
      for (let at = 0; at < parts.length; at++) {
        const part = parts[at];
        const message = new Message(tree.fromRootDown(without(part.joint, sender)), part.inputs);
        this.sent[sender].push(message);
        buckets[tree.bucketOf(message.scope)].push(message);
        this.cells += part.tuples / tree.domainSizes[sender];
        // Matching goes through a split bucket twice.
        this.checks +=
          part.tuples * min(part.inputs.length + 1, CHECKS_PER_TUPLE) * (parts.length > 1 ? 2 : 1);
      }
    }
  }
}

/**
 * A plan within both limits that uses a fair part of them, or null if none is found. Planning is dear, so it starts
 * from a guess at the mini-buckets' size, and corrects that by how far off the plan's work is.
 */
export function planWithin(
  tree: BucketTree,
  checks: f64,
  cells: f64,
  lastTuplesPerCheck: f64,
): MiniBucketPlan | null {
  let found: MiniBucketPlan | null = null;
  let mostTuples =
    lastTuplesPerCheck > 0 ? lastTuplesPerCheck * checks : checks / (CHECKS_PER_TUPLE * tree.order.length);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const plan = new MiniBucketPlan(tree, mostTuples);
    const room = min(checks / plan.checks, cells / plan.cells);
    if (room >= 1) found = plan;
    if (room >= 1 ? plan.isExact || room < AMPLE_ROOM : found !== null || mostTuples < 1) break;
    mostTuples *= room < 1 ? min(room, 0.5) : room;
  }
  return found;
}

/** Some tables of a bucket, and all their variables. */
class Part {
  readonly joint: i32[];
  readonly inputs: Table[];
  tuples: f64;

  constructor(table: Table, domainSizes: i32[]) {
    this.joint = table.scope.slice();
    this.inputs = [table];
    this.tuples = countTuples(domainSizes, table.scope);
  }

  /** What taking the table in would multiply its tuples by. */
  growthWith(table: Table, domainSizes: i32[]): f64 {
    let growth: f64 = 1;
    for (let at = 0; at < table.scope.length; at++)
      if (!this.joint.includes(table.scope[at])) growth *= domainSizes[table.scope[at]];
    return growth;
  }
}

/** The largest tables go first, each into the part that it enlarges least. */
function partition(bucket: Table[], domainSizes: i32[], mostTuples: f64): Part[] {
  const singles: Part[] = [];
  for (let at = 0; at < bucket.length; at++) singles.push(new Part(bucket[at], domainSizes));
  singles.sort((one, other) => i32(Math.sign(other.tuples - one.tuples)));
  const parts: Part[] = [];
  for (let index = 0; index < singles.length; index++) {
    const table = singles[index].inputs[0];
    let chosen: Part | null = null;
    let leastGrowth = f64.POSITIVE_INFINITY;
    for (let at = 0; at < parts.length; at++) {
      const growth = parts[at].growthWith(table, domainSizes);
      if (growth >= leastGrowth || (growth > 1 && growth * parts[at].tuples > mostTuples)) continue;
      chosen = parts[at];
      leastGrowth = growth;
    }
    if (chosen === null) parts.push(singles[index]);
    else {
      addMissing(chosen.joint, table.scope);
      chosen.tuples *= leastGrowth;
      chosen.inputs.push(table);
    }
  }
  return parts;
}
