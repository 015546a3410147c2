import { type Context, createContext, type RunningScriptOptions, Script } from "node:vm";
import { LimitReached } from "../solvers/run.ts";

const CALL = new Script("work()");
const REASONS: Readonly<Record<string, string>> = {
  ERR_SCRIPT_EXECUTION_INTERRUPTED: "Ctrl-C",
  ERR_SCRIPT_EXECUTION_TIMEOUT: "seconds",
};

/** Only `vm` can break into code that never yields. The solver's best so far survives that, as it would not a kill. */
export class Interrupter {
  private readonly context: Context = createContext();

  guard(when: Pick<RunningScriptOptions, "breakOnSigint" | "timeout">): (work: () => void) => void {
    return (work) => {
      this.context.work = work;
      try {
        CALL.runInContext(this.context, { ...when, displayErrors: false });
      } catch (error) {
        const reason = REASONS[(error as NodeJS.ErrnoException | undefined)?.code ?? ""];
        throw reason === undefined ? error : new LimitReached(reason);
      }
    };
  }
}
