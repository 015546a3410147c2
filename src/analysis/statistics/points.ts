import { type Ends, firstPositions, groupsOf, isRising, type Positions, type Sample } from "./sample.ts";
import { FEWEST_PROBLEMS } from "./types.ts";

/** A point is the average of one problem's observations, or of those at one x. */
export interface Points extends Ends {
  /** Problems are numbered from 0, and the points of one problem are neighbours. */
  readonly problem: readonly number[];
  /** It is NaN for a problem that spans cells. */
  readonly cell: readonly number[];
  readonly x: readonly number[];
  readonly under?: Ends;
}

/** Sums are rounded differently in different orders, so observations are always taken in this one. */
function inOrder({ problem, x, low, high, under }: Sample): Positions {
  const columns = [problem, x, low, high, under?.low, under?.high].filter((column) => column !== undefined);
  return firstPositions(problem.length).sort((one, other) => {
    for (const column of columns)
      if (column[one] !== column[other]) return column[one] < column[other] ? -1 : 1;
    return 0;
  });
}

/** Averages each problem's values, so that it counts once however often it was run. */
export function pointsOf(sample: Sample, alongX: boolean): Points {
  const xs = (alongX ? sample.x : undefined) ?? sample.low.map(() => 0);
  if (isRising(sample.problem)) {
    const { low, high, cell, under } = sample;
    return { low, high, problem: firstPositions(low.length), cell, x: xs, under };
  }
  const sorted = inOrder(sample);
  /** Where each point's observations start among the sorted ones, and then where the last one's end. */
  const starts: number[] = [];
  const [problem, cell, x]: number[][] = [[], [], []];
  let problems = 0;
  for (let place = 0; place < sorted.length; place++) {
    const at = sorted[place];
    const isNewProblem = place === 0 || sample.problem[at] !== sample.problem[sorted[place - 1]];
    if (isNewProblem) problems++;
    if (isNewProblem || xs[at] !== x[x.length - 1]) {
      starts.push(place);
      problem.push(problems - 1);
      cell.push(sample.cell[at]);
      x.push(xs[at]);
    } else if (sample.cell[at] !== cell[cell.length - 1]) cell[cell.length - 1] = Number.NaN;
  }
  starts.push(sorted.length);
  const averaged = (values: readonly number[]): number[] => {
    const means: number[] = [];
    for (let point = 0; point < x.length; point++) {
      let total = 0;
      for (let place = starts[point]; place < starts[point + 1]; place++) total += values[sorted[place]];
      means.push(total / (starts[point + 1] - starts[point]));
    }
    return means;
  };
  const { low, high, under } = sample;
  const averagedUnder = under && { low: averaged(under.low), high: averaged(under.high) };
  return { low: averaged(low), high: averaged(high), problem, cell, x, under: averagedUnder };
}

export function problemsAmong({ problem }: Points): number {
  return problem[problem.length - 1] + 1;
}

/** Groups of problems that were drawn separately. Each lists the positions of its problems. */
export type Strata = readonly Positions[];

export function oneStratum(problems: number): Strata {
  return [firstPositions(problems)];
}

/** Groups points by their keys, unless one is NaN or a group is too small to show its own spread. */
export function strataBy(keys: readonly number[], repeats: number): Strata | undefined {
  if (keys.includes(Number.NaN)) return undefined;
  const strata = groupsOf(keys);
  return strata.every(({ length }) => length >= FEWEST_PROBLEMS * repeats) ? strata : undefined;
}

/** The experiment fixes its cells, so the differences between them are not chance. */
export function cellsOf({ cell }: Points, repeats: number): Strata {
  return strataBy(cell, repeats) ?? oneStratum(cell.length);
}
