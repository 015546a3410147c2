import { type Cells, JOB_WORDS, type Kernels } from "./kernels.ts";

/** The twin of assembly/min-plus.ts: the same results, with no WebAssembly. */
export class PlainKernels implements Kernels {
  private readonly words: Int32Array;
  private readonly cells: Cells;

  constructor(words: Int32Array, cells: Cells) {
    this.words = words;
    this.cells = cells;
  }

  gather(jobs: number, count: number): void {
    const { words, cells } = this;
    for (let job = jobs; job < jobs + count * JOB_WORDS; job += JOB_WORDS) {
      const inbox = words[job + 1];
      const outbox = words[job + 2];
      const width = words[job + 4];
      const end = words[job + 5] * width;
      for (let column = 0; column < width; column++) {
        // Two passes, since subtracting one message from the total would fail on Infinity.
        let before = cells[words[job] + column];
        for (let at = column; at < end; at += width) {
          cells[outbox + at] = before;
          before += cells[inbox + at];
        }
        cells[words[job + 3] + column] = before;
        let after = 0;
        for (let at = end - width + column; at >= 0; at -= width) {
          cells[outbox + at] += after;
          after += cells[inbox + at];
        }
      }
    }
  }

  send(jobs: number, count: number, scratch: number, top: number, normalise: boolean): boolean {
    const { words, cells } = this;
    let changed = false;
    for (let job = jobs; job < jobs + count * JOB_WORDS; job += JOB_WORDS) {
      const base = words[job + 2];
      const message = words[job + 3];
      const width = words[job + 4];
      let least = Infinity;
      for (let column = 0; column < width; column++) {
        const isRemoved = cells[base + column] === Infinity;
        const cost = isRemoved
          ? Infinity
          : this.minPlus(words[job] + column, words[job + 1], words[job + 5], width);
        cells[scratch + column] = cost;
        if (cost < least) least = cost;
      }
      if (!normalise) least = 0;
      for (let column = 0; column < width; column++) {
        const shifted = cells[scratch + column] - least;
        const cost = shifted < top ? shifted : Infinity;
        if (cost !== cells[message + column]) changed = true;
        cells[message + column] = cost;
      }
    }
    return changed;
  }

  private minPlus(column: number, vector: number, rows: number, width: number): number {
    const { cells } = this;
    let least = Infinity;
    for (let row = 0, at = column; row < rows; row++, at += width) {
      const cost = cells[vector + row] + cells[at];
      if (cost < least) least = cost;
    }
    return least;
  }
}
