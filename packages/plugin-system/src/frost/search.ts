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
import { isChecked, isSettled, unlessUnconverged } from './halving.ts';
import { isCleared, isCreeping, MOST_CYCLES, nearlyRepeating, onlyCreeps } from './repeats.ts';
import type { Unit } from './unit.ts';
import { type Watch, Watcher } from './watch.ts';

export interface Settled {
  readonly cycle: Cycle;
  readonly cyclesRun: number;
  /** The same with steps twice as long, if the steps were checked. */
  readonly coarser?: Cycle;
  /** The cycle at which it ended, where light frost, or the water on a cleared coil, has not come to repeat. */
  readonly creepsAt?: number;
  /** How far the results still move in a dozen cycles, where heavier frost has not come to repeat. */
  readonly drift?: number;
  /** The relative change that the last halving of the steps made, where that was still too much. */
  readonly unsettledBy?: number;
}

/** Multiples of the usual steps: of the run that only finds a start, and of those that follow if the usual ones do not settle. */
const ROUGH_STRIDE = 2;
const FINER = [1 / 2, 1 / 4, 1 / 8];
/** A coil that keeps frost can have two cycles that repeat. A change above this is taken for a jump between them. */
const JUMP = 0.05;
/** The most cycles that one extrapolation skips. */
const MOST_SKIPPED = 5;

/** `change` is that from the result with longer steps. */
const hangsOnStart = ({ cycle, drift }: Settled, change = 0): boolean =>
  Boolean(drift) || (change > JUMP && !isCleared(cycle));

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
  private readonly watcher: Watcher;
  private readonly onCycle: (() => void) | undefined;
  private readonly cleanState: ExchangerState;
  private cyclesRun = 0;

  constructor(unit: Unit, conditions: MachineConditions, context: ModelContext, watch: Watch, onCycle?: () => void) {
    this.unit = unit;
    this.conditions = conditions;
    this.context = context;
    this.watcher = new Watcher(watch, conditions);
    this.onCycle = onCycle;
    this.cleanState = unit.state;
  }

  run(): Settled {
    let before = this.repeat(ROUGH_STRIDE);
    let now = this.repeatAfter(before, 1);
    if (!isChecked(this.unit.options.stepScale)) return now;
    for (let level = 0; ; level++) {
      const change = this.watcher.changeBetween(before.cycle, now.cycle);
      const agree = isSettled(change, this.watcher.orderOf(now.cycle));
      // With frost left, the errors of a rough run's solves can cancel those of its steps in the times and the frost.
      if (agree && (level > 0 || this.watcher.watch === 'means' || isCleared(now.cycle)))
        return { ...now, coarser: before.cycle };
      // Shorter steps say no more of light frost that never comes to repeat.
      const isEndless = now.creepsAt && now.cyclesRun - before.cyclesRun === MOST_CYCLES;
      const stride = isEndless ? undefined : FINER[level];
      const finer = stride && unlessUnconverged(() => this.repeatAfter(now, stride, change));
      if (!finer)
        return { ...now, coarser: before.cycle, cyclesRun: this.cyclesRun, unsettledBy: agree ? undefined : change };
      [before, now] = [now, finer];
    }
  }

  /** A result that hangs on its start is counted from a clean coil, so that it is of one age at any step. */
  private repeatAfter(before: Settled, stride: number, lastChange = 0): Settled {
    const continued = hangsOnStart(before, lastChange) ? undefined : this.repeat(stride);
    if (continued && !hangsOnStart(continued)) return continued;
    this.unit.state = this.cleanState;
    return this.repeat(stride);
  }

  /** Goes on from the unit's state. */
  private repeat(stride: number): Settled {
    const { unit, conditions } = this;
    const cycles: Cycle[] = [];
    let states = [unit.state];
    unit.stride = stride;
    while (cycles.length < MOST_CYCLES) {
      const last = this.next();
      cycles.push(last);
      states.push(unit.state);
      const pattern = this.watcher.patternOf(cycles, unit.isRough);
      if (pattern) return { cycle: meanCycle(pattern), cyclesRun: this.cyclesRun };
      const capacities = cycles.map((cycle) => meansOf(wholeOf(cycle), conditions).capacity);
      const kept = meansOf(last.running, conditions).capacity / unit.cleanCapacity;
      if (onlyCreeps(last, kept, capacities))
        return { cycle: last, cyclesRun: this.cyclesRun, creepsAt: this.cyclesRun };
      if (states.length > 2 && isCreeping(cycles)) states = [this.skipAhead(states)];
    }
    const nearly = nearlyRepeating(cycles);
    if (!nearly) throw iceBuildsUp(cycles.at(-1)!);
    return { cycle: meanCycle(nearly), cyclesRun: this.cyclesRun, drift: this.watcher.driftOf(cycles) };
  }

  private next(): Cycle {
    const { unit } = this;
    const cycle = runCycle(unit, this.conditions, this.context);
    this.cyclesRun++;
    this.onCycle?.();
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
}
