// The lock's own networks. They use no generator, so that a generator's revision excuses no solver.
import { NetworkBuilder } from "../../src/model/builder.ts";
import { FORBIDDEN, type Network, type Quantifier } from "../../src/model/network.ts";

/** Park and Miller's generator of whole numbers below a bound. */
export function stream(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

interface Shape {
  readonly n: number;
  readonly d: number;
  /** The percentage of pairs that have a function. */
  readonly density?: number;
  /** Only variables this close in index are joined, which bounds the tree width. */
  readonly band?: number;
  readonly scale?: number;
  readonly isHard?: boolean;
  readonly arities?: readonly number[];
  readonly hasSum?: boolean;
  readonly quantifiers?: readonly Quantifier[];
}

function random(shape: Shape): Network {
  const { n, d, density = 60, band = n, scale = 1, isHard, arities = [], hasSum, quantifiers } = shape;
  const below = stream(1000 * n + d);
  const builder = new NetworkBuilder(new Array(n).fill(d));
  const add = (scope: number[]): void => {
    const cost = (): number =>
      isHard && scope.length > 1 && below(5) === 0 ? FORBIDDEN : below(10) * scale + below(2);
    builder.addTable(scope, Array.from({ length: d ** scope.length }, cost));
  };
  for (let x = 0; x < n; x++) {
    add([x]);
    for (let y = x + 1; y < n && y <= x + band; y++) if (below(100) < density) add([x, y]);
  }
  for (const [first, arity] of arities.entries()) add(Array.from({ length: arity }, (_, at) => first + at));
  if (hasSum) builder.addSum([0, 2, 4], d - 1);
  return builder.build({ quantifiers });
}

function clauses(): Network {
  const below = stream(7);
  const builder = new NetworkBuilder(new Array(12).fill(2));
  for (let clause = 0; clause < 90; clause++) {
    const first = below(4);
    const scope = [first, first + 1 + below(4), first + 5 + below(4)].slice(below(2));
    builder.addTuples(
      scope,
      0,
      scope.map(() => below(2)),
      [1 + below(3)],
    );
  }
  return builder.build();
}

/** Each pair of values costs 0 or 1. */
function maxCsp(): Network {
  const below = stream(11);
  const builder = new NetworkBuilder(new Array(8).fill(4));
  for (let x = 0; x < 8; x++)
    for (let y = 0; y < x; y++)
      builder.addTable(
        [y, x],
        Array.from({ length: 16 }, () => below(2)),
      );
  return builder.build();
}

/** Four pigeons in three holes. */
function infeasible(): Network {
  const builder = new NetworkBuilder([3, 3, 3, 3]);
  const differ = Array.from({ length: 9 }, (_, cell) => (cell % 4 === 0 ? FORBIDDEN : 0));
  for (let x = 0; x < 4; x++) for (let y = 0; y < x; y++) builder.addTable([y, x], differ);
  return builder.build();
}

const TURNS: Quantifier[] = ["min", "max"];

/** Every solver meets these. */
export const NETWORKS: Readonly<Record<string, Network>> = {
  soft: random({ n: 8, d: 4 }),
  hard: random({ n: 7, d: 5, isHard: true }),
  clauses: clauses(),
  "max-csp": maxCsp(),
  infeasible: infeasible(),
  wide: random({ n: 6, d: 3, arities: [3, 4], hasSum: true }),
  // Past 2^22 the kernels need double precision, past 2^34 VAC's fractions get coarse, and past 2^48 extensions
  // have no room.
  "large costs": random({ n: 6, d: 4, scale: 2 ** 24 }),
  "larger costs": random({ n: 6, d: 3, scale: 2 ** 32 }),
  "largest extended costs": random({ n: 6, d: 3, scale: 1.5 * 2 ** 40 }),
  "huge costs": random({ n: 6, d: 3, scale: 2 ** 45 }),
  game: random({ n: 6, d: 3, hasSum: true, quantifiers: TURNS }),
  "huge game": random({ n: 6, d: 3, scale: 2 ** 45, quantifiers: TURNS }),
};

/** Only large domains are split. */
export const LARGE_DOMAINS: Network = random({ n: 5, d: 13, density: 80 });

function veryWide(): Network {
  const below = stream(5);
  const scope = [...new Array(11).keys()];
  const builder = new NetworkBuilder(scope.map(() => 4));
  for (const x of scope.slice(1))
    builder.addTable(
      [x - 1, x],
      Array.from({ length: 16 }, () => below(10)),
    );
  return builder
    .addTuples(
      scope,
      5,
      [...scope, ...scope].map(() => below(4)),
      [0, 9],
    )
    .build();
}

/** One function has too many tuples for a mini-bucket or a hidden variable. */
export const VERY_WIDE: Network = veryWide();

/** `best` turns to its other methods only after millions of checks. */
export const LONG_NETWORKS: Readonly<Record<string, Network>> = {
  long: random({ n: 40, d: 12, density: 30 }),
  "long and narrow": random({ n: 90, d: 5, density: 100, band: 4 }),
  "long and wide": random({ n: 30, d: 6, density: 40, arities: [3, 3, 3], hasSum: true }),
};
