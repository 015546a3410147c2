import { z } from "zod";
import { fraction } from "../model/options.ts";
import { defineGenerator } from "./generator.ts";
import { edgesAtDensity } from "./random-graph.ts";
import { domainSize, uniformBuilder, variableCount } from "./sizes.ts";

/** Gantan 2011, section 4.2. Crowding the forbidden pairs into few rows makes some values plainly worse. */
export const skewed = defineGenerator({
  summary: "Random Max-CSPs in which some constraints crowd their forbidden pairs into few rows",
  params: z.strictObject({
    n: variableCount,
    d: domainSize,
    density: fraction.describe("share of variable pairs with a constraint"),
    tightness: fraction.describe("share of each constraint's pairs that cost 1"),
    skew: fraction.default(1 / 3).describe("share of constraints that are crowded"),
    crowds: z
      .enum(["first", "second"])
      .default("first")
      .describe("which variable of the pair has the crowded values"),
  }),
  generate({ n, d, density, tightness, skew, crowds }, random) {
    const builder = uniformBuilder(n, d);
    const edges = edgesAtDensity(n, density, random);
    const forbidden = Math.round(tightness * d * d);
    edges.forEach((scope, index) => {
      const isCrowded = index < Math.round(skew * edges.length);
      const rows = random.sample(isCrowded ? Math.ceil(forbidden / d) : d, d);
      const costs = new Float64Array(d * d);
      for (const cell of random.sample(forbidden, rows.length * d))
        costs[rows[Math.floor(cell / d)] * d + (cell % d)] = 1;
      builder.addTable(isCrowded && crowds === "second" ? scope.toReversed() : scope, costs);
    });
    return builder.build({ name: "skewed" });
  },
});
