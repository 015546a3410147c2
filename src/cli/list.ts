import { z } from "zod";
import { EXTERNAL_SOLVERS } from "../experiment/external-solvers.ts";
import { knownExperiments } from "../experiment/locate.ts";
import { readExperiment } from "../experiment/read.ts";
import { GENERATORS } from "../generators/registry.ts";
import { messageOf } from "../model/input-error.ts";
import { oneLine } from "../report/text.ts";
import { MEASUREMENTS } from "../solvers/measurements.ts";
import { configureSolver, SOLVERS } from "../solvers/registry.ts";
import { searchOptions } from "../solvers/search/options.ts";

type Property = z.core.JSONSchema.JSONSchema;

function propertiesOf(schema: z.ZodType): [string, Property][] {
  return Object.entries(z.toJSONSchema(schema, { io: "input" }).properties ?? {}) as [string, Property][];
}

function typeText(property: Property): string {
  return (
    property.enum?.join(" | ") ??
    property.anyOf?.map(typeText).join(" | ") ??
    String(property.const ?? property.type)
  );
}

function optionLine([name, property]: [string, Property]): string {
  const fallback = property.default === undefined ? "" : `, default ${JSON.stringify(property.default)}`;
  return `      ${name} (${typeText(property)}${fallback})${property.description === undefined ? "" : `: ${property.description}`}`;
}

function entry(name: string, summary: string): string {
  return `  ${oneLine(name).padEnd(22)} ${oneLine(summary)}`;
}

async function experiments(): Promise<string[]> {
  const titleOf = ({ definition }: Awaited<ReturnType<typeof readExperiment>>): string =>
    definition.title ?? "";
  return Promise.all(
    knownExperiments().map(async (file) =>
      entry(file.name, await readExperiment(file, "standard").then(titleOf, messageOf)),
    ),
  );
}

/** A preset of the shared search shows only the parts that it changes, and the parts are listed once. */
function solvers(withOptions: boolean): string[] {
  const parts = new Map(propertiesOf(searchOptions));
  const lines = Object.entries({ ...SOLVERS, ...EXTERNAL_SOLVERS }).flatMap(([name, solver]) => {
    const isSound = solver.isSound?.(configureSolver(name).options) ?? true;
    const heading = entry(name, solver.summary + (isSound ? "" : " (not sound)"));
    const properties = withOptions ? propertiesOf(solver.options) : [];
    if (!properties.some(([option]) => option === "valueOrder"))
      return [heading, ...properties.map(optionLine)];
    const changed = properties.filter(
      ([option, property]) =>
        parts.has(option) && (option === "consistency" || parts.get(option)?.default !== property.default),
    );
    const own = properties.filter(([option]) => !parts.has(option));
    return [
      heading,
      `      search with ${changed.map(([option, property]) => `${option}: ${property.default}`).join(", ")}`,
      ...own.map(optionLine),
    ];
  });
  return withOptions ? [...lines, "", "  Options of the search:", ...[...parts].map(optionLine)] : lines;
}

const KINDS = {
  experiments,
  solvers,
  generators: (withOptions: boolean) =>
    Object.entries(GENERATORS).flatMap(([name, { summary, params }]) => [
      entry(name, summary),
      ...(withOptions ? propertiesOf(params).map(optionLine) : []),
    ]),
  measurements: () => Object.entries(MEASUREMENTS).map(([name, { summary }]) => entry(name, summary)),
};

export async function list(kind?: keyof typeof KINDS): Promise<void> {
  for (const [name, linesOf] of Object.entries(KINDS)) {
    if (kind === undefined || kind === name)
      console.log(`${name}\n${(await linesOf(kind !== undefined)).join("\n")}\n`);
  }
}
