import { generateInstance } from "../experiment/generated.ts";
import { WRITERS } from "../formats/registry.ts";
import { GENERATORS } from "../generators/registry.ts";
import { lossesIn, writeInstance, writtenFormatOf } from "../instances/instance-files.ts";
import { InputError } from "../model/input-error.ts";
import { parseOptions } from "../model/options.ts";
import { lookUp } from "../solvers/registry.ts";
import { parseSettings, warn } from "./arguments.ts";

interface GenerateOptions {
  readonly seed: number;
  readonly replicate: number;
  readonly out?: string;
  readonly format?: keyof typeof WRITERS;
}

/** Gives the instance that an experiment with this seed has under these parameters and replicate number. */
export function generate(
  name: string,
  settings: string[],
  { seed, replicate, out, format }: GenerateOptions,
): void {
  const generator = lookUp("generator", GENERATORS, name);
  const params = parseOptions(generator.params, parseSettings(settings), () => `parameters of ${name}`);
  const written = out === undefined ? (format ?? "wcsp") : writtenFormatOf(out);
  if (format !== undefined && format !== written)
    throw new InputError(`--format ${format} does not match ${out}`);
  const { network } = generateInstance(generator, {
    generator: name,
    params,
    experimentSeed: seed,
    replicate,
  });
  if (out === undefined) process.stdout.write(WRITERS[written](network));
  else writeInstance(out, network);
  lossesIn(written, network).forEach(warn);
}
