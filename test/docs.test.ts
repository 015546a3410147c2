// Runs what the README and docs/ show. A block whose first line is a comment with a file name is that file. Commands
// in `sh` blocks are run, and those in `console` blocks, which need a network, a cluster or hours, are only parsed.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { buildSync } from "esbuild";
import MarkdownIt from "markdown-it";
import { expect, it } from "vitest";
import { createProgram } from "../src/cli/program.ts";
import { SIZE_LIMITS } from "../src/model/size-limits.ts";
import { anchorOf } from "../src/report/text.ts";
import { SOLVERS } from "../src/solvers/registry.ts";
import { literal } from "../src/store/sql-text.ts";
import { HAS_SHELL, MAIN, workspace } from "./support/cli.ts";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const tokensOf = (page) => new MarkdownIt().parse(readFileSync(page, "utf8"), {});

function asShell(line) {
  return line
    .replace(/^npm ci && /, "")
    .replace(/^npm run exp( --)?/, "softarc run")
    .replace(/^npm run softarc --/, "softarc")
    .replace(/^npm run (sql|figures)( --)?/, "softarc $1")
    .replace(/\s+#.*/, "");
}

/** The whole reference is slow to import, and .ci/run does that once. These are the experiments that the pages query. */
async function copyPartOfReference(space) {
  mkdirSync(space.path("results"));
  const database = await DuckDBInstance.create();
  const connection = await database.connect();
  await connection.run(`
    copy (from 'results/reference.parquet' where experiment in ('chapter4', 'chapter5/maxcsp'))
    to ${literal(space.path("results/reference.parquet"))}`);
  connection.closeSync();
  database.closeSync();
}

// The walk-through needs more than softarc, and has its own test.
it.for(PAGES.filter((page) => page !== "docs/walkthrough.md"))(
  "runs the commands and examples of %s",
  async (page, { skip }) => {
    skip(!HAS_SHELL, "it needs sh");
    const isSlow = /^(softarc (run|import) |npm .*run exp)/m.test(readFileSync(page, "utf8"));
    skip(
      isSlow && process.env.SOFTARC_TEST_DOCS === undefined,
      "it runs whole experiments, so it needs SOFTARC_TEST_DOCS",
    );
    const space = workspace({ "package.json": { type: "module" } });
    mkdirSync(space.path("node_modules"));
    symlinkSync(resolve("."), space.path("node_modules/softarc"));
    cpSync("examples", space.path("examples"), { recursive: true });
    if (isSlow) await copyPartOfReference(space);

    for (const { type, info, content } of tokensOf(page)) {
      if (type !== "fence") continue;
      const file = content.match(/^(?:#|\/\/|<!--) ([\w-]+\.\w+)/)?.[1];
      if (file !== undefined) space.write(file, content);
      const printed = [...content.matchAll(/console\.log.*; \/\/ (.*)/g)]
        .map((match) => `${match[1]}\n`)
        .join("");
      if (printed !== "") {
        buildSync({ entryPoints: [space.path(file)], outfile: space.path("example.js") });
        expect(await space.exec(process.execPath, "example.js")).toMatchObject({
          status: 0,
          stdout: printed,
        });
      }
      const commands = content
        .split("\n")
        .map((line) => asShell(line.replace(/^\$ /, "")))
        .filter((line) => line.startsWith("softarc "));
      for (const command of commands) {
        if (info === "console") expectToParse(command);
        if (info !== "sh") continue;
        // The bundled experiments run in their smoke profile.
        const quick = /^softarc run chapter\d$/.test(command) ? `${command} --profile smoke` : command;
        const ended = await space.exec(
          "sh",
          "-c",
          `softarc() { "${process.execPath}" "${MAIN}" "$@"; }; ${quick}`,
        );
        expect([command, ended.status], ended.stderr).toEqual([command, 0]);
      }
    }
  },
);

function expectToParse(command) {
  const program = createProgram();
  const disarm = (parent) =>
    parent.commands.map((child) => (child.commands.length > 0 ? disarm(child) : child.action(() => {})));
  disarm(program);
  expect(() => program.parse(command.match(/"[^"]*"|\S+/g).slice(1), { from: "user" })).not.toThrow();
}

it("links only to files and headings that exist", () => {
  for (const page of PAGES) {
    const targets = tokensOf(page)
      .flatMap(({ children }) => children ?? [])
      .flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? []);
    for (const [path, anchor] of targets.map((target) => target.split("#"))) {
      const file = path === "" ? page : join(dirname(page), path);
      expect([page, file, existsSync(file)]).toEqual([page, file, true]);
      if (anchor !== undefined)
        expect(
          readFileSync(file, "utf8")
            .match(/^#+ .*/gm)
            .map((line) => anchorOf(line.replace(/^#+/, ""))),
        ).toContain(anchor);
    }
  }
});

it("names every solver and size limit", () => {
  for (const name of Object.keys(SOLVERS))
    expect(readFileSync("docs/solvers.md", "utf8")).toContain(`\`${name}\``);
  for (const limit of Object.values(SIZE_LIMITS))
    expect(readFileSync("docs/formats.md", "utf8")).toContain(`| ${limit.toLocaleString("en")} |`);
});
