import { FORBIDDEN } from "../../model/network.ts";
import type { Run } from "../run/run.ts";
import { type Gates, NONE } from "./gates.ts";
import { OPEN, SupplyLists } from "./supply-lists.ts";

/** A network restated as uncapacitated facility location, and the way back to its variables. */
export class LocationProblem {
  /** What every solution pays. */
  readonly constant: number;
  /** By warehouse, and positive. One that is free to open, or that has only one allowed value, is not counted. */
  readonly opening: Float64Array;
  readonly lists: SupplyLists;
  private readonly run: Run;
  private readonly gates: Gates;
  private readonly warehouseVariables: number[] = [];
  private readonly storeVariables: number[] = [];
  /** By variable: its number among the warehouses that are left to decide, or NONE. */
  private readonly warehouseOf: Int32Array;
  /** The warehouses that are not counted keep their values here. */
  private readonly assignment: Int32Array;

  constructor(run: Run, gates: Gates) {
    const { domainSizes, firstSlot, unary } = run.network;
    this.run = run;
    this.gates = gates;
    this.warehouseOf = new Int32Array(domainSizes.length).fill(NONE);
    this.assignment = new Int32Array(domainSizes.length);
    this.constant = run.network.constant;
    const opening: number[] = [];
    for (let x = 0; x < domainSizes.length; x++) {
      const closed = gates.closedValue[x];
      if (closed === NONE) {
        this.storeVariables.push(x);
        continue;
      }
      const ifClosed = unary[firstSlot[x] + closed];
      const ifOpen = unary[firstSlot[x] + otherValue(closed)];
      this.constant += Math.min(ifClosed, ifOpen);
      this.assignment[x] = ifOpen <= ifClosed ? otherValue(closed) : closed;
      if (ifOpen <= ifClosed || ifOpen === FORBIDDEN) continue;
      this.warehouseOf[x] = opening.length;
      this.warehouseVariables.push(x);
      opening.push(ifOpen - ifClosed);
    }
    this.opening = Float64Array.from(opening);
    this.lists = new SupplyLists(this.storeVariables.length, unary.length);
    const listedBy = new Int32Array(opening.length).fill(NONE);
    for (let store = 0; store < this.lists.stores; store++) this.list(store, listedBy);
  }

  /** Offers the solution that opens just the warehouses marked OPEN. Each store takes its cheapest allowed value. */
  offer(status: Uint8Array, cost: number): void {
    const { run, assignment } = this;
    if (cost >= run.upperBound) return;
    const { firstSlot, unary } = run.network;
    this.warehouseVariables.forEach((x, warehouse) => {
      const closed = this.gates.closedValue[x];
      assignment[x] = status[warehouse] === OPEN ? otherValue(closed) : closed;
    });
    for (const x of this.storeVariables) {
      let least = FORBIDDEN;
      for (let slot = firstSlot[x]; slot < firstSlot[x + 1]; slot++) {
        if (unary[slot] >= least || !this.isAllowed(slot)) continue;
        least = unary[slot];
        assignment[x] = slot - firstSlot[x];
      }
    }
    run.checks += unary.length;
    run.offer(assignment, cost);
  }

  private isAllowed(slot: number): boolean {
    const needed = this.gates.needs[slot];
    return needed === NONE || this.assignment[needed] !== this.gates.closedValue[needed];
  }

  /** Writes the store's list. `listedBy` holds the last store that listed each warehouse, since once is enough. */
  private list(store: number, listedBy: Int32Array): void {
    const { run, lists, warehouseOf } = this;
    const { firstSlot, unary, top } = run.network;
    const { needs } = this.gates;
    const x = this.storeVariables[store];
    const slots: number[] = [];
    let fallback = top;
    for (let slot = firstSlot[x]; slot < firstSlot[x + 1]; slot++) {
      if (unary[slot] === FORBIDDEN) continue;
      if (this.isAllowed(slot)) fallback = Math.min(fallback, unary[slot]);
      else if (warehouseOf[needs[slot]] !== NONE) slots.push(slot);
    }
    slots.sort((a, b) => (unary[a] < unary[b] ? -1 : +(unary[a] > unary[b])));
    let entry = lists.first[store];
    for (let i = 0; i < slots.length && unary[slots[i]] < fallback; i++) {
      const warehouse = warehouseOf[needs[slots[i]]];
      if (listedBy[warehouse] === store) continue;
      listedBy[warehouse] = store;
      lists.warehouse[entry] = warehouse;
      lists.cost[entry++] = unary[slots[i]];
    }
    lists.first[store + 1] = entry;
    lists.fallback[store] = fallback;
    run.checks += firstSlot[x + 1] - firstSlot[x];
    run.poll();
  }
}

/** A warehouse has the two values 0 and 1. */
function otherValue(a: number): number {
  return 1 - a;
}
