import { existsSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { storedStudies } from "../analysis/study.ts";
import { knownExperiments } from "../experiment/locate.ts";
import { readExperiment } from "../experiment/read.ts";
import { PACKAGE_ROOT, writeWhole } from "../instances/files.ts";
import { Notebook, notebookName } from "../report/notebook.ts";
import type { Notice } from "../report/notices.ts";
import { writeAssets, writePage } from "../report/page.ts";
import { type ScoreboardEntry, scoreboardText } from "../report/scoreboard.ts";
import { collectJournals } from "../store/database.ts";
import { Snapshot } from "../store/snapshot.ts";
import { publish } from "./publish.ts";

/** The bundled notebooks, then the user's in ./notebooks-md, then those given. A later one replaces an earlier of its name. */
function findNotebooks(given: readonly string[]): string[] {
  const found = [join(PACKAGE_ROOT, "notebooks-md"), resolve("notebooks-md")]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => /\.md$/i.test(file))
        .sort()
        .map((file) => join(folder, file)),
    );
  return [...new Map([...found, ...given].map((path) => [notebookName(path), path])).values()];
}

/**
 * Writes every stored experiment's report, the notebooks and the scoreboard, as Markdown and as pages.
 * Returns the scoreboard's page, what its reader should know of each experiment, and the parts that failed.
 */
export async function writeSite(
  results: string,
  notebookPaths: readonly string[],
  onProgress: (done: number, total: number) => void,
): Promise<{ page: string; notices: ReadonlyMap<string, readonly Notice[]>; faults: string[] }> {
  const entries = new Map<string, ScoreboardEntry>();
  for (const file of knownExperiments()) {
    // A draft that does not parse has not been run either, and must not stop the report.
    const experiment = await readExperiment(file, "standard").catch(() => undefined);
    const { title, source } = experiment?.definition ?? {};
    entries.set(file.name, { name: file.name, title: title ?? file.name, source });
  }
  const markdown: string[] = [];
  const faults: string[] = [];
  const studies = await Snapshot.use(results, async (snapshot) => {
    const stored = await storedStudies(snapshot, []);
    for (const study of stored) {
      const { claims, health, ...published } = await publish(snapshot, results, study);
      faults.push(...published.faults);
      const outcome = {
        study,
        claims,
        stored: health.stored,
        faults: health.faults.length,
        notices: health.notices,
      };
      const { title = study.name, source } = study.definition;
      entries.set(study.name, { name: study.name, title, source, outcome });
      onProgress(markdown.push(join(results, study.name, "report.md")), stored.length);
    }
    return stored;
  });
  await collectJournals(results, 1);

  // A second snapshot, so that the notebooks see the verdicts just reached.
  const notices = new Map([...entries].map(([name, { outcome }]) => [name, outcome?.notices ?? []]));
  const notebooks = new Map<string, string>();
  await Snapshot.use(results, async (snapshot) => {
    await snapshot.settleRuns(studies.map(({ name }) => name));
    for (const source of findNotebooks(notebookPaths)) {
      const { path, title, ...written } = await new Notebook(
        snapshot,
        studies,
        results,
        source,
        notices,
      ).write();
      notebooks.set(relative(results, path), title);
      markdown.push(path);
      faults.push(...written.faults);
    }
  });
  writeWhole(join(results, "README.md"), scoreboardText([...entries.values()], notebooks));
  writeAssets(results);
  for (const path of markdown) writePage(results, path);
  return { page: writePage(results, join(results, "README.md")), notices, faults };
}
