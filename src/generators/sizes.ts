import { NetworkBuilder } from "../model/builder.ts";
import { count } from "../model/options.ts";

export const variableCount = count.max(1_000_000).describe("variables");
export const domainSize = count.max(5000).describe("values of each variable");

export function uniformBuilder(n: number, d: number): NetworkBuilder {
  return new NetworkBuilder(new Array<number>(n).fill(d));
}
