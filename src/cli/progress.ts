import { Presets, SingleBar } from "cli-progress";
import { oneLine } from "../report/text.ts";

const MILLISECONDS_BETWEEN_LINES = 15_000;

export interface Progress {
  update(done: number): void;
  stop(): void;
}

/** Shows progress on stderr: a bar on a terminal, and a line now and then elsewhere. */
export function startProgress(label: string, total: number, unit: string): Progress {
  if (process.stderr.isTTY) {
    const format = `{label} {bar} {value}/{total} ${unit}, {duration_formatted}`;
    const bar = new SingleBar(
      { format, barsize: 30, clearOnComplete: true, gracefulExit: false, linewrap: true },
      Presets.shades_classic,
    );
    bar.start(total, 0, { label: oneLine(label) });
    return { update: (done) => bar.update(done), stop: () => bar.stop() };
  }
  let latest = 0;
  const timer = setInterval(
    () => console.error(`${oneLine(label)}: ${latest}/${total} ${unit}`),
    MILLISECONDS_BETWEEN_LINES,
  );
  return {
    update(done) {
      latest = done;
    },
    stop: () => clearInterval(timer),
  };
}
