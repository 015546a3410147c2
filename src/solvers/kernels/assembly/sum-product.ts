// AssemblyScript: one iteration of sum-product messages on binary tables. Its twin is semirings/messages.ts.
// Memory starts with a job record for each variable, and then one for each arc. Vectors are padded with zeros.

const JOB_BYTES: usize = 24;
/** The product of two weights above this cannot underflow. */
const LEAST_WEIGHT: f64 = 1e-150;

/** A field of a job record that counts cells, in bytes. */
function bytes(job: usize, index: usize): usize {
  return (load<u32>(job + index * 4) as usize) * 8;
}

/**
 * Keeps the least weight that is not zero. Taking one from a weight's bits keeps the order, and turns zero into a NaN,
 * which `pmin` passes over.
 */
function lower(least: v128, weights: v128): v128 {
  return f64x2.pmin(least, i64x2.sub(weights, i64x2.splat(1)));
}

function isTooSmall(least: v128): bool {
  return v128.any_true(f64x2.lt(least, f64x2.splat(LEAST_WEIGHT)));
}

/**
 * For each record (unary, inbox, outbox, width, degree): outbox k = unary times all inbox vectors but k.
 * No weight is above 1, so a product that ends above the limit was never below it. Returns whether all are safe.
 */
function gather(end: usize): bool {
  let least = f64x2.splat(1);
  for (let job: usize = 0; job < end; job += JOB_BYTES) {
    const unary = bytes(job, 0);
    const inbox = bytes(job, 1);
    const outbox = bytes(job, 2);
    const width = bytes(job, 3);
    const length = (load<u32>(job, 16) as usize) * width;
    for (let column: usize = 0; column < width; column += 16) {
      let before = v128.load(unary + column);
      for (let at = column; at < length; at += width) {
        v128.store(outbox + at, before);
        before = f64x2.mul(before, v128.load(inbox + at));
        least = lower(least, before);
      }
      let after = f64x2.splat(1);
      for (let at = length + column; at >= width; ) {
        at -= width;
        const others = f64x2.mul(v128.load(outbox + at), after);
        v128.store(outbox + at, others);
        after = f64x2.mul(after, v128.load(inbox + at));
        least = lower(least, others);
        least = lower(least, after);
      }
    }
  }
  return !isTooSmall(least);
}

function accumulate(sum: v128, weight: v128, weights: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, weights));
}

/** out[b] = the sum over a of vector[a] × table[a][b], with the sums held in registers. Returns the largest. */
function sumProduct(table: usize, vector: usize, vectorEnd: usize, width: usize, out: usize): f64 {
  const zero = f64x2.splat(0);
  let most = zero;
  let column: usize = 0;
  for (; column + 64 <= width; column += 64) {
    let first = zero;
    let second = zero;
    let third = zero;
    let fourth = zero;
    for (let at = vector, row = table + column; at < vectorEnd; at += 8, row += width) {
      const weight = v128.load64_splat(at);
      first = accumulate(first, weight, v128.load(row));
      second = accumulate(second, weight, v128.load(row, 16));
      third = accumulate(third, weight, v128.load(row, 32));
      fourth = accumulate(fourth, weight, v128.load(row, 48));
    }
    v128.store(out + column, first);
    v128.store(out + column, second, 16);
    v128.store(out + column, third, 32);
    v128.store(out + column, fourth, 48);
    most = f64x2.pmax(most, f64x2.pmax(f64x2.pmax(first, second), f64x2.pmax(third, fourth)));
  }
  if (column + 32 <= width) {
    let first = zero;
    let second = zero;
    for (let at = vector, row = table + column; at < vectorEnd; at += 8, row += width) {
      const weight = v128.load64_splat(at);
      first = accumulate(first, weight, v128.load(row));
      second = accumulate(second, weight, v128.load(row, 16));
    }
    v128.store(out + column, first);
    v128.store(out + column, second, 16);
    most = f64x2.pmax(most, f64x2.pmax(first, second));
    column += 32;
  }
  if (column < width) {
    let sum = zero;
    for (let at = vector, row = table + column; at < vectorEnd; at += 8, row += width)
      sum = accumulate(sum, v128.load64_splat(at), v128.load(row));
    v128.store(out + column, sum);
    most = f64x2.pmax(most, sum);
  }
  return largestLane(most);
}

function largestLane(lanes: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(lanes, v128.shuffle<u64>(lanes, lanes, 1, 0)), 0);
}

/**
 * Gathers, and then for each arc's record (table, vector, message, width, rows) sends the vector through the table.
 * Returns the furthest that a message moved before damping, or NaN if a weight came too near zero.
 */
export function iterate(variables: usize, arcs: usize, scratchCell: usize, damping: f64): f64 {
  if (!gather(variables * JOB_BYTES)) return f64.NaN;
  const scratch = scratchCell * 8;
  const zero = f64x2.splat(0);
  const share = f64x2.splat(damping);
  const rest = f64x2.splat(1 - damping);
  let moved = zero;
  let newZeros = zero;
  let least = f64x2.splat(1);
  for (let job = variables * JOB_BYTES; job < (variables + arcs) * JOB_BYTES; job += JOB_BYTES) {
    const vector = bytes(job, 1);
    const message = bytes(job, 2);
    const width = bytes(job, 3);
    const largest = sumProduct(bytes(job, 0), vector, vector + bytes(job, 4), width, scratch);
    const scale = f64x2.splat(largest > 0 ? 1 / largest : 0);
    for (let column: usize = 0; column < width; column += 16) {
      const fresh = f64x2.mul(v128.load(scratch + column), scale);
      const old = v128.load(message + column);
      const isZero = f64x2.eq(fresh, zero);
      moved = f64x2.pmax(moved, f64x2.abs(f64x2.sub(fresh, old)));
      newZeros = v128.or(newZeros, v128.and(isZero, old));
      least = lower(least, fresh);
      v128.store(message + column, v128.andnot(accumulate(f64x2.mul(rest, fresh), share, old), isZero));
    }
  }
  if (isTooSmall(least)) return f64.NaN;
  return v128.any_true(newZeros) ? f64.POSITIVE_INFINITY : largestLane(moved);
}
