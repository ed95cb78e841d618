import {
  defineSolver,
  inputError,
  isThermoloomError,
  type Machine,
  type MachineSide,
  machinePoint,
  meetDemand,
  noSolution,
  pointsOf,
  type Series,
  STANDARD_PRESSURE,
  type StepContext,
  ThermoloomError,
  ZERO_CELSIUS,
} from '@thermoloom/core';
import { showTemperature } from '@thermoloom/core/internal';
import { humidityRatio, saturationVapourPressure } from '@thermoloom/plugin-fluids';
import { cleanState } from '../frost/frosted.ts';
import { stillMoved } from '../frost/halving.ts';
import { Unit } from '../frost/unit.ts';
import { warnOfLimit } from '../operation.ts';
import { requireHumidity, resolveSide, type SideSpec, shareOf } from '../sides.ts';
import { type LoggedSide, type RoomInputs, roomInputs } from './inputs.ts';
import { chartsOf, type RoomOutputs, roomOutputs } from './outputs.ts';
import { leavesFrost, runUntilSettled } from './passes.ts';
import { Room } from './room.ts';
import type { RoomRun } from './run.ts';

const ASSUMED_HUMIDITY = 0.5;
/** In K above the thermostat's upper edge. */
const LOST_CONTROL = 1;

/** Below this set point a cooler's surface is under 0 °C. */
const FROSTY = ZERO_CELSIUS + 5;

const isLogged = (spec: SideSpec | LoggedSide): spec is LoggedSide => typeof spec.temperature === 'object';
const seriesOf = (spec: SideSpec | LoggedSide | undefined, path: string): Record<string, Series | undefined> =>
  spec && isLogged(spec)
    ? { [`${path}.temperature`]: spec.temperature, [`${path}.relativeHumidity`]: spec.relativeHumidity }
    : {};

function sideInTime(
  spec: SideSpec | LoggedSide,
  medium: 'air' | 'liquid',
  path: string,
  context: StepContext,
): (time: number) => MachineSide {
  if (!isLogged(spec)) {
    const side = resolveSide({ media: { outdoor: medium, indoor: 'air' } }, 'outdoor', spec, context, path);
    return () => side;
  }
  if (medium === 'air' && !spec.relativeHumidity) context.assume(`${path}.relativeHumidity`, ASSUMED_HUMIDITY);
  return (time) => {
    const [temperature, pressure] = [spec.temperature.at(time), STANDARD_PRESSURE];
    if (medium === 'liquid') return { temperature };
    const vapour =
      (spec.relativeHumidity?.at(time) ?? ASSUMED_HUMIDITY) * saturationVapourPressure(temperature, pressure);
    return { temperature, pressure, humidityRatio: humidityRatio(vapour, pressure) };
  };
}

/** A machine's errors start at `machine`, which here may be one of a list. */
function asMachine<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isThermoloomError(error) || !error.details.path?.startsWith('machine')) throw error;
    throw new ThermoloomError(error.blame, error.code, error.message, {
      ...error.details,
      path: error.details.path.replace(/^machine\b/, path),
    });
  }
}

/** Each runs at the speed that is asked, or at the nearest that its envelope allows where it first runs. */
function unitMaker(
  machine: Machine,
  room: Room,
  outdoor: MachineSide,
  inputs: RoomInputs,
  context: StepContext,
): (stepScale: number) => Unit {
  if (machine.media.indoor !== 'air')
    throw inputError('CONFLICTING_INPUTS', "the machine's indoor side is a liquid, and a room needs an air cooler", {
      path: 'machine',
    });
  const conditions = { mode: 'cooling', outdoor, indoor: room.sideOf(room.firstCooled) } as const;
  const rate = pointsOf(machine, conditions, { tolerance: 1e-5, state: cleanState(machine, conditions) });
  const operation = meetDemand(
    machine,
    { speed: shareOf(machine, inputs, inputs.speed ? 'speed' : 'speedShare') },
    rate,
  );
  const [spell] = operation.spells;
  if (!spell)
    throw noSolution('NO_SOLUTION', 'the compressor is outside its envelope at every speed', { path: 'machine' });
  warnOfLimit(operation, context);
  const { speed, performance: clean } = spell;
  machine.report(conditions, speed, { near: clean, tolerance: 1e-5, state: cleanState(machine, conditions) });
  return (stepScale) =>
    new Unit(
      machine,
      { ...conditions, indoor: room.sideOf(room.initial) },
      {
        speed,
        clean,
        stepScale,
        fanAtRest: inputs.fans === 'continuous',
        drifts: true,
      },
    );
}

