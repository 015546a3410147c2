// What a paper needs in order to cite a report, and a reader to make it again.
import type { Study } from "../analysis/study.ts";
import { digest } from "../experiment/fingerprint.ts";
import { packageVersion } from "../instances/files.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import { commandOf } from "./notices.ts";
import { codeSpan, escapeMarkdown } from "./text.ts";

interface Origin {
  /** A JSON object of programs and their versions. */
  readonly versions: string | null;
  readonly code: string | null;
  readonly machine: string;
}

function distinct(items: readonly string[]): string[] {
  return [...new Set(items)].filter(Boolean).sort();
}

/** The report's last section, as Markdown. */
export async function citationOf(snapshot: Snapshot, study: Study): Promise<string> {
  const origins = await snapshot.rows<Origin>(`
    select distinct versions::varchar as versions, code, concat_ws(', ', machine ->> 'cpu', machine ->> 'system') as machine
    from latest_attempts where experiment = ${literal(study.name)}`);
  const programs = origins.flatMap(({ versions }) =>
    Object.entries(JSON.parse(versions ?? "{}") ?? {}).map(([name, version]) =>
      // Many programs give their own name with their version.
      String(version).toLowerCase().includes(name.toLowerCase()) ? String(version) : `${name} ${version}`,
    ),
  );
  const codes = distinct(origins.map(({ code }) => code ?? ""));
  const list = (items: readonly string[]): string => escapeMarkdown(distinct(items).join("; "));
  const facts = [
    `Command: ${codeSpan(commandOf(study))}`,
    `Plan: ${codeSpan(study.planId)}, a checksum of the experiment under this profile and seed`,
    origins.length > 0 && `Runs made with: ${list(programs)}`,
    origins.length > 0 && `Code: ${codeSpan(digest(...codes))}, a checksum of the code that the runs used`,
    origins.length > 0 && `Machine: ${list(origins.map(({ machine }) => machine))}`,
  ];
  return [
    "## Citing this report",
    `Cite softarc ${packageVersion()} as its CITATION.cff says, and give these details, which let a reader repeat the runs.`,
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join("\n"),
  ].join("\n\n");
}
