import { NetworkBuilder } from "../model/builder.ts";
import { atPlace, excerpt, InputError } from "../model/input-error.ts";
import type { Network } from "../model/network.ts";
import { checkSize } from "../model/size-limits.ts";
import { countTuples } from "../model/tuples.ts";
import { CfnCosts } from "./cfn-costs.ts";
import { cfnParameters } from "./cfn-parameters.ts";
import { CfnTokens } from "./cfn-tokens.ts";
import { keywordNamed } from "./keywords/keywords.ts";
import type { KeywordFunction } from "./keywords/parameters.ts";
import type { ReadSettings, Source } from "./source.ts";

interface Variable {
  readonly name: string;
  readonly size: number;
  readonly values?: ReadonlyMap<string, number>;
}

interface Table {
  /** Absent from a dense table, which has no tuples and a cost for each. */
  readonly defaultCost?: number;
  readonly tuples: readonly number[];
  readonly costs: readonly number[];
}

interface CostFunction {
  readonly name?: string;
  readonly offset: number;
  readonly line: number;
  readonly scope: readonly number[];
  /** A string is the name of the function whose table it shares. */
  readonly body: Table | KeywordFunction | string;
}

/** toulbar2's .cfn format. */
export function readCfn(source: Source, settings: ReadSettings): Network {
  const tokens = new CfnTokens(source);
  return tokens.guard(() => new CfnReader(tokens, settings).read());
}

class CfnReader {
  private readonly tokens: CfnTokens;
  private readonly variables: Variable[] = [];
  private readonly variableByName = new Map<string, number>();
  private readonly warn: ReadSettings["warn"];
  private readonly name: string;
  private readonly costs: CfnCosts;
  private valuesRead = 0;
  private numbersRead = 0;

  /** Reads as far as the bound, which says how to read every cost. */
  constructor(tokens: CfnTokens, { warn }: ReadSettings) {
    this.tokens = tokens;
    this.warn = tokens.warner(warn);
    tokens.open("the network");
    tokens.tag("problem");
    tokens.open("the problem's name and bound");
    tokens.tag("name");
    this.name = tokens.scalar("the problem's name");
    tokens.tag("mustbe");
    this.costs = new CfnCosts(tokens, this.warn);
    tokens.close("the problem's name and bound");
  }

  read(): Network {
    const { tokens, variables, name } = this;
    const { decimals, maximise, upperBound } = this.costs;
    this.readList("variables", () => this.readVariable());
    const builder = new NetworkBuilder(variables.map(({ size }) => size));
    const functions: CostFunction[] = [];
    this.readList("functions", () => checkSize("cost functions", functions.push(this.readFunction(builder))));
    // toulbar2 does not look for the last bracket, and the files of its tutorials have none.
    if (!tokens.isAtEnd) tokens.close("the network");
    if (!tokens.isAtEnd) this.warn("the text after the network's closing bracket is ignored");

    const byName = new Map(functions.map((fn) => [fn.name, fn]));
    // A penalty is hard only if the negative costs of all the functions cannot make up for it.
    const top = functions.reduce((most, fn) => most - lowestCost(ownerOf(fn, byName).body), upperBound);
    for (const fn of functions)
      atPlace(
        () => tokens.place(fn.offset),
        () => addFunction(builder.startFunction(fn.name ?? fn.line), fn, ownerOf(fn, byName), top),
      );
    const names = {
      variables: variables.map((variable) => variable.name),
      values: variables.map(({ values }) => values && [...values.keys()]),
    };
    return builder.build({ name, names, decimals, maximise, upperBound });
  }

  private readList(tag: string, readItem: () => void): void {
    this.tokens.tag(tag);
    this.tokens.open(`the ${tag}`);
    while (!this.tokens.closes()) readItem();
  }

  private readVariable(): void {
    const { tokens, variables } = this;
    const isNamed = !tokens.isAtOpening && !/^"?[+-]?\d+"?$/.test(tokens.peek());
    const name = isNamed ? tokens.scalar("a variable's name") : `x${variables.length}`;
    if (this.variableByName.has(name)) tokens.fail(`two variables are named ${JSON.stringify(name)}`);
    this.variableByName.set(name, variables.length);
    const values = tokens.isAtOpening ? new Map<string, number>() : undefined;
    if (values !== undefined) {
      this.readList("values", () => {
        const value = tokens.scalar("a value's name");
        if (values.has(value)) tokens.fail(`${name} has two values named ${JSON.stringify(value)}`);
        values.set(value, values.size);
        checkSize("named values of one variable", values.size);
      });
    }
    // A negative size asks toulbar2 to keep only the bounds of the domain, which changes no cost.
    const size = values?.size ?? Math.abs(Number(tokens.scalar("a domain")));
    if (!Number.isInteger(size)) tokens.unexpected("a domain size or a list of values");
    if (size === 0) tokens.fail(`${name} has an empty domain`);
    this.valuesRead += size;
    checkSize("values in all domains", this.valuesRead);
    checkSize("variables", variables.push({ name, size, values }));
  }

