import { type Context, createContext, Script } from "node:vm";
import { LimitReached } from "../solvers/run/run.ts";

const CALL = new Script("work()");
const REASONS: Readonly<Record<string, string>> = {
  ERR_SCRIPT_EXECUTION_INTERRUPTED: "Ctrl-C",
  ERR_SCRIPT_EXECUTION_TIMEOUT: "seconds",
};

/** Only `vm` can break into code that never yields. The solver's best so far survives that, as it would not a kill. */
export class Interrupter {
  private readonly context: Context = createContext();

  /** A solver that polls stops itself at `seconds`, just before this does. */
  guard({
    seconds,
    breakOnSigint,
  }: {
    seconds?: number;
    breakOnSigint?: boolean;
  }): (work: () => void) => void {
    const timeout =
      seconds === undefined ? undefined : Math.min(2 ** 31 - 1, Math.ceil(1000 * seconds) + 100);
    return (work) => {
      this.context.work = work;
      try {
        CALL.runInContext(this.context, { timeout, breakOnSigint, displayErrors: false });
      } catch (error) {
        const reason = REASONS[(error as NodeJS.ErrnoException | undefined)?.code ?? ""];
        throw reason === undefined ? error : new LimitReached(reason);
      }
    };
  }
}
