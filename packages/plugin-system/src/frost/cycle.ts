// One cycle of frosting and defrost, in steady conditions.
import type { MachineConditions, ModelContext, Performance } from '@thermoloom/core';
import { march, sumOf, type Transient } from '@thermoloom/core/numerics';
import { HOUR } from '../fields.ts';
import { Ledger, waterOn } from './ledger.ts';
import { type Activity, type EndCause, type StartCause, signOf, type Unit } from './unit.ts';

export interface CycleRow {
  readonly time: number;
  readonly activity: Activity;
  readonly capacity: number;
  readonly power: number;
  readonly evaporatingTemperature: number | null;
  readonly condensingTemperature: number | null;
  readonly airFlow: number | null;
  readonly frostMass: number;
  readonly blockage: number;
  readonly metalTemperature: number;
}

/** One cycle, from the end of a defrost to the end of the next. */
export interface Cycle {
  readonly running: Ledger;
  /** With the pause after it. */
  readonly defrosting: Ledger;
  readonly defrostTime: number;
  readonly startedBy: StartCause | 'limit';
  readonly endedBy: EndCause;
  /** As the defrost starts, and as it ends. */
  readonly frostMass: number;
  readonly frostLeft: number;
  readonly retainedWater: number;
  /** On the coil, over the whole cycle. */
  readonly waterGained: number;
  readonly history: readonly CycleRow[];
}

/** A coil that frosts too slowly for its controller to notice is defrosted after this long. */
export const LONGEST_RUN = 48 * HOUR;
const SCHEDULE = {
  timeStep: Infinity,
  span: { usual: HOUR, longest: Infinity },
  limit: { steps: 200_000 },
  series: {},
};

function rowOf(unit: Unit, time: number, means?: Pick<CycleRow, 'capacity' | 'power'>): CycleRow {
  const { point, state, activity } = unit;
  return {
    time,
    activity,
    capacity: (means ?? point!).capacity,
    power: (means ?? point!).power,
    evaporatingTemperature: point?.evaporatingTemperature ?? null,
    condensingTemperature: point?.condensingTemperature ?? null,
    airFlow: activity === 'running' ? (point!.evaporatorAirFlow ?? null) : null,
    frostMass: state.frostMass,
    blockage: state.blockage,
    metalTemperature: state.metalTemperature,
  };
}

export function runCycle(unit: Unit, conditions: MachineConditions, context: ModelContext): Cycle {
  const sign = signOf(conditions);
  const [running, defrosting] = [new Ledger(), new Ledger()];
  const waterBefore = waterOn(unit.state);
  const marks = { startedBy: 'limit' as Cycle['startedBy'], endedBy: 'time' as EndCause, defrostTime: 0 };
  unit.begin('running');
  unit.start(conditions);
  const history = [rowOf(unit, 0)];
  let tried = Number.NaN;
  const isOverdue = (): boolean => unit.activity === 'running' && unit.elapsed + tried >= LONGEST_RUN - 1e-3;

  const transient: Transient<string> = {
    attempt(_, step) {
      if (step === tried) return;
      unit.advance(conditions, step);
      unit.settle(conditions);
      tried = step;
    },
    ending: () => (unit.isDue() ? unit.gauge()!.cause : isOverdue() ? 'limit' : undefined),
    overshoot: () => Math.max(unit.gauge()?.overshoot ?? -1, isOverdue() ? 0 : -Infinity),
    longestStep: () =>
      Math.min(unit.longestStep(), unit.activity === 'running' ? LONGEST_RUN - unit.elapsed : Infinity),
    keep(time, step) {
      const done = unit.attempted;
      const isRunning = unit.activity === 'running';
      (isRunning ? running : defrosting).add(done, step);
      unit.keep();
      tried = Number.NaN;
      const means = { capacity: (sign * done.indoorHeat) / step, power: done.electricity / step };
      if (step > 0) history.push(rowOf(unit, time + step, isRunning ? undefined : means));
    },
    switchMode(event) {
      const { activity, elapsed } = unit;
      if (activity === 'running') marks.startedBy = event as StartCause;
      if (activity === 'defrosting') [marks.endedBy, marks.defrostTime] = [event as EndCause, elapsed];
      const next =
        activity === 'running' ? 'defrosting' : activity === 'defrosting' && unit.control!.dripTime > 0 && 'dripping';
      if (next) unit.begin(next);
      return Boolean(next);
    },
  };
  march(transient, { ...SCHEDULE, until: {} }, context);
  const { frostMass: frostLeft, retainedWater } = unit.state;
  return {
    running,
    defrosting,
    ...marks,
    frostMass: unit.frostAtStart,
    frostLeft,
    retainedWater,
    waterGained: waterOn(unit.state) - waterBefore,
    history,
  };
}

/** With the causes and the history of the last. */
export function meanCycle(cycles: readonly Cycle[]): Cycle {
  const mean = (key: 'defrostTime' | 'frostMass' | 'frostLeft' | 'retainedWater' | 'waterGained'): number =>
    sumOf(cycles, (cycle) => cycle[key]) / cycles.length;
  return {
    ...cycles.at(-1)!,
    running: Ledger.meanOf(cycles.map(({ running }) => running)),
    defrosting: Ledger.meanOf(cycles.map(({ defrosting }) => defrosting)),
    defrostTime: mean('defrostTime'),
    frostMass: mean('frostMass'),
    frostLeft: mean('frostLeft'),
    retainedWater: mean('retainedWater'),
    waterGained: mean('waterGained'),
  };
}

export const wholeOf = ({ running, defrosting }: Cycle): Ledger =>
  new Ledger().add(running, running.time).add(defrosting, defrosting.time);

export function meansOf(
  { indoorHeat, electricity, time }: Ledger,
  conditions: MachineConditions,
): Pick<Performance, 'capacity' | 'power'> {
  return { capacity: (signOf(conditions) * indoorHeat) / time, power: electricity / time };
}
