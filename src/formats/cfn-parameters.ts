import { checkSize } from "../model/size-limits.ts";
import { withoutNegativeZero } from "../model/units.ts";
import type { CfnTokens } from "./cfn-tokens.ts";
import { ANY_INTEGER, type Parameters } from "./keywords/parameters.ts";

interface Context extends Pick<Parameters, "scope" | "sizes" | "unit" | "variable" | "warn"> {
  cost(): number;
}

/** A keyword's parameters in a .cfn file. Their names are optional, but their order is not. */
export function cfnParameters(tokens: CfnTokens, { cost, ...context }: Context): Parameters {
  const word = (name: string): string => {
    tokens.tag(name);
    return tokens.scalar(`the parameter "${name}"`);
  };
  const list = <T>(name: string, readItem: () => T): T[] => {
    tokens.tag(name);
    tokens.open(`the ${name}`);
    const items: T[] = [];
    while (!tokens.closes()) checkSize("tuples in one unfolded function", items.push(readItem()));
    return items;
  };
  return {
    ...context,
    format: "cfn",
    word,
    integer(name, least = 0, most = -ANY_INTEGER) {
      const text = word(name);
      if (!/^[+-]?\d+(\.0*)?$/.test(text)) tokens.unexpected(`a whole number for the parameter "${name}"`);
      const value = withoutNegativeZero(Number(text));
      if (value < least) tokens.fail(`the parameter "${name}" must be at least ${least}, but is ${value}`);
      if (value > most) tokens.fail(`the parameter "${name}" must be at most ${most}, but is ${value}`);
      return value;
    },
    signedCost(name) {
      tokens.tag(name);
      return cost();
    },
    list,
    rows: (name, readRow) =>
      list(name, () => {
        tokens.open(`one of the ${name}`);
        const row = readRow();
        tokens.close(`one of the ${name}`);
        return row;
      }),
  };
}
