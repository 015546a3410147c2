import { NetworkBuilder } from "./builder.ts";
import type { Definition } from "./defined-function.ts";
import type { Comparator } from "./globals/of-sums.ts";
import {
  differentValues,
  type NamedScope,
  show,
  sumOfValues,
  type ValueAutomaton,
  wordOfValues,
} from "./globals/on-values.ts";
import { atPlace, InputError, messageOf, unknownName } from "./input-error.ts";
import { FORBIDDEN, type Network, type Quantifier } from "./network.ts";
import { tabulate } from "./tuples.ts";
import { Unfolding } from "./unfolding.ts";
import { withoutNegativeZero } from "./units.ts";

export interface ModelOptions {
  readonly name?: string;
  readonly maximise?: boolean;
  /** Each soft constraint's value is rounded to this many decimals. Without it, values must be whole. */
  readonly decimals?: number;
}

/** The values of the variables that `Scope` names, in that order. */
type ValuesOf<Variables, Scope extends readonly (keyof Variables)[]> = {
  -readonly [At in keyof Scope]: Variables[Scope[At]];
};

interface Variable {
  readonly index: number;
  readonly values: readonly unknown[];
  readonly quantifier: Quantifier;
}

interface Constraint {
  /** Where an error says that it is, and what an explanation calls it. */
  readonly label: string;
  readonly name: string;
  readonly addTo: (builder: NetworkBuilder) => unknown;
}

/** A problem stated with names and plain functions. `Variables` grows with each variable, and types the solution. */
export class Model<Variables extends object = Record<never, never>> {
  private readonly options: ModelOptions;
  private readonly variables = new Map<string, Variable>();
  private readonly domains: (readonly unknown[])[] = [];
  private readonly sizes: number[] = [];
  private readonly constraints: Constraint[] = [];

  constructor(options: ModelOptions = {}) {
    const { decimals = 0 } = options;
    if (!Number.isInteger(decimals) || decimals < 0 || decimals > 15) {
      throw new InputError(`decimals must be a whole number from 0 to 15, but is ${decimals}`);
    }
    this.options = options;
  }

  /** A `quantifier` against the model's own direction makes it an adversary's. Variables play in the order given. */
  variable<const Name extends string, const Value>(
    name: Name,
    values: Iterable<Value>,
    quantifier: Quantifier = this.options.maximise ? "max" : "min",
  ): Model<Variables & Record<Name, Value>> {
    const label = `variable ${JSON.stringify(name)}`;
    const domain = [...values];
    if (this.variables.has(name)) throw new InputError("this name is already taken", label);
    if (domain.length === 0) throw new InputError("its domain is empty", label);
    if (quantifier !== "min" && quantifier !== "max")
      throw new InputError(unknownName("quantifier", String(quantifier), ["min", "max"]), label);
    this.variables.set(name, { index: this.variables.size, values: domain, quantifier });
    this.domains.push(domain);
    this.sizes.push(domain.length);
    return this as Model<Variables & Record<Name, Value>>;
  }

  /** Allows only the tuples for which `holds` is true. */
  hard<const Scope extends readonly (keyof Variables & string)[]>(
    scope: Scope,
    holds: (...values: ValuesOf<Variables, Scope>) => boolean,
    name?: string,
  ): this {
    return this.add("hard", scope, name, holds, (result) => {
      if (typeof result !== "boolean") throw new Error(`it returned ${show(result)}, not true or false`);
      return result ? 0 : FORBIDDEN;
    });
  }

  /** Adds `scoreOf` to the objective. Infinity, or −Infinity when maximising, forbids a tuple. */
  soft<const Scope extends readonly (keyof Variables & string)[]>(
    scope: Scope,
    scoreOf: (...values: ValuesOf<Variables, Scope>) => number,
    name?: string,
  ): this {
    const { decimals, maximise } = this.options;
    return this.add("soft", scope, name, scoreOf, (result) => {
      const cost = typeof result === "number" ? (maximise ? -result : result) : Number.NaN;
      if (cost === FORBIDDEN) return cost;
      if (!Number.isFinite(cost)) throw new Error(`it returned ${show(result)}`);
      if (decimals === undefined && !Number.isInteger(cost))
        throw new Error(`it returned ${result}. Give the model its decimals`);
      const whole = withoutNegativeZero(Math.sign(cost) * Math.round(Math.abs(cost) * 10 ** (decimals ?? 0)));
      if (!Number.isSafeInteger(whole))
        throw new Error(`it returned ${result}, which is too large to be exact`);
      return whole;
    });
  }

