import { z } from "zod";
import { addClause } from "../formats/dimacs.ts";
import { checkSize } from "../model/size-limits.ts";
import { defineGenerator } from "./generator.ts";
import { countPairs, pairAt } from "./random-graph.ts";
import { uniformBuilder, variableCount } from "./sizes.ts";

const shape = z.strictObject({
  n: variableCount,
  m: z.int().min(0).optional().describe("clauses"),
  ratio: z.number().min(0).optional().describe("clauses for each variable, in place of m"),
});

function clauseCount({ n, m, ratio = 0 }: z.output<typeof shape>): number {
  return m ?? Math.round(ratio * n);
}

/** Larrosa and Schiex 2004, section 7.2. */
export const max2sat = defineGenerator({
  summary: "Random Max-2SAT, with no clause twice",
  params: shape
    .refine(({ m, ratio }) => (m === undefined) !== (ratio === undefined), "give exactly one of m, ratio")
    .refine(
      (params) => clauseCount(params) <= 4 * countPairs(params.n),
      "there are not that many distinct clauses",
    ),
  generate(params, random) {
    checkSize("cost functions", clauseCount(params));
    const builder = uniformBuilder(params.n, 2);
    // A clause's number gives its pair of variables, and in its last two bits their signs.
    for (const clause of random.sample(clauseCount(params), 4 * countPairs(params.n))) {
      const isPositive = [clause % 2 === 1, clause % 4 >= 2];
      // Literals are numbered as in DIMACS files: from 1, and negative when negated.
      const literals = pairAt(Math.floor(clause / 4)).map((x, side) => (isPositive[side] ? x + 1 : -(x + 1)));
      addClause(builder, literals, 1);
    }
    return builder.build({ name: "max2sat" });
  },
});
