// The two problems of Hofstetter and Gralla's tutorial, stated with the library's Model.
import { z } from "zod";
import { Model } from "../model/model.ts";
import { count } from "../model/options.ts";
import { defineGenerator } from "./generator.ts";

const RANGES: Readonly<Record<number, number>> = { 101: 6, 103: 4, 105: 2 };
const FREQUENCIES = [101, 103, 105];
const BASES = ["M", "A", "H", "N", "Y"];
const NEIGHBOURS = [
  ["M", "A"],
  ["M", "Y"],
  ["H", "N"],
];

/** From the trace of section 3.3, as the map is lost. Any H–N up to 2, and M–A and M–Y from 2 to 4, give that trace. */
const DISTANCES = { MA: 3, MH: 5.8, MY: 3, AH: 3.1, AN: 4.3, AY: 5.2, HN: 1, HY: 7.2, NY: 7 };

export const antarctic = defineGenerator({
  summary: "Five Antarctic bases choose radio frequencies, to reach as far as they can",
  params: z.strictObject({
    distance: z.number().min(0).describe("from McMurdo to Neumayer, which the tutorial's text does not give"),
    objective: z
      .enum(["sum", "single"])
      .default("sum")
      .describe("small functions, or one of all five variables"),
  }),
  generate({ distance, objective }) {
    const distances: Record<string, number> = { ...DISTANCES, MN: distance };
    const pairs = BASES.flatMap((one, at) => BASES.slice(at + 1).map((other) => [one, other]));
    const overlap = (pair: string[], one: number, other: number): number =>
      one === other ? Math.max(0, 2 * RANGES[one] - distances[pair.join("")]) : 0;

    const model = new Model<Record<string, number>>({ name: "antarctic", maximise: true, decimals: 3 });
    for (const base of BASES) model.variable(base, base === "M" ? [101] : FREQUENCIES);
    for (const pair of NEIGHBOURS) {
      model.hard(
        pair,
        (one, other) => one !== other && Math.min(RANGES[one], RANGES[other]) >= distances[pair.join("")],
      );
    }
    if (objective === "sum") {
      for (const base of BASES) model.soft([base], (frequency) => RANGES[frequency]);
      for (const pair of pairs) model.soft(pair, (one, other) => -overlap(pair, one, other));
    } else {
      model.soft(BASES, (...chosen) => {
        const of = (base: string): number => chosen[BASES.indexOf(base)];
        const reach = chosen.reduce((sum, frequency) => sum + RANGES[frequency], 0);
        return pairs.reduce((sum, pair) => sum - overlap(pair, of(pair[0]), of(pair[1])), reach);
      });
    }
    return model.toNetwork();
  },
});

/** The range of the random costs. */
const CHEAPEST = 10;
const DEAREST = 50;

export const uwlp = defineGenerator({
  summary: "The tutorial's warehouse location problem, which maximises the negated cost",
  params: z.strictObject({
    n: count.min(2).max(400).describe("variables: half are warehouses, rounded down, and the rest stores"),
    costs: z
      .enum(["random", "linear"])
      .default("random")
      .describe("from 10 to 50; or the pattern of the tutorial's 2 × 2 run"),
  }),
  generate({ n, costs }, random) {
    const costOr = (linear: number): number =>
      costs === "linear" ? linear : CHEAPEST + random.below(DEAREST - CHEAPEST + 1);
    const warehouses = Array.from({ length: Math.floor(n / 2) }, (_, index) => `W${index}`);
    const model = new Model<Record<string, string>>({ name: "uwlp", maximise: true });
    for (const [index, warehouse] of warehouses.entries()) {
      // The linear costs go on from the tutorial's own: 10 and 12 to open, and 19, 21 and 23 to supply.
      const opening = costOr(10 + 2 * index);
      model.variable(warehouse, ["Y", "N"]).soft([warehouse], (open) => (open === "Y" ? -opening : 0));
    }
    for (let index = 0; index < n - warehouses.length; index++) {
      const store = `S${index}`;
      const supply = new Map(
        warehouses.map((warehouse, from) => [warehouse, costOr(19 + 2 * (from + index))]),
      );
      model.variable(store, warehouses).soft([store], (supplier) => -Number(supply.get(supplier)));
      for (const warehouse of warehouses)
        model.hard([warehouse, store], (open, supplier) => open === "Y" || supplier !== warehouse);
    }
    return model.toNetwork();
  },
});
