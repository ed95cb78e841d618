import {
  type Chart,
  defineSolver,
  inputError,
  machinePoint,
  meetDemand,
  type PlotSeries,
  pointsOf,
  type StepContext,
  t,
} from '@thermoloom/core';
import { machineInput, orNull, stepScaleInput } from '../fields.ts';
import { meanOf, operationFields, reportOperation } from '../operation.ts';
import { DEMAND_KEYS, demandFields, demandOf, requireHumidity, resolveSide, sideInput } from '../sides.ts';
import type { CycleRow } from './cycle.ts';
import { cleanState, cyclesOf, type Frosted, review } from './frosted.ts';
import { MOST_CYCLES } from './repeats.ts';
import { ACTIVITIES, END_CAUSES, START_CAUSES } from './unit.ts';

/** On a load. Each trial is a whole frost cycle. */
export const LOAD_TOLERANCE = 2e-3;

const outputs = t.object({
  meanCapacity: t.headline(
    'power',
    'The mean net capacity over the whole cycle, less the heat that the defrost takes from indoors.',
  ),
  meanPower: t.headline('electricPower', 'Mean electric power over the whole cycle.'),
  cop: orNull('number', 'Mean capacity over mean power.', true),
  capacityRatio: orNull('fraction', "Mean capacity while it runs, over the clean coil's.", true),
  cleanCapacity: t.result('power', 'Net capacity with no frost on the coil.'),
  cleanPower: t.result('electricPower', 'Power with no frost on the coil.'),
  heatingTime: orNull(
    'time',
    'Time from the end of one defrost to the start of the next; null if it never defrosts.',
    true,
  ),
  defrostTime: t.headline('time', 'How long a defrost lasts, without the pause after it.'),
  frostMass: t.headline('mass', 'Frost on the coil as the defrost starts.'),
  frostLeft: t.result('mass', 'Frost on the coil as the defrost ends. It carries over.'),
  retainedWater: t.result('mass', 'Water left on the fins, where it freezes again.'),
  drained: t.result('mass', 'The water that leaves the coil in one cycle.'),
  defrostHeat: t.result('energy', 'Heat that one defrost takes from a heated indoor side, or gives to a cooled one.'),
  defrostEnergy: t.result('electricEnergy', 'The electricity of one defrost.'),
  startedBy: t.nullable(t.choice([...START_CAUSES, 'limit'], { description: 'What starts the defrost.' })),
  endedBy: t.nullable(t.choice(END_CAUSES, { description: 'What ends the defrost.' })),
  cycles: t.integer({ description: 'How many cycles were run until one repeated.' }),
  ...operationFields,
  history: t.table(
    {
      time: t.result('time', 'Time from the end of the last defrost.'),
      activity: t.choice(ACTIVITIES, { description: 'What the machine does.' }),
      capacity: t.result('power', 'Net capacity. In a defrost it is the mean over the step.'),
      power: t.result('electricPower', 'Electric power. In a defrost it is the mean over the step.'),
      evaporatingTemperature: orNull('temperature', "The dew point at the compressor's suction."),
      condensingTemperature: orNull('temperature', "The dew point at the compressor's discharge."),
      airFlow: orNull('volumeFlow', 'Air flow through the frosting coil.'),
      frostMass: t.result('mass', 'Mass of frost on the coil.'),
      blockage: t.result('fraction', 'The share of the air passage that frost closes, where that is greatest.'),
      metalTemperature: t.result('temperature', "Mean temperature of the coil's metal."),
    },
    { description: 'The cycle that repeats, step by step.' },
  ),
});

function chartsOf(history: readonly CycleRow[]): Chart[] {
  const series = (name: string, key: keyof Omit<CycleRow, 'activity'>, secondAxis = false): PlotSeries => ({
    name,
    secondAxis,
    points: history.map((row) => (row[key] === null ? null : [row.time, row[key]])),
  });
  const x = { label: 'Time', kind: 'time' } as const;
  return [
    {
      type: 'plot',
      title: 'Capacity and power through a cycle',
      x,
      y: { label: 'Capacity and power', kind: 'power' },
      series: [series('Capacity', 'capacity'), series('Power', 'power')],
    },
    {
      type: 'plot',
      title: 'Frost and air flow',
      x,
      y: { label: 'Frost', kind: 'mass' },
      y2: { label: 'Air flow', kind: 'volumeFlow', min: 0 },
      series: [series('Frost', 'frostMass'), series('Air flow', 'airFlow', true)],
    },
    {
      type: 'plot',
      title: 'Dew points and metal',
      x,
      y: { label: 'Temperature', kind: 'temperature' },
      series: [
        series('Suction', 'evaporatingTemperature'),
        series('Discharge', 'condensingTemperature'),
        series('Frosting coil', 'metalTemperature'),
      ],
    },
  ];
}

