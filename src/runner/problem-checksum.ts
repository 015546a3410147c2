import { createHash } from "node:crypto";
import type { Network } from "../model/network.ts";

/** Equal for two networks with the same costs, whatever they and their variables are named. */
export function problemChecksum(network: Network): string {
  const { domainSizes, top, constant, unary, edges, tables, wide, units, quantifiers } = network;
  const hash = createHash("sha256").update(
    JSON.stringify([domainSizes, top, String(constant), units, quantifiers]),
  );
  const ends = new Float64Array(3 * edges.length);
  edges.forEach(({ x, y, table }, at) => void ends.set([x, y, table], 3 * at));
  hash.update(unary).update(ends).update(tables);
  for (const fn of wide) hash.update(JSON.stringify(fn));
  return hash.digest("hex").slice(0, 16);
}
