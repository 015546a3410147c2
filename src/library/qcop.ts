import { show } from "../model/globals/on-values.ts";
import { atPlace, InputError, messageOf, unknownName } from "../model/input-error.ts";
import { type QcopLimits, StrategySearch } from "../solvers/qcop/optimal-strategy.ts";
import {
  type AggregateFunction,
  type Block,
  blockOf,
  type Condition,
  type Strategy,
  scenariosOf,
  settledBy,
} from "../solvers/qcop/prefix.ts";
import { LimitReached } from "../solvers/run/run.ts";

/** The search takes stack frames for each block. */
const MOST_BLOCKS = 1000;

const AGGREGATE_FUNCTIONS = {
  sum: { neutral: 0, combine: (soFar: number, next: number): number => soFar + next },
  product: { neutral: 1, combine: (soFar: number, next: number): number => soFar * next },
  min: { neutral: Infinity, combine: Math.min },
  max: { neutral: -Infinity, combine: Math.max },
};

type Domains = Readonly<Record<string, Iterable<unknown>>>;
type Declared<Given extends Domains> = {
  -readonly [Name in keyof Given]: Given[Name] extends Iterable<infer Value> ? Value : never;
};
type NameIn<Variables> = keyof Variables & string;
type NumberIn<Variables> = {
  [Name in NameIn<Variables>]: Variables[Name] extends number ? Name : never;
}[NameIn<Variables>];
type ValuesOf<Variables, Scope extends readonly (keyof Variables)[]> = {
  -readonly [At in keyof Scope]: Variables[Scope[At]];
};

export interface QcopResult<Variables, Aggregates extends string = never> {
  /** `infeasible` says that no strategy wins. */
  readonly status: "optimal" | "infeasible" | "limit";
  readonly strategy: Strategy<Variables> | null;
  /** The moves before the first universal block, and that block's aggregates. */
  readonly values: Partial<Variables & Record<Aggregates, number>>;
  readonly nodes: number;
  /** The strategy as rows: one for each way in which the game can go. */
  scenarios(): Partial<Variables>[];
}

/** A quantified constraint optimisation problem with restrictions, QCOP+ (Mak 2011, section 5.1). Blocks play in the order given. */
export class Qcop<Variables extends object = Record<never, never>, Aggregates extends string = never> {
  private readonly prefix: Block[] = [];
  private readonly goal: Condition[] = [];
  /** By variable. */
  private readonly domains = new Map<string, readonly unknown[]>();

  /** A block of variables that we set. It takes any winning move, unless it is given an objective. */
  exists<const Given extends Domains>(domains: Given): Qcop<Variables & Declared<Given>, Aggregates> {
    return this.addBlock("exists", domains) as never;
  }

  /** A block of variables that we do not control. A strategy must win after each of its moves. */
  forall<const Given extends Domains>(domains: Given): Qcop<Variables & Declared<Given>, Aggregates> {
    return this.addBlock("forall", domains) as never;
  }

  /** Restricts the latest block to the moves for which `holds` is true. A player with no move loses. */
  where<const Scope extends readonly NameIn<Variables>[]>(
    scope: Scope,
    holds: (...values: ValuesOf<Variables, Scope>) => boolean,
  ): this {
    const label = `restriction on ${scope.join(", ") || "no variable"}`;
    const block = this.prefix.at(-1);
    if (block === undefined) throw new InputError("it must follow the block that it restricts", label);
    const advice = "A restriction may use only its own block and earlier ones, and no later variable.";
    block.restrictions.push(this.conditionOf(label, scope, holds, advice));
    return this;
  }

  /** A part of the goal, which every scenario must meet. */
  hard<const Scope extends readonly NameIn<Variables>[]>(
    scope: Scope,
    holds: (...values: ValuesOf<Variables, Scope>) => boolean,
  ): this {
    const label = `hard constraint on ${scope.join(", ") || "no variable"}`;
    this.goal.push(this.conditionOf(label, scope, holds, "State the goal after its variables."));
    return this;
  }