function steadyRows({ clean }: Frosted, metalTemperature: number): CycleRow[] {
  const {
    capacity,
    power,
    evaporatingTemperature = null,
    condensingTemperature = null,
    evaporatorAirFlow: airFlow = null,
  } = clean;
  return [
    {
      time: 0,
      activity: 'running',
      capacity,
      power,
      evaporatingTemperature,
      condensingTemperature,
      airFlow,
      frostMass: 0,
      blockage: 0,
      metalTemperature,
    },
  ];
}

/** How many cycles it takes is not known beforehand, so the total grows. */
function progressOf({ workflow: { step, execution, nested } }: StepContext): () => void {
  let done = 0;
  return () => {
    done++;
    if (!nested) execution.onProgress?.({ step, done, total: MOST_CYCLES * Math.ceil((done + 1) / MOST_CYCLES) });
  };
}

export const frostCycle = defineSolver({
  id: 'system/frost-cycle',
  summary: 'A machine frosts its own coil and defrosts it, in steady weather, until the cycle repeats.',
  notes: [
    'No frost cycle has been compared with a measurement.',
    'Time is quasi-steady: refrigerant does not migrate, and pressures follow at once.',
  ],
  inputs: t.object(
    {
      machine: machineInput,
      mode: t.choice(['cooling', 'heating'], {
        default: 'heating',
        description: 'Whether the machine heats or cools. In cooling it is the indoor coil that frosts.',
      }),
      outdoor: sideInput('What enters the outdoor exchanger.'),
      indoor: sideInput('What enters the indoor exchanger.'),
      ...demandFields,
      stepScale: stepScaleInput,
    },
    { atMostOne: [DEMAND_KEYS] },
  ),
  outputs,
  run(inputs, context) {
    const { mode, stepScale } = inputs;
    const machine = context.create(machinePoint, inputs.machine);
    const cold = mode === 'heating' ? 'outdoor' : 'indoor';
    const conditions = {
      mode,
      outdoor: resolveSide(machine, 'outdoor', inputs.outdoor, context),
      indoor: resolveSide(machine, 'indoor', inputs.indoor, context),
    };
    // Refuses a mode that the machine does not have.
    pointsOf(machine, conditions);
    const frosting = machine.frosting?.(mode);
    if (!frosting)
      throw inputError('INVALID_VALUE', `the machine's ${cold} exchanger does not frost`, {
        path: 'machine',
        remedy: 'A frost cycle needs a real air coil, such as hx/coil.',
      });
    if (!frosting.control) throw inputError('MISSING_KEY', 'the machine has no "defrost"', { path: 'machine' });
    requireHumidity(inputs[cold], cold);

    const operation = meetDemand(
      machine,
      demandOf(machine, inputs),
      cyclesOf(machine, conditions, context, { stepScale, watch: 'all', onCycle: progressOf(context) }),
      LOAD_TOLERANCE,
    );
    const frosted = operation.spells.toSorted((a, b) => b.share - a.share)[0]?.performance;
    const { capacity, power } = operation;
    const cycle = frosted?.cycle;
    let history: CycleRow[] = [];
    if (frosted) {
      const { point } = machine.report(conditions, frosted.clean.speed, {
        near: frosted.clean,
        state: cleanState(machine, conditions),
        tolerance: 1e-5,
      });
      review(frosted, context);
      history = cycle ? [...cycle.history] : steadyRows(frosted, frosting.run(point, 1).state.metalTemperature);
    }
    if (cycle) context.charts(() => chartsOf(history));
    const whileRunning = (key: 'capacity' | 'power'): number =>
      meanOf(operation, ({ clean }) => clean[key]) / (operation.runFraction || 1);
    return {
      meanCapacity: capacity,
      meanPower: power,
      cop: power > 0 ? capacity / power : null,
      capacityRatio: frosted ? frosted.capacity / frosted.clean.capacity : null,
      cleanCapacity: whileRunning('capacity'),
      cleanPower: whileRunning('power'),
      heatingTime: cycle?.running.time ?? null,
      defrostTime: cycle?.defrostTime ?? 0,
      frostMass: cycle?.frostMass ?? 0,
      frostLeft: cycle?.frostLeft ?? 0,
      retainedWater: cycle?.retainedWater ?? 0,
      drained: cycle ? cycle.running.drained + cycle.defrosting.drained : 0,
      defrostHeat: cycle ? (mode === 'heating' ? -1 : 1) * cycle.defrosting.indoorHeat : 0,
      defrostEnergy: cycle?.defrosting.electricity ?? 0,
      startedBy: cycle?.startedBy ?? null,
      endedBy: cycle?.endedBy ?? null,
      cycles: frosted?.cyclesRun ?? 0,
      ...reportOperation(machine, operation, context),
      history,
    };
  },
});
