import { Costs, FORBIDDEN, lesser, Table } from "./factor-graph";
import { without } from "./lists";

/** Larger tables are not tried. */
const MOST_CELLS = 1024;
/** A cell of the second part that may still be anything. Costs are never negative. */
const FREE: f64 = -1;

/** Both parts are held at the table's own cells, in those where the variable that they lack has its first value. */
const least = new StaticArray<f64>(MOST_CELLS);
const rest = new StaticArray<f64>(MOST_CELLS);

/**
 * Splits a table into two that add up to it, of which the first lacks one of its variables and the second another
 * (Favier, de Givry, Legarra and Schiex 2011). Those two variables then need not be neighbours. Null if there are no such parts.
 */
export function splitTable(table: Table, domainSizes: i32[]): Table[] | null {
  const scope = table.scope;
  const costs = table.costs;
  if (scope.length < 3 || costs.length > MOST_CELLS) return null;
  for (let one = scope.length - 1; one > 0; one--) {
    const size = domainSizes[scope[one]];
    const stride = table.strideAt(one, domainSizes);
    findLeast(costs, stride, size);
    for (let other = one - 1; other >= 0; other--) {
      const otherSize = domainSizes[scope[other]];
      const otherStride = table.strideAt(other, domainSizes);
      if (!findRest(costs, stride, size, otherStride, otherSize)) continue;
      return [
        new Table(without(scope, scope[one]), packed(least, costs.length, stride, size)),
        new Table(without(scope, scope[other]), packed(rest, costs.length, otherStride, otherSize)),
      ];
    }
  }
  return null;
}

function findLeast(costs: Costs, stride: i32, size: i32): void {
  for (let start = 0; start < costs.length; start += stride * size) {
    for (let first = start; first < start + stride; first++) {
      least[first] = costs[first];
      for (let a = 1; a < size; a++) least[first] = lesser(least[first], costs[first + a * stride]);
    }
  }
}

/** Whether the table, less its least costs over one variable, is the same for every value of the other. */
function findRest(costs: Costs, stride: i32, size: i32, otherStride: i32, otherSize: i32): bool {
  for (let start = 0; start < costs.length; start += otherStride * otherSize) {
    for (let first = start; first < start + otherStride; first++) {
      rest[first] = FREE;
      for (let b = 0; b < otherSize; b++) {
        const cell = first + b * otherStride;
        const part = least[withFirstValue(cell, stride, size)];
        if (part === FORBIDDEN) continue;
        if (rest[first] !== FREE && rest[first] !== costs[cell] - part) return false;
        rest[first] = costs[cell] - part;
      }
    }
  }
  return true;
}

/** The cell of the same tuple, but with the first value of the variable that has this stride and size. */
function withFirstValue(cell: i32, stride: i32, size: i32): i32 {
  return cell - (cell % (stride * size)) + (cell % stride);
}

function packed(spread: Costs, cells: i32, stride: i32, size: i32): Costs {
  const costs = new StaticArray<f64>(cells / size);
  for (let start = 0, to = 0; start < cells; start += stride * size)
    for (let cell = start; cell < start + stride; cell++)
      costs[to++] = spread[cell] === FREE ? 0 : spread[cell];
  return costs;
}
