import { expect, it } from "vitest";
import { SAMPLES } from "../formats/samples.ts";
import { workspace } from "../support/cli.ts";

// Rain, with probability 0.2, always wets the grass. Without rain it is wet a quarter of the time.
const RAIN = "BAYES\n2\n2 2\n2\n1 0\n2 0 1\n2 0.8 0.2\n4 0.75 0.25 0 1\n";

it("conditions on evidence, with the file's unrounded weights, and refuses evidence of weight zero", async () => {
  const space = workspace({ "rain.uai": RAIN, "rain.uai.evid": "1 1 1", "never.evid": "2 0 1 1 0" });
  for (const method of ["exact", "xac"]) {
    const command = ["marginals", "rain.uai", "--method", method, "--precision", "1", "--json"];
    expect(JSON.parse((await space.softarc(...command)).stdout)).toMatchObject({
      logZ: expect.closeTo(Math.log(0.4), 12),
      marginals: [
        [expect.closeTo(0.5, 12), expect.closeTo(0.5, 12)],
        [0, 1],
      ],
    });
    expect(await space.softarc(...command, "--evidence", "never.evid")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the evidence has weight zero"),
    });
  }
});

it("prints costs in the file's units, and a count that no double can hold", async () => {
  const space = workspace({ "a.cfn": SAMPLES["a.cfn"].text, "free.wcnf": "p wcnf 1100 1 9\n9 1 2 0\n" });
  expect((await space.softarc("marginals", "a.cfn")).stdout).toContain("least total cost: -1.75");
  const { stdout } = await space.softarc("marginals", "free.wcnf", "--semiring", "counting", "--json");
  expect(JSON.parse(stdout).exact).toBe(false);
  const digits = String(3n * 2n ** 1098n);
  expect(stdout).toMatch(
    new RegExp(`"total":${digits[0]}\\.${digits.slice(1, 4)}\\d*e\\+${digits.length - 1},`),
  );
});
