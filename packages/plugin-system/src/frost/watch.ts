// Judges frost cycles by their results: whether they repeat, how far they drift, and how far two differ.
import type { MachineConditions } from '@thermoloom/core';
import { type Cycle, meanCycle, meansOf, wholeOf } from './cycle.ts';
import { largestChange, type Order } from './halving.ts';
import { gainsAtMost, holdsStill, IRREGULAR, isCleared, leavesMuch, repeating } from './repeats.ts';

/** What has to settle: the mean capacity and power, or the cycle's times and frost as well. */
export type Watch = 'means' | 'all';

/** Cycles repeat if, twice running, the water that they leave on the coil changes by less than this share of the frost. */
const ALIKE: Readonly<Record<Watch, number>> = { means: 0.005, all: 0.001 };
/** One that clears the coil hands on little, so it need show it only once, and less closely. */
const ALIKE_IF_CLEARED: Readonly<Record<Watch | 'rough', number>> = { rough: 0.01, means: 0.005, all: 0.003 };
/** Frost that is left shifts about, which its mass does not show. So the results too must change by under this share in a cycle. */
const DRIFT: Readonly<Record<Watch | 'rough', number>> = { rough: 1e-3, means: 5e-4, all: 2e-4 };
/** Elsewhere, the last of several cycles must be within this share of the one before. */
const LAST_MOVE = 0.005;

export class Watcher {
  readonly watch: Watch;
  private readonly conditions: MachineConditions;

  constructor(watch: Watch, conditions: MachineConditions) {
    this.watch = watch;
    this.conditions = conditions;
  }

  /** The last cycles, if they repeat or only scatter. */
  patternOf(cycles: readonly Cycle[], isRough: boolean): Cycle[] | undefined {
    const [alike, drift] = [ALIKE[this.watch], DRIFT[isRough ? 'rough' : this.watch]];
    const pattern = repeating(cycles, alike, ALIKE_IF_CLEARED[isRough ? 'rough' : this.watch]);
    if (!(pattern ?? cycles.slice(-1)).some((cycle) => this.mayDrift(cycle)))
      return pattern?.length === 1 && !isRough && this.hasJustMoved(cycles) ? undefined : pattern;
    const figures = cycles.map((cycle) => this.figuresOf(cycle));
    if (pattern && holdsStill(figures, pattern.length, drift)) return pattern;
    if (cycles.length < 2 * IRREGULAR || this.driftOf(cycles) > IRREGULAR * drift) return undefined;
    const recent = cycles.slice(-IRREGULAR);
    const mean = meanCycle(recent);
    return gainsAtMost([mean], alike * mean.frostMass) ? recent : undefined;
  }

  /** The relative change between the means of the last two dozens. */
  driftOf(cycles: readonly Cycle[]): number {
    const [earlier, recent] = [cycles.slice(-2 * IRREGULAR, -IRREGULAR), cycles.slice(-IRREGULAR)];
    return this.changeBetween(meanCycle(earlier), meanCycle(recent));
  }

  changeBetween(a: Cycle, b: Cycle): number {
    return largestChange(this.figuresOf(a), this.figuresOf(b));
  }

  /** A defrost's steps are of first order, which shows in its time and in frost that is left. The running steps are of second. */
  orderOf(cycle: Cycle): Order {
    if (!isCleared(cycle)) return 'firstOrder';
    return this.watch === 'all' ? 'mixed' : 'secondOrder';
  }

  private hasJustMoved(cycles: readonly Cycle[]): boolean {
    return cycles.length > 1 && this.changeBetween(cycles.at(-2)!, cycles.at(-1)!) > LAST_MOVE;
  }

  /** A little frost that is left can move the times, but hardly the means. */
  private mayDrift(cycle: Cycle): boolean {
    return this.watch === 'all' ? !isCleared(cycle) : leavesMuch(cycle);
  }

  private figuresOf(cycle: Cycle): number[] {
    const { capacity, power } = meansOf(wholeOf(cycle), this.conditions);
    const more = this.watch === 'all' ? [cycle.running.time, cycle.defrostTime, cycle.frostMass] : [];
    return [capacity, power, capacity / power, ...more];
  }
}
