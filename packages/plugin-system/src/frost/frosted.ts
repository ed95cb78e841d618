// What a machine gives in steady weather, as the means over its cycle of frosting and defrost.
import {
  type ExchangerState,
  formatQuantity,
  type Machine,
  type MachineConditions,
  type MachinePoint,
  type ModelContext,
  type Performance,
} from '@thermoloom/core';
import { showTime } from '@thermoloom/core/internal';
import { type Cycle, LONGEST_RUN, meansOf, wholeOf } from './cycle.ts';
import { percent, stillMoved } from './halving.ts';
import { IRREGULAR, leavesMuch, MOST_CYCLES } from './repeats.ts';
import { Search, type Settled } from './search.ts';
import { Unit } from './unit.ts';
import type { Watch } from './watch.ts';

/** Capacity and power are means over the cycle. */
export interface Frosted extends Performance, Omit<Settled, 'cycle'> {
  /** With no frost on the coil. */
  readonly clean: MachinePoint;
  /** Undefined where it never has to defrost. */
  readonly cycle: Cycle | undefined;
}

export interface CycleOptions {
  readonly stepScale?: number;
  readonly near?: MachinePoint;
  /** Default: the means. */
  readonly watch?: Watch;
  readonly onCycle?: () => void;
}

/** Whether the controller would ever start a defrost that takes any time. */
function defrosts(unit: Unit, conditions: MachineConditions): boolean {
  if (!unit.control) return false;
  const { start, until } = unit.control;
  const isByTimer = (start.time ?? start.runTime) !== undefined && until.melted === undefined;
  return isByTimer || unit.advance(conditions, 60).state.frostMass > 0;
}

/** A machine that does not frost, or has no defrost, gives its steady point. */
function frostCycle(
  machine: Machine,
  given: MachineConditions,
  speed: number,
  context: ModelContext,
  { stepScale = 1, near, watch = 'means', onCycle }: CycleOptions = {},
): Frosted {
  const steady = machine.rate(given, speed, { near, tolerance: 1e-5, state: cleanState(machine, given) });
  // As in a test chamber, the water keeps the entering temperature that it had with a clean coil.
  const conditions = { ...given, indoor: { ...given.indoor, temperature: steady.enteringTemperature, leaving: false } };
  const unit = new Unit(machine, conditions, { speed, stepScale, clean: steady });
  unit.point = steady;
  const { capacity, power, envelopeMargin } = steady;
  if (!defrosts(unit, conditions))
    return { capacity, power, envelopeMargin, clean: steady, cycle: undefined, cyclesRun: 0 };

  const settled = new Search(unit, conditions, context, watch, onCycle).run();
  return { ...meansOf(wholeOf(settled.cycle), conditions), envelopeMargin, clean: steady, ...settled };
}

/** With it a coil that is below 0 °C is rated as the start of its frosting. */
export function cleanState(machine: Machine, { mode, outdoor, indoor }: MachineConditions): ExchangerState | undefined {
  return machine.frosting?.(mode)?.initialState((mode === 'heating' ? outdoor : indoor).temperature);
}

/** The frost cycles of a machine in given conditions, each starting from the clean point of the one before. */
export function cyclesOf(
  machine: Machine,
  conditions: MachineConditions,
  context: ModelContext,
  options: CycleOptions = {},
): (speed: number) => Frosted {
  let { near } = options;
  return (speed) => {
    const frosted = context.trial(() => frostCycle(machine, conditions, speed, context, { ...options, near }));
    near = frosted.clean;
    return frosted;
  };
}

/** Records the balances of a cycle that was run as a trial, and what it has to warn of. */
export function review(
  { cycle, creepsAt, drift, unsettledBy }: Frosted,
  context: Pick<ModelContext, 'warn' | 'balance'>,
  where = '',
): void {
  if (!cycle) return;
  const { startedBy, frostLeft, frostMass } = cycle;
  wholeOf(cycle).balance(context, cycle.waterGained);
  const forcedBy = {
    blockage: 'the coil is all but blocked',
    envelope: 'the frost drives the compressor out of its envelope',
    limit: `after ${showTime(LONGEST_RUN)} the controller has called for none`,
  }[startedBy as string];
  if (forcedBy) context.warn('FORCED_DEFROST', `${where}a defrost is forced, since ${forcedBy}`);
  if (drift)
    context.warn(
      'CYCLE_CREEPS',
      `${where}the cycle does not repeat: the results are those near cycle ${MOST_CYCLES} from a clean coil, and moved by ${percent(drift)} in ${IRREGULAR} cycles`,
    );
  else if (creepsAt)
    context.warn(
      'CYCLE_CREEPS',
      `${where}the water on the coil still changes by ${formatQuantity(Math.abs(cycle.waterGained), 'mass')} in each cycle; the results are those of cycle ${creepsAt}`,
    );
  if (unsettledBy) context.warn('STEP_SENSITIVE', stillMoved(`${where}the frost cycle`, unsettledBy));
  if (leavesMuch(cycle))
    context.warn(
      'FROST_LEFT',
      `${where}each defrost leaves ${percent(frostLeft / frostMass)} of the frost, so later cycles may still drift by some per cent`,
    );
}
