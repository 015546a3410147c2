import { z } from "zod";
import type { NetworkBuilder } from "../model/builder.ts";
import { count } from "../model/options.ts";
import { defineGenerator, type GeneratorContext } from "./generator.ts";
import { Random } from "./random.ts";
import { countPairs, randomEdges } from "./random-graph.ts";
import { domainSize, uniformBuilder, variableCount } from "./sizes.ts";

const shape = z.strictObject({
  n: variableCount,
  d: domainSize,
  e: z
    .union([z.int().min(0), z.enum(["sparse", "dense", "complete"])])
    .describe("constraints; or 2.5n, n(n−1)/8, or all pairs"),
  t: z
    .union([z.int().min(0), z.enum(["loose", "tight"])])
    .describe("forbidden pairs in each; or t°, or ¾d² + ¼t°"),
  sample: count.default(50).describe("the instances on which t° is measured"),
});

type Class = z.output<typeof shape>;

function edgeCount({ n, e }: Class): number {
  return typeof e === "number"
    ? e
    : Math.round({ sparse: 2.5 * n, dense: countPairs(n) / 4, complete: countPairs(n) }[e]);
}

/** Each constraint has a stream of its own, so a higher t only adds forbidden pairs to the same instance. */
function draw(params: Class, t: number, random: Random): NetworkBuilder {
  const { n, d } = params;
  const builder = uniformBuilder(n, d);
  for (const scope of randomEdges(n, edgeCount(params), random)) {
    const costs = new Float64Array(d * d);
    for (const cell of new Random(random.next()).sample(t, d * d)) costs[cell] = 1;
    builder.addTable(scope, costs);
  }
  return builder;
}

/** t°: the lowest tightness at which no instance of the sample is satisfiable. The sample is the loose class itself. */
function criticalTightness(params: Class, context: GeneratorContext): number {
  const loose: Class = { ...params, t: "loose" };
  return context.remember(JSON.stringify([loose.n, loose.d, loose.e, loose.sample]), () => {
    let t = 0;
    for (let replicate = 1; replicate <= params.sample; replicate++) {
      while (context.isFeasible(draw(params, t, context.streamOf(loose, replicate)).build({ upperBound: 1 })))
        t++;
    }
    return t;
  });
}

/** Larrosa and Schiex 2004, section 7.1. */
export const maxcsp = defineGenerator({
  summary: "Random Max-CSPs of the class ⟨n, d, e, t⟩",
  params: shape
    .refine((params) => edgeCount(params) <= countPairs(params.n), {
      message: "there are more constraints than pairs of variables",
      path: ["e"],
    })
    .refine(({ d, t }) => typeof t !== "number" || t <= d * d, {
      message: "t must be at most d²",
      path: ["t"],
    })
    .refine((params) => typeof params.t === "number" || edgeCount(params) > 0, {
      message: "with no constraints there is no t°",
      path: ["t"],
    }),
  generate(params, random, context) {
    let { t } = params;
    if (typeof t !== "number") {
      const critical = criticalTightness(params, context);
      context.record("critical_t", critical);
      // Larrosa and Schiex, section 7.1, call t° loose, and ¾d² + ¼t° tight.
      t = t === "loose" ? critical : Math.round(0.75 * params.d ** 2 + 0.25 * critical);
    }
    context.record("t", t);
    return draw(params, t, random).build({ name: "maxcsp" });
  },
});
