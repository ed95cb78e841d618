// Finds the frost cycle that repeats: first with long, rough steps, then with ever shorter ones until halving them changes little.
import {
  type ExchangerState,
  formatQuantity,
  isTracing,
  type MachineConditions,
  type ModelContext,
  noSolution,
  traceIteration,
} from '@thermoloom/core';
import { showTime } from '@thermoloom/core/internal';
import { type Cycle, meanCycle, meansOf, runCycle, wholeOf } from './cycle.ts';
import { isChecked, isSettled, largestChange } from './halving.ts';
import { gainsAtMost, isCleared, isCreeping, MOST_CYCLES, nearlyRepeating, onlyCreeps, repeating } from './repeats.ts';
import type { Unit } from './unit.ts';

/** What has to settle: the mean capacity and power, or the cycle's times and frost as well. */
export type Watch = 'means' | 'all';

export interface Settled {
  readonly cycle: Cycle;
  readonly cyclesRun: number;
  /** The cycle has not come to repeat, though no ice builds up. */
  readonly creeps?: boolean;
  /** The relative change that the last halving of the steps made, where that was still too much. */
  readonly unsettledBy?: number;
}

/** Multiples of the usual steps. The first is rough, and only finds a start. */
const STRIDES = [2, 1, 1 / 2, 1 / 4, 1 / 8];
/** Cycles repeat if, twice running, the water that they leave on the coil changes by less than this share of the frost. */
const ALIKE: Readonly<Record<Watch, number>> = { means: 0.005, all: 0.001 };
/** One that clears the coil hands on little, so it need show it only once, and less closely. */
const ALIKE_IF_CLEARED = { rough: 0.01, fine: 0.005 };
/** The most cycles that one extrapolation skips. */
const MOST_SKIPPED = 5;

function iceBuildsUp({ frostLeft, defrostTime }: Cycle): Error {
  const left = `${formatQuantity(frostLeft, 'mass')} is left after a defrost of ${showTime(defrostTime)}`;
  return noSolution('ICE_BUILDS_UP', `the cycle does not repeat: after ${MOST_CYCLES} of them, ${left}`, {
    path: 'machine.defrost',
    remedy: 'Let the defrost last longer, give it more heat, or start it sooner.',
  });
}

export class Search {
  private readonly unit: Unit;
  private readonly conditions: MachineConditions;
  private readonly context: ModelContext;
  private readonly watch: Watch;
  private cyclesRun = 0;

  constructor(unit: Unit, conditions: MachineConditions, context: ModelContext, watch: Watch) {
    this.unit = unit;
    this.conditions = conditions;
    this.context = context;
    this.watch = watch;
  }

  run(): Settled {
    let before = this.repeat(STRIDES[0]!);
    for (let level = 1; ; level++) {
      const now = this.repeat(STRIDES[level]!);
      if (!isChecked(this.unit.options.stepScale)) return now;
      const change = this.changeBetween(before.cycle, now.cycle);
      // Frost that is left carries the defrost's error over. Otherwise most of it is that of the running steps.
      if (isSettled(change, isCleared(now.cycle) ? 'secondOrder' : 'firstOrder')) return now;
      // Shorter steps say no more of cycles that do not repeat.
      if (level === STRIDES.length - 1 || now.cyclesRun - before.cyclesRun === MOST_CYCLES)
        return { ...now, unsettledBy: change };
      before = now;
    }
  }

  /** Goes on from the unit's state. */
  private repeat(stride: number): Settled {
    const { unit, conditions } = this;
    const alike = ALIKE[this.watch];
    const cycles: Cycle[] = [];
    let states = [unit.state];
    unit.stride = stride;
    while (cycles.length < MOST_CYCLES) {
      const last = this.next();
      cycles.push(last);
      states.push(unit.state);
      const pattern = repeating(cycles, alike, ALIKE_IF_CLEARED[unit.isRough ? 'rough' : 'fine']);
      if (pattern) return { cycle: meanCycle(pattern), cyclesRun: this.cyclesRun };
      const capacities = cycles.map((cycle) => meansOf(wholeOf(cycle), conditions).capacity);
      const kept = meansOf(last.running, conditions).capacity / unit.cleanCapacity;
      if (onlyCreeps(last, kept, capacities)) return { cycle: last, cyclesRun: this.cyclesRun, creeps: true };
      if (states.length > 2 && isCreeping(cycles)) states = [this.skipAhead(states)];
    }
    const nearly = nearlyRepeating(cycles);
    if (!nearly) throw iceBuildsUp(cycles.at(-1)!);
    const cycle = meanCycle(nearly);
    return { cycle, cyclesRun: this.cyclesRun, creeps: !gainsAtMost([cycle], alike * cycle.frostMass) };
  }

  private next(): Cycle {
    const { unit } = this;
    const cycle = runCycle(unit, this.conditions, this.context);
    this.cyclesRun++;
    if (isTracing()) {
      const { frostMass, waterGained } = cycle;
      traceIteration('frost cycle', { cycle: this.cyclesRun, stride: unit.stride, frostMass, waterGained });
    }
    return cycle;
  }

  private skipAhead(states: readonly ExchangerState[]): ExchangerState {
    const { unit } = this;
    unit.state = unit.frosting.extrapolate?.([states.at(-3)!, states.at(-2)!, unit.state], MOST_SKIPPED) ?? unit.state;
    return unit.state;
  }

  private changeBetween(a: Cycle, b: Cycle): number {
    const watched = (cycle: Cycle): number[] => {
      const { capacity, power } = meansOf(wholeOf(cycle), this.conditions);
      const more = this.watch === 'all' ? [cycle.running.time, cycle.defrostTime, cycle.frostMass] : [];
      return [capacity, power, capacity / power, ...more];
    };
    return largestChange(watched(a), watched(b));
  }
}
