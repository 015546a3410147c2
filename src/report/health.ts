import type { Study } from "../analysis/study.ts";
import type { Status } from "../store/records.ts";
import type { Snapshot } from "../store/snapshot.ts";
import { literal } from "../store/sql-text.ts";
import type { Table } from "../store/table.ts";
import { type Notice, noticesOf } from "./notices.ts";

/** A run that crashed or failed its audit. */
export interface Fault {
  readonly run_id: string;
  readonly instance: string;
  readonly solver: string;
  readonly status: Status;
  readonly message: string;
  readonly isBadInput: boolean;
}

/** How an experiment's runs ended. */
export interface Health {
  readonly stored: number;
  readonly tally: Table;
  readonly faults: readonly Fault[];
  readonly notices: readonly Notice[];
}

export async function healthOf(snapshot: Snapshot, study: Study): Promise<Health> {
  await snapshot.settleRuns([study.name]);
  const from = `from settled_runs where experiment = ${literal(study.name)}`;
  const tally = await snapshot.query(
    `select solver, status, audit, count(*) as runs ${from} group by all order by all`,
  );
  const faults = await snapshot.rows<Fault>(`
    select run_id, instance, solver, status, (metrics ->> 'badInput') is not null as "isBadInput",
      case when audit = 'wrong'
        then concat('FAILED ITS AUDIT: it reports ', status, ' at cost ', coalesce(format('{}', cost), 'none'),
          case when status in ('optimal', 'infeasible') and coalesce(cost, 'infinity') <> optimum
            then format(', but the optimum is {}', optimum)
            else '. Its solution, another run or the known optimum contradicts that cost or its bound' end)
        else coalesce(message, '')
      end as message
    ${from} and (status = 'error' or audit = 'wrong') order by status = 'error', instance, solver`);
  return {
    stored: tally.rows.reduce((sum: number, row) => sum + Number(row[3]), 0),
    tally,
    faults,
    notices: await noticesOf(snapshot, study),
  };
}

/** In characters. The end is kept, since a program says last why it failed. */
const LONGEST_MESSAGE = 400;

/** A message without its stack trace. */
export function briefMessage({ message }: Fault): string {
  return message.replaceAll(/\n\s+at .*/g, "").slice(-LONGEST_MESSAGE);
}
