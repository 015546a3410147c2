import { z } from "zod";
import { count } from "../model/options.ts";
import { tabulate } from "../model/tuples.ts";
import { defineGenerator } from "./generator.ts";
import { randomLatinSquare } from "./latin-square.ts";
import { uniformBuilder } from "./sizes.ts";

/** Gantan 2011, section 6.3. Each broken rule costs 1, and the square that the holes came from costs 0. */
export const qwh = defineGenerator({
  summary: "Quasigroups with holes: a random Latin square with some cells blanked",
  params: z
    .strictObject({
      order: count.max(40).describe("rows of the square"),
      holes: z.int().min(0).describe("blank cells"),
      form: z
        .enum(["natural", "preprocessed"])
        .default("natural")
        .describe("a variable for each cell, or for each hole"),
      hard: z.boolean().default(false).describe("start from upper bound 1, so that no rule may be broken"),
    })
    .refine(({ order, holes }) => holes <= order * order, {
      message: "there are more holes than cells",
      path: ["holes"],
    }),
  generate({ order, holes, form, hard }, random) {
    const square = randomLatinSquare(order, random);
    const blank = new Set(random.sample(holes, square.length));
    const cells = [...square.keys()];
    const variables = form === "natural" ? cells : cells.filter((cell) => blank.has(cell));
    const inLine = (one: number, other: number): boolean =>
      one % order === other % order || Math.floor(one / order) === Math.floor(other / order);

    const builder = uniformBuilder(variables.length, order);
    const differ = tabulate([order, order], ([a, b]) => Number(a === b));
    variables.forEach((cell, x) => {
      if (!blank.has(cell)) builder.addTuples([x], 1, [square[cell]], [0]);
      for (let y = x + 1; y < variables.length; y++)
        if (inLine(cell, variables[y])) builder.addTable([x, y], differ);
      if (form === "natural") return;
      // Forward checking from the filled cells, which have no variables.
      for (const other of cells)
        if (!blank.has(other) && inLine(cell, other)) builder.addTuples([x], 0, [square[other]], [1]);
    });
    return builder.build({ name: "qwh", upperBound: hard ? 1 : undefined });
  },
});