function warnOfRun(outputs: RoomOutputs, { room }: RoomInputs, { units, state }: RoomRun, context: StepContext): void {
  const { defrostTable, meanTemperature, frostLeft } = outputs;
  const edge = room.setPoint + room.deadBand / 2 + LOST_CONTROL;
  if (meanTemperature > edge && state.temperature > edge)
    context.warn(
      'LOAD_NOT_MET',
      `the coolers do not hold the room, which ends at ${showTemperature(state.temperature)}`,
    );
  if (defrostTable.some(({ startedBy }) => startedBy === 'blockage' || startedBy === 'envelope'))
    context.warn(
      'FORCED_DEFROST',
      'a defrost is forced, since frost all but blocks a cooler or drives its compressor out of its envelope',
    );
  if (leavesFrost(outputs)) context.warn('FROST_LEFT', 'a defrost leaves over a twentieth of the frost');
  if (room.setPoint < FROSTY && units.some(({ frosts }) => !frosts))
    context.warn('FROST_NOT_SIMULATED', 'a cooler is no real coil, so its frost and defrosts are left out');
  if (frostLeft > 0 && units.some(({ frosts, control }) => frosts && !control))
    context.warn('FROST_LEFT', 'a cooler gathers frost, and has no defrost');
}

export const coldRoom = defineSolver({
  id: 'system/cold-room',
  summary: 'A cold room with its doors and goods, its coolers, a thermostat and a defrost schedule, through time.',
  notes: [
    'No run has been compared with a measurement.',
    'The air is well mixed, and the walls store no heat of their own.',
  ],
  inputs: roomInputs,
  outputs: roomOutputs,
  examples: [
    {
      input: {
        room: {
          setPoint: '8 C',
          heatCapacity: '1 MJ/K',
          conductance: '0 W/K',
          ambient: { temperature: '20 C', relativeHumidity: '50 %' },
          gains: '1 kW',
        },
        machine: { type: 'catalogue', cooling: [{ outdoor: '20 C', capacity: '2 kW', power: '500 W' }] },
        until: { time: '8000 s' },
      },
      expect: { runFraction: 0.5, energy: '2 MJ' },
      tolerance: 0.005,
      source: 'by hand: two whole cycles of the thermostat',
    },
  ],
  run(inputs, context) {
    const { room: spec } = inputs;
    const pathOf = (i: number): string => (inputs.machine ? 'machine' : `machines.${i}`);
    const machines = (inputs.machines ?? [inputs.machine!]).map((machine, i) =>
      asMachine(pathOf(i), () => context.create(machinePoint, machine)),
    );
    if (new Set(machines.map(({ media }) => media.outdoor)).size > 1)
      throw inputError(
        'CONFLICTING_INPUTS',
        'the machines share one `outdoor`, so all must face air, or all a liquid',
        { path: 'machines' },
      );
    const medium = machines[0]!.media.outdoor;
    if (medium === 'liquid' && !inputs.outdoor)
      throw inputError('MISSING_KEY', `the machine's outdoor side is a liquid, so it needs "outdoor"`);
    if (spec.infiltration.values.some((flow) => flow > 0)) requireHumidity(spec.ambient as SideSpec, 'room.ambient');
    const ambientAt = sideInTime(spec.ambient, 'air', 'room.ambient', context);
    const outdoorAt = inputs.outdoor ? sideInTime(inputs.outdoor, medium, 'outdoor', context) : ambientAt;
    const { infiltration, gains, moisture } = spec;
    const series = {
      'room.infiltration': infiltration,
      'room.gains': gains,
      'room.moisture': moisture,
      ...seriesOf(spec.ambient, 'room.ambient'),
      ...seriesOf(inputs.outdoor, 'outdoor'),
    };
    const room = new Room(spec, ambientAt);
    const makers = machines.map((machine, i) =>
      asMachine(pathOf(i), () => unitMaker(machine, room, outdoorAt(0), inputs, context)),
    );
    const { run, outputs, unsettledBy } = asMachine(inputs.machine ? 'machine' : 'machines', () =>
      runUntilSettled({ room, inputs, makers, outdoorAt, series }, context),
    );

    const { ledger, loads, state } = run;
    const entered = Object.values(loads).reduce((a, b) => a + b);
    ledger.balance(context, run.waterGained);
    context.balance(
      'room energy',
      entered,
      spec.heatCapacity * (state.temperature - room.initial.temperature) - ledger.indoorHeat,
      ledger.electricity,
    );
    if (unsettledBy) context.warn('STEP_SENSITIVE', stillMoved('the run', unsettledBy));
    warnOfRun(outputs, inputs, run, context);
    context.charts(() => chartsOf(outputs, spec.goods !== undefined));
    return outputs;
  },
});
