import { Combiner } from "./combiner";
import { FORBIDDEN, Table } from "./factor-graph";
import { followedBy } from "./lists";
import { Message } from "./mini-bucket-plan";

/**
 * Works out the messages of one variable's mini-buckets. If there are several, cost is first shifted among them until
 * they agree on the variables that they share, which tightens the bound (Ihler, Flerova, Dechter and Otten 2012).
 * Shifts are multiples of `grain`, a power of two, so that every sum stays exact.
 */
export function sendMessages(sender: i32, messages: Message[], combiner: Combiner, grain: f64): void {
  const joints: i32[][] = [];
  const inputs: Table[][] = [];
  for (let at = 0; at < messages.length; at++) {
    joints.push(followedBy(messages[at].scope, sender));
    inputs.push(combiner.withSmallOnesAdded(messages[at].inputs, joints[at]));
  }
  if (messages.length > 1) {
    const shared = sharedBy(joints);
    const shifts: Table[] = [];
    for (let at = 0; at < messages.length; at++)
      shifts.push(combiner.minimise(inputs[at], joints[at], shared));
    turnIntoShifts(shifts, grain);
    for (let at = 0; at < messages.length; at++) inputs[at] = followedBy(inputs[at], shifts[at]);
  }
  for (let at = 0; at < messages.length; at++)
    messages[at].costs = combiner.minimise(inputs[at], joints[at], messages[at].scope).costs;
}

function sharedBy(scopes: i32[][]): i32[] {
  const shared: i32[] = [];
  for (let at = 0; at < scopes[0].length; at++) {
    let holders = 1;
    while (holders < scopes.length && scopes[holders].includes(scopes[0][at])) holders++;
    if (holders === scopes.length) shared.push(scopes[0][at]);
  }
  return shared;
}

/** Each table holds a mini-bucket's least costs, and becomes what brings those to the average of all. They then add up to zero. */
function turnIntoShifts(tables: Table[], grain: f64): void {
  for (let cell = 0; cell < tables[0].costs.length; cell++) {
    let total: f64 = 0;
    for (let at = 0; at < tables.length; at++) total += tables[at].costs[cell];
    const share = floor(total / tables.length / grain) * grain;
    for (let at = 0; at < tables.length; at++) {
      const costs = tables[at].costs;
      // The first also takes what rounding leaves over.
      const wanted = at === 0 ? total - share * (tables.length - 1) : share;
      costs[cell] = total === FORBIDDEN ? FORBIDDEN : wanted - costs[cell];
    }
  }
}
