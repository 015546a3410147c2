import { expect, it } from "vitest";
import { workspace } from "../support/cli.ts";

it("keeps a measurement's Infinity and NaN, from the worker to a verdict and an export", async () => {
  const space = workspace({
    "m.ts": `import { defineMeasurement } from "softarc";
      const measure = (run) => ({ gap: [Number.NaN, Infinity, -Infinity][run.network.domainSizes.length - 4] });
      export const measurements = { gap: defineMeasurement({ summary: "gap", measure }) };`,
    "e.yaml": {
      modules: "./m.ts",
      measure: "gap",
      instances: { generator: "uicop", params: { n: [4, 5, 6], d: 2, density: 0.5 } },
      solvers: ["edac"],
      claims: {
        small: {
          says: "",
          solver: "edac",
          metric: "metrics.gap",
          where: "n < 6",
          mean: { below: 1 },
          exact: true,
        },
      },
    },
  });
  await space.softarc("run", "e.yaml", "--jobs", "1");
  expect(JSON.parse((await space.softarc("claims", "--json")).stdout)).toMatchObject([
    { verdict: "contradicted", estimate: "Infinity", left_out: 1 },
  ]);
  await space.softarc("sql", "from run_history", "--out", "runs.parquet");
  await space.softarc("import", "runs.parquet", "--results", "other");
  const rows = await space.rows("select metrics.gap::double as gap from runs order by instance", "other");
  expect(rows.map(({ gap }) => gap)).toEqual([Number.NaN, Infinity, -Infinity]);
});
