import { roughly } from "./text.ts";
import { vegaLibraries } from "./vega.ts";

export interface Axis {
  /** A value's pixel. One beyond the axis is put at its edge. */
  place(value: number): number;
  readonly ticks: readonly { value: number; label: string }[];
}

const TICK_SPACING = 24;
const MARGIN = 0.12;

/** A vertical axis that holds all the values that it can show, with room for an arrow beyond them. */
export function axisFor(values: readonly number[], isLog: boolean, top: number, bottom: number): Axis {
  const { vega } = vegaLibraries();
  const forward = (value: number): number => (isLog ? Math.log10(Math.max(value, 0)) : value);
  const shown = values.map(forward).filter(Number.isFinite);
  const [least, most] = shown.length === 0 ? [0, 1] : [Math.min(...shown), Math.max(...shown)];
  const margin = MARGIN * (most - least) || (isLog ? 0.3 : Math.abs(most) / 10 || 1);
  const [low, high] = [least - margin, most + margin];
  const place = (value: number): number =>
    bottom - (bottom - top) * Math.min(1, Math.max(0, (forward(value) - low) / (high - low)));
  const room = Math.max(3, Math.floor((bottom - top) / TICK_SPACING));
  const evenly = (from: number, to: number): number[] =>
    vega
      .scale("linear")()
      .domain([from, to])
      .ticks(room - 1);
  const ticks = isLog ? logTicks(low, high, room) : evenly(low, high);
  const chosen = ticks.length < 2 && isLog ? evenly(10 ** low, 10 ** high) : ticks;
  const areApart = new Set(chosen.map(roughly)).size === chosen.length;
  return {
    place,
    ticks: chosen.map((value) => ({ value, label: areApart ? roughly(value) : String(value) })),
  };
}

/** The finest round values that fit, between two logarithms. */
function logTicks(low: number, high: number, room: number): number[] {
  const powers = Array.from(
    { length: Math.ceil(high) - Math.floor(low) + 1 },
    (_, at) => Math.floor(low) + at,
  );
  const within = (factors: number[], step: number): number[] =>
    powers
      .flatMap((power) => (power % step === 0 ? factors.map((factor) => factor * 10 ** power) : []))
      .filter((value) => Math.log10(value) >= low && Math.log10(value) <= high);
  const finer = [within([1, 2, 5], 1), within([1, 3], 1)].find((ticks) => ticks.length <= room);
  return finer ?? within([1], Math.ceil((high - low) / room));
}
