// Undo by copying: a vector goes on the trail whole, the first time that it changes after a decision.
import { Arc, shared, Variable, WORD } from "./records";

function copy(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += WORD) v128.store(to + at, v128.load(from + at));
}

function push(start: usize, bytes: usize): void {
  const footer = shared.trail + bytes;
  copy(shared.trail, start, bytes);
  store<usize>(footer, start);
  store<usize>(footer, bytes, 4);
  shared.trail = footer + WORD;
}

export function saveVariable(x: Variable): void {
  if (x.savedIn === shared.epoch) return;
  x.savedIn = shared.epoch;
  const start = changetype<usize>(x) + offsetof<Variable>("size");
  push(start, x.unary + x.high - start);
}

export function saveArc(arc: Arc): void {
  if (arc.savedIn === shared.epoch) return;
  arc.savedIn = shared.epoch;
  push(arc.moved + arc.source.low, arc.source.high - arc.source.low);
}

export function undoTo(mark: usize): void {
  let end = shared.trail;
  while (end > mark) {
    const bytes = load<usize>(end - WORD, 4);
    const start = load<usize>(end - WORD);
    end -= WORD + bytes;
    copy(start, end, bytes);
  }
  shared.trail = mark;
}