  /** Combines the values that `of` takes after each move of the universal block that has the variable `over`. */
  aggregate<const Name extends string>(
    name: Name,
    fn: keyof typeof AGGREGATE_FUNCTIONS | AggregateFunction,
    { of, over }: { readonly of: NumberIn<Variables> | Aggregates; readonly over: NameIn<Variables> },
  ): Qcop<Variables, Aggregates | Name> {
    const label = `aggregate ${JSON.stringify(name)}`;
    atPlace(
      () => label,
      () => {
        if (blockOf(this.prefix, name) >= 0) throw new InputError("this name is already taken");
        const block = this.blockThatKnows(of, over, "forall");
        block.aggregates.push({ name, of, fn: checkedFunction(fn, label) });
      },
    );
    return this as never;
  }

  /** The existential block that has the variable `by` plays to make `of` least. */
  minimise(of: NumberIn<Variables> | Aggregates, { by }: { readonly by: NameIn<Variables> }): this {
    return this.setObjective("min", of, by);
  }

  /** The existential block that has the variable `by` plays to make `of` greatest. */
  maximise(of: NumberIn<Variables> | Aggregates, { by }: { readonly by: NameIn<Variables> }): this {
    return this.setObjective("max", of, by);
  }

  solve({ limits = {} }: { readonly limits?: QcopLimits } = {}): QcopResult<Variables, Aggregates> {
    if (this.prefix.length === 0) throw new InputError("a QCOP needs a block. Call exists or forall first");
    checkLimits(limits);
    const search = new StrategySearch({ prefix: this.prefix, goal: this.goal }, limits);
    const resultOf = (status: string, strategy: Strategy | null): QcopResult<Variables, Aggregates> =>
      ({
        status,
        strategy,
        values: settledBy(strategy),
        nodes: search.nodes,
        scenarios: () => (strategy === null ? [] : [...scenariosOf(strategy)]),
      }) as QcopResult<Variables, Aggregates>;
    try {
      const strategy = search.optimalStrategy();
      return resultOf(strategy === null ? "infeasible" : "optimal", strategy);
    } catch (error) {
      if (error instanceof LimitReached) return resultOf("limit", null);
      throw error;
    }
  }

  private addBlock(quantifier: Block["quantifier"], domains: Domains): this {
    if (typeof domains !== "object" || Array.isArray(domains) || Object.keys(domains ?? {}).length === 0)
      throw new InputError("give one or more variables with their values, as in { x: [1, 2] }", quantifier);
    if (this.prefix.length === MOST_BLOCKS)
      throw new InputError(`a QCOP may have up to ${MOST_BLOCKS} blocks`, quantifier);
    const variables = Object.entries(domains).map(([name, given]) => {
      const label = `variable ${JSON.stringify(name)}`;
      if (blockOf(this.prefix, name) >= 0) throw new InputError("this name is already taken", label);
      if (typeof given?.[Symbol.iterator] !== "function")
        throw new InputError(`its domain must be a list of values, but is ${show(given)}`, label);
      const values = [...given];
      if (values.length === 0) throw new InputError("its domain is empty", label);
      // A repeated value would count twice in a sum.
      const seen = new Set();
      for (const value of values) {
        if (seen.has(value)) throw new InputError(`its domain has ${show(value)} twice`, label);
        seen.add(value);
      }
      return { name, values };
    });
    for (const { name, values } of variables) this.domains.set(name, values);
    this.prefix.push({ quantifier, variables, restrictions: [], aggregates: [] });
    return this;
  }

