import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { catalogueEntry, readCatalogued } from "../../src/instances/catalogue.ts";
import { DATA } from "../support/cli.ts";

const PUBLISHED = readFileSync("data/published/gantan-2011.csv", "utf8");

describe.skipIf(DATA === undefined)("Gantan's Table 6.7", () => {
  it.each(["graph07", "graph12", "scen09"])("leaves out the fixed variables of %s", async (name) => {
    const { domainSizes } = await readCatalogued(catalogueEntry(name), DATA);
    const withChoice = domainSizes.filter((size) => size > 1).length;
    expect(withChoice).toBeLessThan(domainSizes.length);
    expect(PUBLISHED).toContain(`Table 6.7,${name},,,variables,${withChoice}\n`);
  });
});
