import type { Random } from "./random.ts";

/**
 * A uniformly random Latin square, row by row, from Jacobson and Matthews's chain (1996). The square is
 * a cube of 0s with one 1 in each line. A move adds ±1 to the corners of a box, and may leave one −1.
 */
export function randomLatinSquare(order: number, random: Random): number[] {
  const strides = [order * order, order, 1];
  const cube = new Int8Array(order ** 3);
  for (let cell = 0; cell < order * order; cell++)
    cube[cell * order + ((Math.floor(cell / order) + cell) % order)] = 1;

  /** The step along an axis from `point` to a 1. The lines through a −1 have two, and one is drawn. */
  const stepToOne = (point: number, stride: number): number => {
    const start = point - (Math.floor(point / stride) % order) * stride;
    let toPass = cube[point] < 0 ? random.below(2) : 0;
    let at = start;
    while (cube[at] !== 1 || toPass-- > 0) at += stride;
    return at - point;
  };

  // Only proper squares count as steps. Stopping at the first one after a fixed number of moves is biased.
  // Order 2 has two squares and alternates between them, so the count is odd or even at random.
  for (let steps = order === 1 ? 0 : order ** 3 + random.below(2); steps > 0; steps--) {
    let point = random.below(cube.length);
    while (cube[point] !== 0) point = random.below(cube.length);
    do {
      const [row, column, symbol] = strides.map((stride) => stepToOne(point, stride));
      for (const step of [0, row + column, row + symbol, column + symbol]) cube[point + step]++;
      for (const step of [row, column, symbol, row + column + symbol]) cube[point + step]--;
      point += row + column + symbol;
    } while (cube[point] < 0);
  }
  return Array.from({ length: order * order }, (_, cell) => cube.indexOf(1, cell * order) - cell * order);
}
