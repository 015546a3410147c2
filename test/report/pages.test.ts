import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { writeAssets, writePage } from "../../src/report/page.ts";
import { launchChromium } from "../support/browser.ts";
import { isInstalled, workspace } from "../support/cli.ts";

it("reads no specification from outside the results folder", () => {
  const space = workspace({ "own.vl.json": { text: "private" }, "results/in.vl.json": { text: "public" } });
  symlinkSync(space.path("own.vl.json"), space.path("results/link.vl.json"));
  const sources = ["../own.svg", "%2E%2E/own.svg", space.path("own.svg"), "link.svg", "in.svg"];
  space.write("results/page.md", sources.map((source) => `![a](${source})`).join("\n\n"));
  writePage(space.path("results"), space.path("results/page.md"));
  expect(space.read("results/page.html")).toContain("public");
  expect(space.read("results/page.html")).not.toContain("private");
});

it.skipIf(!isInstalled("chromium"))("lets no chart in a page reach a server or run a script", async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.end("[]");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}/chart`;
  // These go straight to the page, so that its own guards are tested.
  const charts = [
    { mark: "point", encoding: { tooltip: [{ field: "image" }], href: { value: url } } },
    { layer: [{ mark: "point", data: { url } }] },
    { mark: { type: "image", url, width: 9, height: 9 } },
    { mark: "point", usermeta: { embedOptions: { config: url, patch: url, loader: {}, actions: true } } },
    {
      mark: { type: "point", fill: `url(${url}#a)`, cursor: `url(${url}), auto` },
      background: `url(${url})`,
    },
    {
      mark: "point",
      params: [{ name: "p", bind: { input: "image", src: url, onerror: "document.title='run'" } }],
    },
  ];
  const space = workspace({
    "page.md": `# Page\n\n${charts.map((_, at) => `![a](${at}.svg)`).join("\n\n")}`,
  });
  for (const [at, chart] of charts.entries())
    space.write(`${at}.vl.json`, { ...chart, data: { values: [{ image: url }] } });
  writeAssets(space.root);

  const browser = await launchChromium();
  const page = await browser.newPage();
  const address = pathToFileURL(writePage(space.root, space.path("page.md"))).href;
  await page.goto(address);
  await expect.poll(() => page.locator(".chart svg.marks").count(), { timeout: 10_000 }).toBe(charts.length);
  await page.locator(".mark-symbol path").first().click({ force: true });
  expect(await page.locator("#vg-tooltip-element").textContent()).toBe(`image${url}`);
  await page.waitForLoadState("networkidle");
  expect([page.url(), await page.title(), asked]).toEqual([address, "Page", []]);
  // The server can be reached, so the silence above is the page's doing.
  await page.goto(url);
  expect(asked).toContain("/chart");
});