  private readFunction(builder: NetworkBuilder): CostFunction {
    const { tokens } = this;
    const name = tokens.isAtOpening ? undefined : tokens.scalar("a function's name");
    tokens.open("a cost function");
    const { offset, line } = tokens;
    const scope: number[] = [];
    this.readList("scope", () => scope.push(this.readVariableIndex()));
    builder.checkScope(scope);
    const body = this.readBody(scope);
    tokens.close("a cost function");
    return { name, offset, line, scope, body };
  }

  private readBody(scope: readonly number[]): CostFunction["body"] {
    const { tokens } = this;
    if (tokens.tag("type")) return this.readKeyword(tokens.scalar("a type"), scope);
    const hasDefault = tokens.tag("defaultcost") || /^"?([\d.+-]|inf"?$)/i.test(tokens.peek());
    const defaultCost = hasDefault ? this.readCost() : undefined;
    tokens.tag("costs");
    if (!tokens.isAtOpening) {
      const word = tokens.scalar("costs");
      return tokens.isAtOpening ? this.readKeyword(word, scope) : word;
    }
    const tuples: number[] = [];
    const costs: number[] = [];
    this.readList("costs", () => {
      for (const { name, values, size } of hasDefault ? scope.map((x) => this.variables[x]) : []) {
        tuples.push(this.readIndex(`value of ${name}`, values, size));
      }
      costs.push(this.readCost());
    });
    return { defaultCost, tuples, costs };
  }

  private readKeyword(name: string, scope: readonly number[]): KeywordFunction {
    const { tokens } = this;
    const keyword = keywordNamed(name);
    if (!tokens.tag("params")) tokens.tag("parameters");
    tokens.open("the parameters");
    const fn = keyword(
      cfnParameters(tokens, {
        scope,
        sizes: scope.map((x) => this.variables[x].size),
        unit: this.costs.unit,
        cost: () => this.readCost(),
        variable: () => this.readVariableIndex(),
        warn: this.warn,
      }),
    );
    tokens.close("the parameters");
    return fn;
  }

  private readVariableIndex(): number {
    return this.readIndex("variable", this.variableByName, this.variables.length);
  }

  /** A name, or a position. A bare numeral is always a position. toulbar2 calls unnamed values v0, v1 and so on. */
  private readIndex(what: string, byName: ReadonlyMap<string, number> | undefined, count: number): number {
    const { tokens } = this;
    const word = tokens.scalar(`a ${what}`);
    checkSize("numbers in listed tuples", ++this.numbersRead);
    const named = /^\d+$/.test(tokens.last) ? undefined : byName?.get(word);
    const digits = byName === undefined ? word.replace(/^v/, "") : word;
    if (named === undefined && !(/^\d+$/.test(digits) && Number(digits) < count)) {
      tokens.fail(`${JSON.stringify(excerpt(word))} is not a ${what}, nor an index from 0 to ${count - 1}`);
    }
    return named ?? Number(digits);
  }

  private readCost(): number {
    checkSize("numbers in listed tuples", ++this.numbersRead);
    return this.costs.read();
  }
}

/** The function itself, or the one whose table it shares. */
function ownerOf(fn: CostFunction, byName: ReadonlyMap<string | undefined, CostFunction>): CostFunction {
  const owner = typeof fn.body === "string" ? byName.get(fn.body) : undefined;
  return typeof owner?.body === "object" && "costs" in owner.body ? owner : fn;
}

/** Zero, unless the function has a negative cost. */
function lowestCost(body: CostFunction["body"]): number {
  if (typeof body === "string") return 0;
  if (!("costs" in body)) return body.shift ?? 0;
  return body.costs.reduce((least, cost) => Math.min(least, cost), Math.min(0, body.defaultCost ?? 0));
}

function addFunction(
  builder: NetworkBuilder,
  { scope }: CostFunction,
  owner: CostFunction,
  top: number,
): void {
  const { body } = owner;
  if (typeof body === "string")
    throw new InputError(`no function named ${JSON.stringify(body)} has a table to share`);
  if (!("costs" in body)) {
    builder.addGlobal(body, top);
    if (body.shift) builder.addTable([], [body.shift]);
    return;
  }
  const [shape, wanted] = [owner.scope, scope].map((variables) =>
    variables.map((x) => builder.domainSizes[x]).join(" × "),
  );
  if (shape !== wanted) throw new InputError(`the shared table is ${shape}, and this scope is ${wanted}`);
  const { defaultCost, tuples, costs } = body;
  if (defaultCost !== undefined) builder.addTuples(scope, defaultCost, tuples, costs);
  else if (costs.length === countTuples(builder.domainSizes, scope)) builder.addTable(scope, costs);
  else throw new InputError(`this table has ${costs.length} costs, and its scope is ${wanted || "empty"}`);
}
