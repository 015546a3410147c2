import { z } from "zod";
import { count, fraction } from "../model/options.ts";
import { defineGenerator } from "./generator.ts";
import type { Random } from "./random.ts";
import { edgesAtDensity } from "./random-graph.ts";
import { domainSize, uniformBuilder, variableCount } from "./sizes.ts";

export function uniformCosts(cells: number, maxCost: number, random: Random): Float64Array {
  return new Float64Array(cells).map(() => random.below(maxCost + 1));
}

/** Gantan 2011, section 5.3. */
export const uicop = defineGenerator({
  summary: "Random binary networks with uniform integer costs",
  params: z.strictObject({
    n: variableCount,
    d: domainSize,
    density: fraction.describe("share of variable pairs with a constraint"),
    maxCost: count.default(10).describe("each tuple costs from 0 to this"),
  }),
  generate({ n, d, density, maxCost }, random) {
    const builder = uniformBuilder(n, d);
    for (const scope of edgesAtDensity(n, density, random))
      builder.addTable(scope, uniformCosts(d * d, maxCost, random));
    return builder.build({ name: "uicop" });
  },
});
