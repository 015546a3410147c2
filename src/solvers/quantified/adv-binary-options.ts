import { z } from "zod";

/** The open readings of ADVBinary (Mak 2011, section 5.3.4). */
export const advBinaryOptions = z.strictObject({
  reading: z
    .enum(["with-unary", "printed"])
    .default("with-unary")
    .describe("whether a neighbour's unary costs count"),
  quantifier: z
    .enum(["neighbour", "own"])
    .default("neighbour")
    .describe("whose quantifier picks a neighbour's reply"),
});
