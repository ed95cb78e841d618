// Runs the part-load points of EN 14825 on a machine. Temperatures are in °C.
import {
  type Demand,
  type Machine,
  type MachineConditions,
  type MachineMode,
  type MachinePoint,
  type MachineSide,
  type ModelContext,
  meetDemand,
  noSolution,
  type Operation,
  pointsOf,
  ZERO_CELSIUS,
} from '@thermoloom/core';
import { findRoot, interpolate } from '@thermoloom/core/numerics';
import { relativeHumidity, resolveMoistAir } from '@thermoloom/plugin-fluids';
import { cyclesOf, type Frosted, review } from '../../frost/frosted.ts';
import { warnOfLimit } from '../../operation.ts';
import { airAt, inTest, recordWarnings, simulatesFrost } from '../shared.ts';
import { BALANCE, CLIMATES, COOLING, loadShare, WATER_SYSTEMS } from './climates.ts';
import { celsius, type EnInputs } from './inputs.ts';
import { BAND, type Declared } from './seasons.ts';

/** Below it the standard fixes no humidity, and the relative humidity of that point is kept. */
const COLDEST_WET_BULB = -10;
const SOURCE = { brine: 0, water: 10 };
/** In cooling: the outdoor wet bulb is this far below the dry bulb, and a liquid enters the condenser at these temperatures. */
const COOLING_SIDE = { depression: 11, outdoor: [20, 35], water: [18, 30], brine: [10, 10] };
/** On the load. The standard itself allows 10 %. */
const LOAD_TOLERANCE = 5e-3;

const kelvins = (temperature: number): number => temperature + ZERO_CELSIUS;

function winterAir(temperature: number): MachineSide {
  const tabulated = Math.max(temperature, COLDEST_WET_BULB);
  const air = resolveMoistAir({ temperature: kelvins(tabulated), wetBulb: kelvins(tabulated - 1) });
  const humidity = relativeHumidity(air.temperature, air.humidityRatio, air.pressure);
  return resolveMoistAir({ temperature: kelvins(temperature), relativeHumidity: humidity });
}

export class PointRunner {
  private readonly machine: Machine;
  private readonly inputs: EnInputs;
  private readonly context: ModelContext;
  private near: MachinePoint | undefined;

  constructor(machine: Machine, inputs: EnInputs, context: ModelContext) {
    this.machine = machine;
    this.inputs = inputs;
    this.context = context;
  }

  heating(): { points: Declared[]; designLoad: number; bivalent: number } {
    const { inputs } = this;
    const { design, points } = CLIMATES[inputs.climate];
    const limit = inputs.operatingLimit ? celsius(inputs.operatingLimit) : design;
    const lowest = Math.max(limit, design);
    const fullAt = (temperature: number): Declared =>
      this.declare('heating', temperature, `at ${Number(temperature.toFixed(1))} °C`, { speed: 1 });
    const F = inputs.designLoad
      ? this.bivalentPoint(inputs.designLoad, lowest, fullAt)
      : fullAt(inputs.bivalentTemperature ? celsius(inputs.bivalentTemperature) : lowest);
    const designLoad = inputs.designLoad ?? F.capacity / loadShare(F.temperature, design);
    const others = [['E', lowest], ...points.filter(([, temperature]) => temperature > lowest)] as const;
    const declared = others.flatMap(([name, temperature]) =>
      Math.abs(temperature - F.temperature) < 0.05
        ? []
        : this.declare('heating', temperature, name, { load: designLoad * loadShare(temperature, design) }),
    );
    return { points: [F, ...declared], designLoad, bivalent: F.temperature };
  }

  cooling(): { points: Declared[]; designLoad: number } {
    const designLoad =
      this.inputs.cooling.designLoad ?? this.declare('cooling', COOLING.design, 'A in cooling', { speed: 1 }).capacity;
    const points = COOLING.points.map(([name, temperature]) =>
      this.declare('cooling', temperature, `${name} in cooling`, {
        load: designLoad * loadShare(temperature, COOLING.design),
      }),
    );
    return { points, designLoad };
  }

  private bivalentPoint(designLoad: number, lowest: number, fullAt: (temperature: number) => Declared): Declared {
    const { design, points } = CLIMATES[this.inputs.climate];
    const seen = new Map<number, Declared>();
    const surplus = (temperature: number): number => {
      const point = seen.get(temperature) ?? this.context.trial(() => fullAt(temperature));
      seen.set(temperature, point);
      return point.capacity / designLoad - loadShare(temperature, design);
    };
    if (surplus(lowest) >= 0)
      return this.declare('heating', lowest, 'E', { load: designLoad * loadShare(lowest, design) });
    const mildest = points.at(-1)![1];
    if (surplus(mildest) < 0)
      throw noSolution('NO_SOLUTION', `the machine does not meet this load even at ${mildest} °C`, {
        path: 'designLoad',
      });
    return fullAt(findRoot(surplus, lowest, mildest, { residual: 1e-3, what: 'the bivalent temperature' }));
  }

