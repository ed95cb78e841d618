// How long a unit's next step may be, from what the last one changed.
import type { DefrostControl, ExchangerState } from '@thermoloom/core';
import { clamp } from '@thermoloom/core/numerics';
import { waterOn } from './ledger.ts';

/** In s: the first step of a run or a rest, the longest, and the shortest of a rest. */
const STEP = { first: 120, longest: 1800, shortestRest: 10 };
/** A step may close this share of the air passage, lose this share of the capacity, and at rest thaw or dry this share of the water. */
const PER_STEP = { blockage: 0.03, capacity: 0.02, water: 0.02 };
/** A defrost takes at least this many steps, once the one before has shown how long it lasts. */
const STEPS_OF_A_DEFROST = 40;

/** Its steps are the usual ones, which the unit scales. */
export class Pace {
  /** While it runs or rests. */
  step = STEP.first;
  private ofDefrost = Infinity;

  restart(): void {
    this.step = STEP.first;
  }

  /** `closed` is the share of the air passage that the step closed, and `lost` that of the capacity. */
  afterRunning(duration: number, closed: number, lost: number): void {
    const allowed = duration / Math.max(closed / PER_STEP.blockage, lost / PER_STEP.capacity);
    this.step = clamp(allowed, STEP.first / 4, Math.min(2 * this.step, STEP.longest));
  }

  /** In a chill room the frost thaws and the fins dry in each pause. */
  afterResting(duration: number, before: ExchangerState, after: ExchangerState): void {
    const moved = Math.max(
      Math.abs(after.frostMass - before.frostMass),
      Math.abs(after.retainedWater - before.retainedWater),
    );
    const allowed =
      moved > 0 ? (duration * PER_STEP.water * Math.max(waterOn(before), waterOn(after))) / moved : Infinity;
    this.step = clamp(allowed, STEP.shortestRest, STEP.longest);
  }

  afterDefrost(duration: number): void {
    this.ofDefrost = Math.max(duration / STEPS_OF_A_DEFROST, 1);
  }

  defrosting({ timeStep }: DefrostControl): number {
    return Math.min(timeStep, this.ofDefrost);
  }
}
