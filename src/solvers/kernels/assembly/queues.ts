import { shared, Variable, variableAt } from "./records";

export function addShrunk(x: Variable): void {
  if (x.isShrunk) return;
  x.isShrunk = true;
  store<Variable>(shared.shrunk + 4 * shared.shrunkCount++, x);
}

export function popShrunk(): Variable {
  const x = variableAt(shared.shrunk, --shared.shrunkCount);
  x.isShrunk = false;
  return x;
}

export function addRaised(x: Variable): void {
  const word = 4 * (x.rank >> 5);
  store<u32>(shared.raised + word, load<u32>(shared.raised + word) | (1 << (x.rank as u32)));
  shared.raisedEnd = max(shared.raisedEnd, word + 4);
}

export function hasRaised(): bool {
  while (shared.raisedEnd > 0 && load<u32>(shared.raised + shared.raisedEnd - 4) === 0) shared.raisedEnd -= 4;
  return shared.raisedEnd > 0;
}

/** The latest in the directional order. Call it after `hasRaised`. */
export function popRaised(): Variable {
  const word = shared.raisedEnd - 4;
  const bits = load<u32>(shared.raised + word);
  const bit = 31 - clz(bits);
  store<u32>(shared.raised + word, bits ^ (1 << bit));
  return variableAt(shared.byRank, 8 * word + bit);
}

export function addExistential(x: Variable): void {
  if (x.lacksExistential) return;
  x.lacksExistential = true;
  const at = shared.existentialHead + shared.existentialCount++;
  store<Variable>(shared.existential + 4 * (at < shared.count ? at : at - shared.count), x);
}

export function popExistential(): Variable {
  const x = variableAt(shared.existential, shared.existentialHead);
  if (++shared.existentialHead === shared.count) shared.existentialHead = 0;
  shared.existentialCount--;
  x.lacksExistential = false;
  return x;
}

export function clearQueues(): void {
  while (shared.shrunkCount > 0) popShrunk();
  while (shared.existentialCount > 0) popExistential();
  for (let word: usize = 0; word < shared.raisedEnd; word += 4) store<u32>(shared.raised + word, 0);
  shared.raisedEnd = 0;
}