  private waterAt(mode: MachineMode, outdoor: number): number {
    const { outlet, climate, waterTemperature, cooling } = this.inputs;
    if (mode === 'cooling') {
      const design = celsius(cooling.waterTemperature);
      const follows = outlet === 'variable' && design === COOLING.points.at(-1)![2];
      return follows ? COOLING.points.find(([, temperature]) => temperature === outdoor)![2] : design;
    }
    const { design, points } = CLIMATES[climate];
    const system = WATER_SYSTEMS.findIndex((each) => Math.abs(each - celsius(waterTemperature)) < 0.01);
    const curve = [
      [design, WATER_SYSTEMS[system]!],
      ...points
        .filter(([, temperature]) => temperature > design)
        .map(([, temperature, water]) => [temperature, water[system]!]),
    ];
    return outlet === 'fixed'
      ? WATER_SYSTEMS[system]!
      : interpolate(
          curve.map(([x]) => x!),
          curve.map(([, y]) => y!),
          outdoor,
        );
  }

  private conditionsAt(mode: MachineMode, outdoor: number, water: number): MachineConditions {
    const { media } = this.machine;
    const source = this.inputs.source === 'water' ? 'water' : 'brine';
    const liquid =
      mode === 'heating' ? SOURCE[source] : interpolate(COOLING_SIDE.outdoor, COOLING_SIDE[source], outdoor);
    const depression = (COOLING_SIDE.depression * (outdoor - BALANCE)) / (COOLING.design - BALANCE);
    const air = (): MachineSide =>
      mode === 'heating' ? winterAir(outdoor) : airAt(kelvins(outdoor), kelvins(outdoor - depression));
    const room = mode === 'heating' ? airAt(kelvins(20), kelvins(15)) : airAt(kelvins(27), kelvins(19));
    return {
      mode,
      outdoor: media.outdoor === 'air' ? air() : { temperature: kelvins(liquid) },
      indoor: media.indoor === 'air' ? room : { temperature: kelvins(water), leaving: true },
    };
  }

  private operate(conditions: MachineConditions, demand: Demand): Operation<Frosted> {
    const { machine, context, near } = this;
    const steady = pointsOf(machine, conditions, { near, tolerance: 1e-5 });
    const withoutFrost = (speed: number): Frosted => {
      const clean = steady(speed);
      return { ...clean, clean, cycle: undefined, cyclesRun: 0 };
    };
    const frosts = conditions.mode === 'heating' && simulatesFrost(machine, 'heating');
    const rate = frosts
      ? cyclesOf(machine, conditions, context, { stepScale: this.inputs.stepScale, near })
      : withoutFrost;
    const operation = meetDemand(machine, demand, rate, frosts ? LOAD_TOLERANCE : 1e-4);
    if (operation.spells.length === 0)
      throw noSolution('NO_SOLUTION', 'the compressor is outside its envelope at every speed', {
        path: 'machine',
        remedy: 'In heating, give an operatingLimit that it can reach.',
      });
    this.near = operation.spells[0]!.performance.clean;
    return operation;
  }

  private declare(mode: MachineMode, temperature: number, name: string, demand: Demand): Declared {
    const { machine, context } = this;
    let water = this.waterAt(mode, temperature);
    return inTest(name, () => {
      let operation = this.operate(this.conditionsAt(mode, temperature, water), demand);
      if (machine.media.indoor === 'liquid' && operation.runFraction < 1 / BAND) {
        // A unit that cycles runs further from the mean, so that the water is as tabulated over its on and off time together.
        const { enteringTemperature, leavingTemperature = enteringTemperature } = this.near!;
        water += (1 - operation.runFraction) * (leavingTemperature - enteringTemperature);
        const { speed } = operation.spells[0]!;
        operation = {
          ...this.operate(this.conditionsAt(mode, temperature, water), { speed }),
          limitedBy: operation.limitedBy,
        };
      }
      const within = operation.spells.find(
        ({ performance }) => Math.abs(performance.capacity / demand.load! - 1) <= BAND - 1,
      );
      const single = operation.spells.length === 1 ? operation.spells[0] : within;
      const { capacity, power } = single?.performance ?? operation;
      const { speed, performance } = single ?? operation.spells[0]!;
      warnOfLimit(operation, context, `in test ${name}, `);
      review(performance, context, `in test ${name}, `);
      if (machine.cheap || demand.speed)
        recordWarnings(machine, this.conditionsAt(mode, temperature, water), speed, { near: performance.clean });
      const { highest } = machine.speeds;
      return {
        temperature,
        capacity,
        cop: capacity / power,
        speed: single && highest && speed * highest,
        water: machine.media.indoor === 'liquid' ? water : undefined,
      };
    });
  }
}
