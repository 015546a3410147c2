// What the built commands cost on one experiment, in a store of about 46,000 runs and in one of half a million.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "simple-statistics";

const LARGE_STORE_RUNS = 500_000;
const REFERENCE = "results/reference.parquet";
const PRINT_PEAK =
  "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

function softarc(results: string, ...args: string[]): { seconds: number; megabytes: number } {
  const start = performance.now();
  const words = ["--import", PRINT_PEAK, "dist/cli/main.js", ...args, "--results", results];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(stdout.trim().split("\n").at(-1)) / 1024,
  };
}

const shown = ({ seconds, megabytes }: ReturnType<typeof softarc>): string =>
  `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;

const folder = mkdtempSync(join(tmpdir(), "softarc-"));
try {
  const [small, large, file] = ["small", "large", "large.parquet"].map((name) => join(folder, name));
  const some = `from '${REFERENCE}' where experiment similar to '(chapter[45]|qwcsp|tutorial).*'`;
  softarc(small, "sql", some, "--out", file);
  console.log(
    `import of ${Math.round(statSync(file).size / 1e6)} MB: ${shown(softarc(small, "import", file))}`,
  );
  // The same runs, and then copies of them under other names and ids.
  const other = (column: string): string =>
    `if(copy = 0, ${column}, left(md5(${column} || copy), 16)) as ${column}`;
  const copies = `select original.* replace (${other("run_id")}, ${other("plan_id")}, ${other("experiment")})
    from (${some}) as original, (select range as copy from range(20))
    where copy < ${LARGE_STORE_RUNS} / (select count(*) ${some})`;
  softarc(small, "sql", copies, "--out", file);
  console.log(
    `import of ${Math.round(statSync(file).size / 1e6)} MB: ${shown(softarc(large, "import", file))}`,
  );
  const commands = [
    ["run", "chapter4"],
    ["claims", "chapter4"],
    [
      "sql",
      "select solver, avg(checks), count(*) filter (solved) from runs where experiment = 'chapter4' group by solver",
    ],
  ];
  for (const args of commands) {
    for (const results of [small, large]) softarc(results, ...args);
    const rounds = Array.from({ length: 5 }, () =>
      [small, large].map((results) => softarc(results, ...args)),
    );
    const [inSmall, inLarge] = [0, 1].map((store) => ({
      seconds: median(rounds.map((round) => round[store].seconds)),
      megabytes: median(rounds.map((round) => round[store].megabytes)),
    }));
    const ratios = [inLarge.seconds / inSmall.seconds, inLarge.megabytes / inSmall.megabytes].map((ratio) =>
      ratio.toFixed(2),
    );
    console.log(
      `${args[0]}: ${shown(inSmall)}; in the large store ${shown(inLarge)}; ratios ${ratios.join(" and ")}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
