// A statement is one thing that a paper says. Its verdict comes from its claims under every reading that the text allows.
import { groupBy } from "../experiment/group-by.ts";
import { claimsLike, namesLike } from "../experiment/name-pattern.ts";
import type { Statement } from "../experiment/reading-schema.ts";
import type { Reading } from "../experiment/readings.ts";
import type { Definition } from "../experiment/schema.ts";
import { InputError } from "../model/input-error.ts";
import type { ClaimReadingRecord, StatementRecord, StatementVerdict, Verdict } from "../store/records.ts";
import { sentenceOf } from "./claim-sentence.ts";
import { solverLabels } from "./labels.ts";
import type { Study } from "./study.ts";

type Listed = Statement & { readonly claims: string[]; readonly related: string[] };

/** The statements with their claims named one by one. A claim in no statement is a statement by itself. */
function listStatements(definition: Definition): [string, Listed][] {
  const { statements = {}, claims } = definition;
  const matching = (patterns: readonly string[] = []): string[] => [
    ...new Set(patterns.flatMap((pattern) => namesLike(pattern, Object.keys(claims)))),
  ];
  const given = Object.entries(statements).map(([name, statement]): [string, Listed] => {
    const related = matching(statement.related);
    const voting = matching(statement.claims).filter((claim) => !related.includes(claim));
    return [name, { ...statement, claims: voting, related }];
  });
  const used = new Set(given.flatMap(([, { claims, related }]) => [...claims, ...related]));
  const labels = solverLabels(definition);
  const alone = Object.entries(claims)
    .filter(([name]) => !used.has(name))
    .map(([name, claim]): [string, Listed] => [
      name,
      {
        says: sentenceOf(claim, labels),
        source: claim.source,
        claims: [name],
        related: [],
      },
    ]);
  return [...given, ...alone];
}

export function checkStatements({ definition, placeOf }: Study): void {
  for (const [name, statement] of Object.entries(definition.statements ?? {})) {
    for (const key of ["claims", "related"] as const) {
      for (const [index, pattern] of (statement[key] ?? []).entries())
        claimsLike(pattern, Object.keys(definition.claims), () => placeOf(["statements", name, key, index]));
    }
  }
  const names = listStatements(definition).map(([name]) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined)
    throw new InputError(
      `the claim ${twice} is in no statement, so it would be a second statement of this name. List it under claims, or rename one`,
      placeOf(["statements", twice]),
    );
}

/** A statement under one reading. */
interface Vote {
  readonly reading: Reading;
  readonly isAgainstText: boolean;
  readonly verdict: Verdict;
}

/** All its claims must hold, so one that is contradicted contradicts it. */
function underOneReading(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes("contradicted")) return "contradicted";
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : "inconclusive";
}

function underAllReadings(verdicts: readonly Verdict[]): StatementVerdict {
  if (verdicts.includes("reproduced") && verdicts.includes("contradicted")) return "depends";
  return verdicts.every((verdict) => verdict === verdicts[0]) ? (verdicts[0] ?? "untested") : "inconclusive";
}

/**
 * The questions whose choice alone turns the verdict from reproduced to contradicted.
 * Where it takes several together, they are those whose choice changes it at all.
 */
function decidingQuestions(votes: readonly Vote[]): string[] {
  const changing = (isChange: (verdicts: Set<Verdict>) => boolean): string[] =>
    Object.keys(votes[0].reading).filter((question) =>
      groupBy(votes, ({ reading }) => JSON.stringify({ ...reading, [question]: "" })).some((alike) =>
        isChange(new Set(alike.map(({ verdict }) => verdict))),
      ),
    );
  const flipping = changing((verdicts) => verdicts.has("reproduced") && verdicts.has("contradicted"));
  return flipping.length > 0 ? flipping : changing((verdicts) => verdicts.size > 1);
}

/** The choices against the text in the readings that reproduce it with the fewest of them. */
function explanations(votes: readonly Vote[], { readings = {} }: Definition): string[] {
  const lists = votes
    .filter(({ verdict }) => verdict === "reproduced")
    .map(({ reading }) =>
      Object.entries(reading).flatMap(([question, choice]) =>
        readings[question]?.choices?.[choice]?.againstText ? `${question}: ${choice}` : [],
      ),
    );
  const fewest = Math.min(...lists.map((list) => list.length));
  return [...new Set(lists.filter((list) => list.length === fewest).flat())];
}

export function judgeStatements(
  definition: Definition,
  claimReadings: readonly ClaimReadingRecord[],
): StatementRecord[] {
  return listStatements(definition).map(
    ([name, { says, source = definition.source, claims, related, untestable, ours }]) => {
      const own = claimReadings.filter(({ claim }) => claims.includes(claim));
      const all = groupBy(own, ({ reading }) => JSON.stringify(reading)).map(
        (records): Vote => ({
          reading: records[0].reading,
          isAgainstText: records[0].against_text,
          verdict: underOneReading(records.map(({ verdict }) => verdict)),
        }),
      );
      const votes = all.filter(({ isAgainstText }) => !isAgainstText);
      const verdicts = votes.map(({ verdict }) => verdict);
      const verdict = untestable === undefined ? underAllReadings(verdicts) : "untestable";
      return {
        statement: name,
        source: source ?? null,
        says,
        verdict,
        depends_on: verdict === "depends" ? decidingQuestions(votes) : [],
        claims,
        related,
        ours: ours ?? source === undefined,
        reason: untestable?.trim() ?? null,
        readings: votes.length,
        reproduced_in: verdicts.filter((each) => each === "reproduced").length,
        contradicted_in: verdicts.filter((each) => each === "contradicted").length,
        explained_by: explanations(all, definition),
      };
    },
  );
}
