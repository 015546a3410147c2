import { z } from "zod";
import type { Network } from "../../model/network.ts";
import type { Run } from "./run.ts";

export type Options = Readonly<Record<string, unknown>>;

export interface Solver<O = Options> {
  readonly summary: string;
  readonly options: z.ZodType<O>;
  /** Which problems it takes. Plain ones, unless it says otherwise. */
  readonly problems?: "plain" | "quantified too";
  /** Whether it reports its decisions on a plain problem. */
  readonly traces?: boolean;
  /** Whether finishing proves the answer. True unless it says otherwise. */
  isSound?(options: O): boolean;
  /** The options that have no effect under these settings. A reading that changes only those shares its runs. */
  idleOptions?(options: O): readonly string[];
  /** Throws a Refusal if it cannot take this network. It runs before the clock starts, so the test costs it no time. */
  refuseIfUnfit?(network: Network, options: O): void;
  /** A short form of `refuseIfUnfit`, for users' solvers: why it cannot take this network, if it cannot. */
  refusal?(network: Network, options: O): string | undefined;
  /** Offers solutions to `run`, counts its work there, and returns when it has finished. */
  solve(run: Run, options: O): void;
  /** Propagates at the root, and returns the cost by which it would order each value, by slot. */
  valueCosts?(run: Run, options: O): Float64Array;
}

/** With no `options`, it takes none. */
export function defineSolver<O extends Options>(
  solver: Omit<Solver<O>, "options"> & { readonly options?: z.ZodType<O> },
): Solver<O> {
  return { options: z.strictObject({}) as z.ZodType as z.ZodType<O>, ...solver };
}

/** The one way to refuse a network. `refuseIfUnfit` throws it, or `solve` if the reason only shows after some work. */
export class Refusal extends Error {}
