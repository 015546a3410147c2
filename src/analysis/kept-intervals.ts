import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { sha256 } from "../instances/files.ts";
import { bootstrapInterval, type IntervalMethod, wholeSample } from "./bootstrap.ts";

/**
 * Resampling is the slowest part of a report whose runs have not changed. So each interval is kept under a checksum
 * of all that decides it: the values, the statistic, the seed, the bootstrap's code and its generator's version.
 */
export class KeptIntervals {
  private readonly earlier = new Map<string, string>();
  private readonly used = new Map<string, string>();
  private readonly method = sha256(
    readFileSync(new URL(`bootstrap${extname(import.meta.url)}`, import.meta.url), "utf8") +
      createRequire(import.meta.url)("seedrandom/package.json").version,
  );

  /** `text` is what an earlier one's `text()` gave. If it is damaged, all is computed again. */
  constructor(text = "") {
    const [checksum, ...lines] = text.split("\n");
    if (checksum !== sha256(lines.join("\n"))) return;
    for (const [key, ends] of lines.map((line) => line.split(" "))) this.earlier.set(key, ends);
  }

  readonly interval: IntervalMethod = (observations, statistic, seed) => {
    const { lows, highs, xs } = wholeSample(observations);
    const values = [lows, highs, xs].map(({ buffer }) => sha256(new Uint8Array(buffer)));
    const key = sha256(JSON.stringify([this.method, statistic, seed, values]));
    const kept = this.earlier.get(key);
    // The ends are kept as their bits, since JSON has no infinity.
    const bits = kept === undefined ? Buffer.alloc(16) : Buffer.from(kept, "hex");
    if (kept === undefined) {
      const { low, high } = bootstrapInterval(observations, statistic, seed);
      bits.writeDoubleBE(low, 0);
      bits.writeDoubleBE(high, 8);
    }
    this.used.set(key, bits.toString("hex"));
    return { low: bits.readDoubleBE(0), high: bits.readDoubleBE(8) };
  };

  /** The intervals that were asked for, so the old ones do not pile up. */
  text(): string {
    const lines = [...this.used]
      .map((entry) => entry.join(" "))
      .sort()
      .join("\n");
    return `${sha256(lines)}\n${lines}`;
  }
}
