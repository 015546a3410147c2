import type { Job } from "../../experiment/plan.ts";
import { type Queue, withoutRuns } from "./queue.ts";

/** One task's dealings with the queue. It claims a piece only when it has nothing else to do. */
export class Claimant {
  private readonly queue: Queue;
  private readonly task: number;
  private readonly held: Set<string>;
  /** Every piece before this place is claimed. */
  private place = 0;
  private isFresh = true;

  constructor(queue: Queue, task: number) {
    this.queue = queue;
    this.task = task;
    this.held = new Set(queue.enrol(task));
  }

  /** The runs that are this task's, done or not. A requeued task starts with some. */
  jobs(): Job[] {
    return [...this.held].flatMap((name) => this.queue.keptOf(name));
  }

  /**
   * Claims a piece, and returns its runs, or none if nothing is left. A piece that another task had no time for is
   * best taken by a task that has all its time before it, so older tasks leave it to the last.
   */
  next(): readonly Job[] {
    const name = this.isFresh
      ? (this.claimHandedBack() ?? this.claimInOrder())
      : (this.claimInOrder() ?? this.claimHandedBack());
    this.isFresh = false;
    if (name === undefined) return [];
    this.held.add(name);
    return this.queue.piece(name);
  }

  /** Leaves the runs that are not done to the other tasks. Returns the names of the new pieces. */
  handBack(done: ReadonlySet<string>): string[] {
    return [...this.held].flatMap(
      (name) => this.queue.handBack(name, withoutRuns(this.queue.keptOf(name), done)) ?? [],
    );
  }

  private claimHandedBack(): string | undefined {
    return this.queue.handedBack().find((name) => !this.queue.isClaimed(name) && this.claim(name));
  }

  private claimInOrder(): string | undefined {
    for (this.skipClaimed(); this.place < this.queue.length; this.skipClaimed()) {
      const name = String(this.place++);
      if (this.claim(name)) return name;
    }
    return undefined;
  }

  private claim(name: string): boolean {
    return !this.held.has(name) && this.queue.claim(name, this.task);
  }

  /** Pieces are claimed in order, so bisection finds the first free one, even for a task that starts very late. */
  private skipClaimed(): void {
    let free = this.queue.length;
    while (this.place < free) {
      const middle = Math.floor((this.place + free) / 2);
      if (this.queue.isClaimed(String(middle))) this.place = middle + 1;
      else free = middle;
    }
  }
}
