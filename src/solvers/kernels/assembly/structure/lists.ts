/** Stands where there is no variable, value or place. */
export const NONE = -1;

export function emptyLists<T>(count: i32): T[][] {
  const lists = new Array<T[]>(count);
  for (let at = 0; at < count; at++) lists[at] = [] as T[];
  return lists;
}

export function filled<T>(length: i32, value: T): StaticArray<T> {
  return new StaticArray<T>(length).fill(value);
}

/** A copy with one more item at its end. */
export function followedBy<T>(list: T[], last: T): T[] {
  const longer = new Array<T>(list.length + 1);
  for (let at = 0; at < list.length; at++) longer[at] = list[at];
  longer[list.length] = last;
  return longer;
}

/** A copy without that item. */
export function without(list: i32[], item: i32): i32[] {
  const rest: i32[] = [];
  for (let at = 0; at < list.length; at++) if (list[at] !== item) rest.push(list[at]);
  return rest;
}

/** Adds to the list each of the items that it lacks. */
export function addMissing(list: i32[], items: i32[]): void {
  for (let at = 0; at < items.length; at++) if (!list.includes(items[at])) list.push(items[at]);
}

export function inIncreasingOrder(list: i32[]): i32[] {
  return list.slice().sort();
}

/** AssemblyScript has no closures, so the comparison finds its keys here. */
class Sorting {
  keys: StaticArray<i32> = new StaticArray<i32>(0);
}
const sorting = new Sorting();

/** A copy in which the item with the least key comes first. */
export function sortedBy(list: i32[], keys: StaticArray<i32>): i32[] {
  sorting.keys = keys;
  return list.slice().sort((x, y) => sorting.keys[x] - sorting.keys[y]);
}

export function startsWith(list: i32[], start: i32[]): bool {
  for (let at = 0; at < start.length; at++) if (list[at] !== start[at]) return false;
  return true;
}

/** A first-in, first-out queue of the numbers below a limit, which holds none twice. */
export class WorkList {
  length: i32 = 0;
  private readonly ring: StaticArray<i32>;
  private readonly isWaiting: StaticArray<bool>;
  private head: i32 = 0;

  constructor(limit: i32) {
    this.ring = new StaticArray<i32>(limit);
    this.isWaiting = new StaticArray<bool>(limit);
  }

  add(item: i32): void {
    if (this.isWaiting[item]) return;
    this.isWaiting[item] = true;
    this.ring[(this.head + this.length++) % this.ring.length] = item;
  }

  take(): i32 {
    const item = this.ring[this.head];
    this.head = (this.head + 1) % this.ring.length;
    this.length--;
    this.isWaiting[item] = false;
    return item;
  }
}
