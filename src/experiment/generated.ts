import type { Generator, GeneratorContext, Params } from "../generators/generator.ts";
import { Random } from "../generators/random.ts";
import type { Network } from "../model/network.ts";
import { configureSolver } from "../solvers/registry.ts";
import { solveNetwork } from "../solvers/solve.ts";
import { canonical, digest } from "./fingerprint.ts";

/** All that a generated instance depends on. Its place in the plan is not among it. */
export interface Recipe {
  readonly generator: string;
  readonly params: Params;
  readonly experimentSeed: number;
  readonly replicate: number;
}

/** The parameters that differ from their defaults. Spelling out a default, or adding one, moves no seed. */
export function essentialParams(generator: Generator, params: Params): Params {
  return Object.fromEntries(
    Object.entries(params).filter(([name, value]) => {
      const { [name]: _, ...others } = params;
      return generator.params.safeParse(others).data?.[name] !== value;
    }),
  );
}

/** Twelve hexadecimal digits are 48 bits, which a double holds exactly. */
export function deriveSeed(experimentSeed: number, source: string, replicate: number): number {
  return Number.parseInt(digest(experimentSeed, source, replicate).slice(0, 12), 16);
}

export function cellOf(generatorName: string, essential: Params): string {
  return `${generatorName} ${canonical(essential)}`;
}

function seedOf(generator: Generator, recipe: Recipe): number {
  return deriveSeed(
    recipe.experimentSeed,
    cellOf(recipe.generator, essentialParams(generator, recipe.params)),
    recipe.replicate,
  );
}

/** Makes the instance, and returns it with the numbers that its generator recorded. */
export function generateInstance(
  generator: Generator,
  recipe: Recipe,
  seed: number = seedOf(generator, recipe),
  remembered: Map<string, number> = new Map(),
): { network: Network; recorded: Record<string, number> } {
  const recorded: Record<string, number> = {};
  const context: GeneratorContext = {
    streamOf: (params, replicate) => new Random(seedOf(generator, { ...recipe, params, replicate })),
    isFeasible: (network) => solveNetwork(network, configureSolver("best")).cost !== null,
    remember(key, compute) {
      const fullKey = `${recipe.experimentSeed} ${recipe.generator} ${key}`;
      const value = remembered.get(fullKey) ?? compute();
      remembered.set(fullKey, value);
      return value;
    },
    record(name, value) {
      recorded[name] = value;
    },
  };
  return { network: generator.generate(recipe.params, new Random(seed), context), recorded };
}
