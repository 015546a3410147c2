import { generateInstance } from "../experiment/generated.ts";
import type { Params } from "../generators/generator.ts";
import { GENERATORS } from "../generators/registry.ts";
import type { Network } from "../model/network.ts";
import { parseOptions } from "../model/options.ts";
import { lookUp } from "../solvers/registry.ts";

/** The instance that an experiment with this seed has under these parameters and this replicate number. */
export function generate(
  name: string,
  params: Params,
  { seed = 1, replicate = 1 }: { seed?: number; replicate?: number } = {},
): Network {
  const generator = lookUp("generator", GENERATORS, name);
  const checked = parseOptions(generator.params, params, () => `parameters of ${name}`);
  return generateInstance(generator, { generator: name, params: checked, experimentSeed: seed, replicate })
    .network;
}
