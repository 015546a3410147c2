import { filled, NONE } from "./lists";

/** A binary heap of variables, in which a variable's score can change. */
export class ScoreQueue {
  private readonly heap: StaticArray<i32>;
  /** By variable: its place in the heap, or NONE. */
  private readonly placeOf: StaticArray<i32>;
  private readonly scores: StaticArray<f64>;
  private length: i32 = 0;

  constructor(variables: i32) {
    this.heap = new StaticArray<i32>(variables);
    this.placeOf = filled<i32>(variables, NONE);
    this.scores = new StaticArray<f64>(variables);
  }

  set(x: i32, score: f64): void {
    this.scores[x] = score;
    this.settle(x, this.placeOf[x] === NONE ? this.length++ : this.placeOf[x]);
  }

  takeLeast(): i32 {
    const least = this.heap[0];
    this.settle(this.heap[--this.length], 0);
    this.placeOf[least] = NONE;
    return least;
  }

  /** Moves the gap at `place` up or down the heap until `x` fits into it. */
  private settle(x: i32, place: i32): void {
    const heap = this.heap;
    const scores = this.scores;
    for (; place > 0 && scores[heap[(place - 1) / 2]] > scores[x]; place = (place - 1) / 2)
      this.put(heap[(place - 1) / 2], place);
    for (let child = 2 * place + 1; child < this.length; child = 2 * place + 1) {
      if (child + 1 < this.length && scores[heap[child + 1]] < scores[heap[child]]) child++;
      if (scores[heap[child]] >= scores[x]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(x, place);
  }

  private put(x: i32, place: i32): void {
    this.heap[place] = x;
    this.placeOf[x] = place;
  }
}
