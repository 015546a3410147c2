// Lays out the runs of all an experiment's readings. A run that several of them ask for is planned once.
import { canonical } from "./fingerprint.ts";
import type { Parts } from "./parts.ts";
import { type Cell, instancesOf, type PlannedInstance } from "./plan-instances.ts";
import type { PlannedSolver } from "./plan-solvers.ts";

/** The runs that some readings ask for: every solver on every instance. */
export interface Block {
  /** Positions among the plan's readings. */
  readonly readings: readonly number[];
  readonly solvers: readonly PlannedSolver[];
  readonly cells: readonly Cell[];
  readonly seed: number;
}

/** An instance, with the readings that ask for each solver on it. */
export interface Slot {
  readonly instance: PlannedInstance;
  readonly readingsOf: Map<number, readonly number[]>;
}

/** Equal for two solvers that differ at most in options that neither of them heeds. */
function solverKey({ options, ...rest }: PlannedSolver, parts: Parts): string {
  const idle = parts.solvers[rest.use].idleOptions?.(options) ?? [];
  return canonical([
    rest,
    Object.entries(options)
      .filter(([option]) => !idle.includes(option))
      .sort(),
  ]);
}

/** The distinct solvers, and the distinct instances. The first block's come first. `onGrowth` is told how many runs there are so far. */
export function mergeBlocks(
  blocks: readonly Block[],
  parts: Parts,
  onGrowth: (runs: number) => void,
): { solvers: PlannedSolver[]; slots: Slot[] } {
  const solvers: PlannedSolver[] = [];
  const positionOf = new Map<string, number>();
  const slotsOfCell = new Map<string, Slot[]>();
  let runs = 0;
  for (const { readings, cells, seed, ...block } of blocks) {
    const positions = block.solvers.map((solver) => {
      const key = solverKey(solver, parts);
      const position = positionOf.get(key) ?? solvers.push(solver) - 1;
      positionOf.set(key, position);
      return position;
    });
    for (const cell of cells) {
      const key = canonical([cell.source, cell.origin, seed]);
      const slots = slotsOfCell.get(key) ?? [];
      slotsOfCell.set(key, slots);
      if (slots.length < cell.replicates)
        for (const instance of instancesOf(cell, seed).slice(slots.length))
          slots.push({ instance, readingsOf: new Map() });
      for (const { readingsOf } of slots.slice(0, cell.replicates)) {
        runs -= readingsOf.size;
        for (const position of positions)
          readingsOf.set(position, readingsOf.get(position)?.concat(readings) ?? readings);
        runs += readingsOf.size;
      }
    }
    onGrowth(runs);
  }
  return { solvers, slots: [...slotsOfCell.values()].flat() };
}
