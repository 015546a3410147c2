// The three benchmarks of Mak 2011, section 5.3.
import { z } from "zod";
import { NetworkBuilder } from "../model/builder.ts";
import type { Quantifier } from "../model/network.ts";
import { count, fraction } from "../model/options.ts";
import { tabulate } from "../model/tuples.ts";
import { defineGenerator } from "./generator.ts";
import type { Random } from "./random.ts";
import { countPairs, pairAt } from "./random-graph.ts";
import { domainSize, uniformBuilder } from "./sizes.ts";
import { uniformCosts } from "./uniform-costs.ts";

const turns = count.max(2000);
const density = fraction.describe("the chance that two variables have a constraint");
const maxCost = count.default(30).describe("each tuple costs from 0 to this");

function edgesByChance(n: number, chance: number, random: Random): [number, number][] {
  const edges: [number, number][] = [];
  for (let pair = 0; pair < countPairs(n); pair++) if (random.next() < chance) edges.push(pairAt(pair));
  return edges;
}

export const randomGame = defineGenerator({
  summary: "Random binary networks in which each variable is min or max at random",
  params: z.strictObject({ n: turns.describe("variables"), d: domainSize, density, maxCost }),
  generate({ n, d, density, maxCost }, random) {
    const builder = uniformBuilder(n, d);
    for (const scope of edgesByChance(n, density, random))
      builder.addTable(scope, uniformCosts(d * d, maxCost, random));
    const quantifiers = Array.from({ length: n }, (): Quantifier => (random.below(2) === 0 ? "min" : "max"));
    return builder.build({ name: "qwcsp", quantifiers });
  },
});

/** The graph is random, so taking its nodes in index order is taking them in a random one. */
export const coloringGame = defineGenerator({
  summary: "Two players number a graph's nodes in turn; the first wants neighbours far apart",
  params: z.strictObject({
    n: turns.describe("nodes"),
    d: domainSize.describe("numbers to choose from"),
    density,
  }),
  generate({ n, d, density }, random) {
    const builder = uniformBuilder(n, d);
    const closeness = tabulate([d, d], ([a, b]) => d - 1 - Math.abs(a - b));
    for (const scope of edgesByChance(n, density, random)) builder.addTable(scope, closeness);
    return builder.build({ name: "coloring", quantifiers: ["min", "max"] });
  },
});

/** Each activity gets 0 to N − 1 units. With the printed 1 to N, no row of Table 5.3 would be feasible. */
export const allocation = defineGenerator({
  summary: "Share resources among activities, after which an adversary picks the cost functions",
  params: z.strictObject({
    activities: turns.max(1999).describe("the thesis's t"),
    resources: domainSize.describe("its N"),
    scenarios: domainSize.describe("its s"),
    maxCost,
  }),
  generate({ activities, resources, scenarios, maxCost }, random) {
    const shares = Array.from({ length: activities }, (_, x) => x);
    const builder = new NetworkBuilder([...shares.map(() => resources), scenarios]).addSum(shares, resources);
    for (const x of shares)
      builder.addTable([x, activities], uniformCosts(resources * scenarios, maxCost, random));
    return builder.build({
      name: "allocation",
      quantifiers: [...shares.map((): Quantifier => "min"), "max"],
    });
  },
});