  /** No two of the variables take the same value. */
  allDifferent(scope: readonly (keyof Variables & string)[], name?: string): this {
    return this.addGlobal("all-different", scope, name, differentValues);
  }

  /** Compares a sum of whole values with a target. `terms` is the variables, or each with its coefficient. */
  sum(
    terms: readonly (keyof Variables & string)[] | { readonly [Name in keyof Variables]?: number },
    comparator: Comparator,
    target: number,
    name?: string,
  ): this {
    const pairs = Array.isArray(terms) ? terms.map((each) => [each, 1] as const) : Object.entries(terms);
    const coefficients = pairs.map(([, coefficient]) => coefficient);
    return this.addGlobal(
      "sum",
      pairs.map(([each]) => each),
      name,
      (scope) => sumOfValues(scope, coefficients, comparator, target),
    );
  }

  /** Allows only the sequences of values, in the scope's order, that the automaton accepts. */
  automaton<const Name extends keyof Variables & string, State extends string | number>(
    scope: readonly Name[],
    automaton: ValueAutomaton<Variables[Name], State>,
    name?: string,
  ): this {
    return this.addGlobal("automaton", scope, name, (named) =>
      wordOfValues(named, automaton as unknown as ValueAutomaton<unknown>),
    );
  }

  toNetwork(): Network {
    const variables = [...this.variables.values()];
    const builder = new NetworkBuilder(variables.map(({ values }) => values.length));
    for (const { label, name, addTo } of this.constraints)
      atPlace(
        () => label,
        () => addTo(builder.startFunction(name)),
      );
    const textOf = (value: unknown): string => (typeof value === "string" ? value : show(value));
    return builder.build({
      ...this.options,
      names: {
        variables: [...this.variables.keys()],
        values: variables.map(({ values }) => values.map(textOf)),
      },
      quantifiers: variables.map(({ quantifier }) => quantifier),
    });
  }

  /** The value that index `a` of variable `x` stands for in the network. */
  valueAt(x: number, a: number): unknown {
    return this.domains[x][a];
  }

  /** The function is tabulated at once, so a fault shows at the line that caused it. */
  private add(
    kind: string,
    names: readonly string[],
    name: string | undefined,
    fn: (...values: never) => unknown,
    toCost: (result: unknown) => number,
  ): this {
    return this.state(kind, names, name, ({ scope, domains }) => {
      const costOf = (tuple: readonly number[]): number => {
        const values = domains.map((domain, at) => domain[tuple[at]]);
        try {
          return toCost(fn(...(values as never)));
        } catch (error) {
          const where = names.map((each, at) => `${each} = ${show(values[at])}`).join(", ");
          throw Object.assign(new InputError(`at ${where}: ${messageOf(error)}`), { cause: error });
        }
      };
      const costs = tabulate(
        domains.map(({ length }) => length),
        costOf,
      );
      return (builder) => builder.addTable(scope, costs);
    });
  }

  /** The function is unfolded at once, for the same reason. */
  private addGlobal(
    kind: string,
    names: readonly string[],
    name: string | undefined,
    define: (scope: NamedScope) => Definition,
  ): this {
    return this.state(kind, names, name, (scope) => {
      const definition = define(scope);
      definition.unfoldInto(new Unfolding(this.sizes), FORBIDDEN);
      return (builder) => builder.addGlobal(definition);
    });
  }

  private state(
    kind: string,
    names: readonly string[],
    name: string | undefined,
    prepare: (scope: NamedScope) => Constraint["addTo"],
  ): this {
    const on = `on ${names.join(", ") || "no variable"}`;
    const label = `${kind} constraint ${name === undefined ? "" : `${JSON.stringify(name)} `}${on}`;
    const addTo = atPlace(
      () => label,
      () => prepare(this.scopeOf(names)),
    );
    this.constraints.push({ label, name: name ?? `constraint ${this.constraints.length + 1}, ${on}`, addTo });
    return this;
  }

  private scopeOf(names: readonly string[]): NamedScope {
    const scope = names.map((each) => {
      const variable = this.variables.get(each);
      if (variable !== undefined) return variable.index;
      throw new InputError(unknownName("variable", each, [...this.variables.keys()].slice(0, 50)));
    });
    if (new Set(names).size < names.length) throw new InputError("a variable appears twice");
    return { scope, names: [...names], domains: scope.map((x) => this.domains[x]) };
  }
}
