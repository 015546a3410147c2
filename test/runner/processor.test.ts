import { expect, it } from "vitest";
import { withGeneration } from "../../src/runner/processor.ts";

const cpuInfo = (family, model) =>
  `processor\t: 0\ncpu family\t: ${family}\nmodel\t\t: ${model}\nmodel name\t: Some chip\n`;

it("tells apart the generations that share a brand's name", () => {
  expect(withGeneration("AMD EPYC", cpuInfo(25, 1))).toBe("AMD EPYC (family 25, model 1)");
  expect(withGeneration("Intel(R) Xeon(R) CPU @ 2.20GHz", cpuInfo(6, 79))).toContain("(family 6, model 79)");
});

it("keeps a name that has a model number, or of which Linux says no more", () => {
  expect(withGeneration("AMD EPYC 7B13", cpuInfo(25, 1))).toBe("AMD EPYC 7B13");
  expect(withGeneration("Apple M2", "")).toBe("Apple M2");
});