  private conditionOf(
    label: string,
    names: readonly string[],
    test: (...values: never) => unknown,
    advice: string,
  ): Condition {
    const scope = [...names];
    const unknown = scope.find((name) => !this.domains.has(name));
    if (unknown !== undefined) throw new InputError(`${this.unknownVariable(unknown)} ${advice}`, label);
    if (new Set(scope).size < scope.length) throw new InputError("a variable appears twice", label);
    const holds: Condition["holds"] = (assignment) => {
      const values = scope.map((name) => assignment.get(name));
      try {
        const result = test(...(values as never));
        if (typeof result === "boolean") return result;
        throw new Error(`it returned ${show(result)}, not true or false`);
      } catch (error) {
        const where = scope.map((name, at) => `${name} = ${show(values[at])}`).join(", ");
        throw Object.assign(new InputError(`at ${where}: ${messageOf(error)}`, label), { cause: error });
      }
    };
    return { scope, holds };
  }

  private setObjective(direction: "min" | "max", of: string, by: string): this {
    atPlace(
      () => `objective ${direction}(${of})`,
      () => {
        const block = this.blockThatKnows(of, by, "exists");
        if (block.objective !== undefined)
          throw new InputError(`the block of ${by} already has an objective`);
        block.objective = { direction, of };
      },
    );
    return this;
  }

  /** The block of `variable`, if `name` is one number after each of its moves: the thesis's conditions (1) and (2). */
  private blockThatKnows(name: string, variable: string, quantifier: Block["quantifier"]): Block {
    const { prefix } = this;
    if (!this.domains.has(variable)) throw new InputError(this.unknownVariable(variable));
    const at = blockOf(prefix, variable);
    if (prefix[at].quantifier !== quantifier)
      throw new InputError(
        quantifier === "exists"
          ? `${variable} is universal, and only an existential block has an objective`
          : `${variable} is existential, and only a universal block has aggregates`,
      );
    const source = blockOf(prefix, name);
    if (source < 0) {
      const aggregates = prefix.flatMap((block) => block.aggregates.map((each) => each.name));
      const known = [...this.domains.keys(), ...aggregates].slice(0, 50);
      throw new InputError(`${unknownName("name", String(name), known)} Declare it before it is used.`);
    }
    const values = this.domains.get(name);
    const next = prefix.findIndex((block, index) => index > at && block.quantifier === "forall");
    if (next >= 0 && source >= next && (values !== undefined || source > next))
      throw new InputError(
        `${name} is not yet known at the block of ${variable}. Aggregate it over ${prefix[next].variables[0].name} first`,
      );
    if (values === undefined && source <= at)
      throw new InputError(
        `${name} is not yet known at the block of ${variable}, which can use only the next universal block's aggregates`,
      );
    const odd = values?.findIndex((value) => !Number.isFinite(value)) ?? -1;
    if (odd >= 0) throw new InputError(`${name} must be a finite number, but can be ${show(values?.[odd])}`);
    return prefix[at];
  }

  private unknownVariable(name: string): string {
    return unknownName("variable", String(name), [...this.domains.keys()].slice(0, 50));
  }
}

function checkedFunction(given: string | AggregateFunction, label: string): AggregateFunction {
  if (typeof given === "string" && !Object.hasOwn(AGGREGATE_FUNCTIONS, given))
    throw new InputError(unknownName("aggregate function", given, Object.keys(AGGREGATE_FUNCTIONS)));
  const fn = typeof given === "string" ? AGGREGATE_FUNCTIONS[given as "sum"] : given;
  if (typeof fn?.neutral !== "number" || Number.isNaN(fn.neutral) || typeof fn.combine !== "function")
    throw new InputError("its function must be a name, or have a number `neutral` and a function `combine`");
  return {
    neutral: fn.neutral,
    combine(soFar, next) {
      const result = fn.combine(soFar, next);
      if (typeof result === "number" && !Number.isNaN(result)) return result;
      throw new InputError(`combining ${soFar} and ${next} gave ${show(result)}`, label);
    },
  };
}

function checkLimits(limits: QcopLimits): void {
  const known = ["nodes", "seconds", "moves"];
  for (const [name, limit] of Object.entries(limits)) {
    if (!known.includes(name)) throw new InputError(unknownName("limit", name, known));
    if (limit !== undefined && !(typeof limit === "number" && limit > 0))
      throw new InputError(`it must be a positive number, but is ${show(limit)}`, `limits.${name}`);
  }
}
