// When frost cycles repeat. One that leaves much frost may be followed by one that leaves little, so a pattern can be longer than one.
import { sumOf } from '@thermoloom/core/numerics';
import { largestChange } from './halving.ts';

interface Watered {
  /** As the defrost starts, and as it ends. */
  readonly frostMass: number;
  readonly frostLeft: number;
  /** On the coil, over the whole cycle. */
  readonly waterGained: number;
}

export const MOST_CYCLES = 40;
/** A defrost that leaves less than this share of the frost gives each cycle the same start. */
const CLEARED = 0.02;
/** One that leaves 5 % is worth a warning. With the margin, rounding does not decide for one that ends at 95 % melted. */
const MUCH = 0.0498;
const LONGEST_PATTERN = 4;
/** Where no pattern shows, this many of the last cycles stand for all, unless ice builds up through them. */
export const IRREGULAR = 12;
/** The fewest cycles that can show that nothing drifts. */
const STILL = 4;
/** Ice builds up if it grows by over this share in each of them. */
const BUILD_UP = 0.005;
/** Frost is light if the machine runs at this share of its clean capacity. From this cycle on, so many must then agree within `range`. */
const TRACE = { from: 20, cycles: 6, kept: 0.95, range: 5e-4 };

export const gainsAtMost = (cycles: readonly Watered[], water: number): boolean =>
  Math.abs(sumOf(cycles, ({ waterGained }) => waterGained)) <= water + 1e-6;

export const isCleared = ({ frostMass, frostLeft }: Watered): boolean => frostLeft <= CLEARED * frostMass;

export const leavesMuch = ({ frostMass, frostLeft }: Omit<Watered, 'waterGained'>): boolean =>
  frostLeft > MUCH * frostMass;

/** Whether the frost goes each time, but the film of water that stays keeps filling or drying, as under a timer in light frost. */
export function isCreeping(cycles: readonly Watered[]): boolean {
  const [before, last] = [cycles.at(-2)!, cycles.at(-1)!];
  return isCleared(before) && isCleared(last) && before.waterGained * last.waterGained > 0;
}

/**
 * The last cycles, whose mean holds from now on. Undefined if there are none yet.
 * Their water may change by the share `alike` of the frost, or by `ifCleared` in one cycle that clears the coil.
 */
export function repeating<C extends Watered>(cycles: readonly C[], alike: number, ifCleared = alike): C[] | undefined {
  const last = cycles.at(-1)!;
  if (isCleared(last) && gainsAtMost([last], ifCleared * last.frostMass)) return [last];
  const water = alike * last.frostMass;
  for (let length = 1; length <= Math.min(LONGEST_PATTERN, cycles.length - 1); length++) {
    // Gains may cancel once by chance, so they must do so from the cycle before too.
    const windows = [cycles.slice(-length), cycles.slice(-length - 1, -1)];
    if (windows.every((window) => gainsAtMost(window, water))) return windows[0];
  }
  return undefined;
}

/**
 * Whether no figure drifts by over the share `rate` in a cycle. `figures` has a row for each cycle, and they are judged by
 * their means over a pattern of `length`.
 */
export function holdsStill(figures: readonly (readonly number[])[], length: number, rate: number): boolean {
  const means = figures
    .slice(length - 1)
    .map((row, first) => row.map((_, i) => sumOf(figures.slice(first, first + length), (each) => each[i]!) / length));
  // A longer look allows more scatter for the same drift.
  for (let count = STILL; count <= Math.min(means.length, IRREGULAR); count++) {
    const columns = means[0]!.map((_, i) => means.slice(-count).map((row) => row[i]!));
    const [lowest, highest] = [columns.map((each) => Math.min(...each)), columns.map((each) => Math.max(...each))];
    if (largestChange(lowest, highest) <= rate * (count - 1)) return true;
  }
  return false;
}

/** The cycles that stand for all where none has come to repeat. Undefined if ice builds up. */
export function nearlyRepeating<C extends Watered>(cycles: readonly C[]): C[] | undefined {
  const last = cycles.slice(-IRREGULAR);
  return gainsAtMost(last, IRREGULAR * BUILD_UP * last.at(-1)!.frostMass) ? last : repeating(cycles, BUILD_UP);
}

/**
 * Whether cycles that do not repeat are harmless. A trace of frost can take hundreds of them to wet the fins, which is no
 * build-up of ice. `capacities` are their means, and `kept` is the share of its clean capacity at which the last one ran.
 */
export function onlyCreeps(last: Watered, kept: number, capacities: readonly number[]): boolean {
  const isLight = kept >= TRACE.kept;
  if (capacities.length === MOST_CYCLES) return isLight || isCleared(last);
  const recent = capacities.slice(-TRACE.cycles);
  const agree = recent.length === TRACE.cycles && Math.max(...recent) <= (1 + TRACE.range) * Math.min(...recent);
  return isLight && agree && capacities.length >= TRACE.from;
}
