// What the library's functions share in checking their arguments.
import { z } from "zod";
import { InputError } from "../model/input-error.ts";
import { Model } from "../model/model.ts";
import type { Network } from "../model/network.ts";

/** Infinity is no limit, and so is leaving it out. */
export const limitSchema = z.union([z.number().positive(), z.literal(Infinity)]).optional();

/** Loading a file gives a promise, and forgetting to await it is a common slip. `caller` names the function for that message. */
export function networkOf<Variables extends object>(
  problem: Model<Variables> | Network,
  caller: string,
): Network {
  if (problem instanceof Promise) throw new InputError(`${caller} was given a promise. Await it first`);
  return problem instanceof Model ? problem.toNetwork() : problem;
}
