import { Random } from "../../generators/random.ts";
import { FORBIDDEN } from "../../model/network.ts";
import type { Structure } from "../structure/structure.ts";
import { Annealing } from "./annealing.ts";

/** A neighbourhood's buckets go through 2 to a random power of tuples. Many small ones do as well as a few large ones. */
const POWERS = { least: 6, most: 12 };
/** Choosing a neighbourhood takes about this many checks for each table. */
const CHECKS_PER_TABLE = 250;
/** A turn has at least this many checks for each tuple of a neighbourhood, so that several fit into it. */
const LEAST_CHECKS_PER_TUPLE = 20;
/** After this many neighbourhoods with no gain, it starts again from an annealed solution. */
const PATIENCE = 30;
const ANNEALING_SWEEPS = 100;

/** Upper bounds, from one conditioned elimination after another. */
export class Descent {
  private readonly structure: Structure;
  private readonly random: Random;
  private annealing?: Annealing;
  private assignment?: Int32Array;
  private cost = FORBIDDEN;
  private sinceGain = 0;
  /** The upper bound when it last stopped. */
  private lastBound = FORBIDDEN;

  constructor(structure: Structure) {
    this.structure = structure;
    this.random = new Random(`conditioning ${structure.run.seed}`);
  }

  /** It goes on from where it was, unless another part has found a better solution since. */
  advance(checks: number): void {
    const { structure, random } = this;
    const { run, kernels } = structure;
    const checksPerStep = CHECKS_PER_TABLE * kernels.countTables();
    if (run.solution === undefined || checks < checksPerStep) return;
    if (run.upperBound < this.lastBound) this.moveTo(run.solution);
    for (const end = run.checks + checks; run.checks < end && run.lowerBound < run.upperBound; ) {
      if (this.sinceGain >= PATIENCE) this.restart(run.solution);
      const wanted = 2 ** (POWERS.least + random.below(POWERS.most - POWERS.least + 1));
      const affordable = checks / (LEAST_CHECKS_PER_TUPLE * kernels.countVariables());
      structure.values.set(this.assignment ?? run.solution);
      kernels.condition(Math.min(wanted, Math.max(2 ** POWERS.least, affordable)));
      this.moveTo(structure.assignment);
      run.checks += checksPerStep;
    }
    this.lastBound = run.upperBound;
  }

  private restart(best: Int32Array): void {
    this.annealing ??= new Annealing(this.structure.run);
    this.moveTo(this.annealing.cool(ANNEALING_SWEEPS * this.annealing.checksPerSweep));
    // Annealing may break a hard constraint, and then there is nothing to improve.
    if (this.cost === FORBIDDEN) this.moveTo(best);
    this.sinceGain = 0;
  }

  private moveTo(assignment: Int32Array): void {
    const { run, kernels, values } = this.structure;
    values.set(assignment);
    const cost = kernels.cost();
    this.sinceGain = cost < this.cost ? 0 : this.sinceGain + 1;
    this.assignment = assignment.slice();
    this.cost = cost;
    run.offer(assignment, cost);
  }
}
