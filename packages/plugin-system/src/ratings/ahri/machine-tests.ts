// Runs the tests of AHRI 210/240 on a machine.
import {
  inputError,
  type Machine,
  type MachineConditions,
  type MachinePoint,
  type ModelContext,
  meetDemand,
  noSolution,
  type Performance,
  pointsOf,
  toSi,
} from '@thermoloom/core';
import { clamp } from '@thermoloom/core/numerics';
import { cyclesOf, type Frosted, review } from '../../frost/frosted.ts';
import { warnOfLimit } from '../../operation.ts';
import { shareOf } from '../../sides.ts';
import { airAt, inTest, recordWarnings, requireMedia, simulatesFrost } from '../shared.ts';
import type { AhriInputs } from './inputs.ts';
import { type Control, isHeating, outdoorOf, TESTS_OF, type TestName } from './tests.ts';

export interface TestResult {
  readonly capacity: number;
  readonly power?: number;
  readonly speed?: number;
}

export interface MachineTests {
  readonly control: Control;
  readonly results: Partial<Record<TestName, TestResult>>;
  readonly defrostCredit: number;
}

/** The standard's stand-in for the frosting at 35 °F, on the capacity and the power. */
const FROST_STAND_IN = { capacity: 0.9, power: 0.985 };
/** In minutes: the least time between defrosts that counts, and the longest that controls may allow. */
const BETWEEN_DEFROSTS = { least: 90, most: 720 };
const TOLERANCE = 1e-5;

const air = (dry: number, wet: number): MachineConditions['indoor'] =>
  airAt(toSi(dry, 'F', 'temperature'), toSi(wet, 'F', 'temperature'));

function controlOf({ speeds: { continuous, shares } }: Machine): Control {
  if (continuous) return 'variable-speed';
  if (shares.length <= 2) return shares.length === 1 ? 'single-stage' : 'two-stage';
  throw inputError(
    'INVALID_VALUE',
    `the rating covers one stage, two or an inverter, and the machine has ${shares.length} stages`,
    { path: 'machine' },
  );
}

function speedsOf(machine: Machine, { speeds }: AhriInputs): (name: TestName) => number {
  const share = (key: keyof typeof speeds): number | undefined =>
    speeds[key] && shareOf(machine, { speed: speeds[key] }, `speeds.${key}`);
  const low = machine.speeds.shares[0]!;
  const [cooling, heating] = [share('coolingFull') ?? 1, share('heatingFull') ?? 1];
  return (name) => {
    const full = isHeating(name) ? heating : cooling;
    if (name.endsWith('int')) return low + (full - low) / 3;
    return name.endsWith('low') ? low : name.endsWith('nom') ? (share('heatingNominal') ?? full) : full;
  };
}

/** F_def, for a controller that defrosts on demand. */
function creditOf(machine: Machine, { cycle }: Frosted): number {
  const {
    time = Infinity,
    runTime = Infinity,
    capacityRatio,
    sensorDifference,
  } = machine.frosting!('heating')!.control!.start;
  const { least, most } = BETWEEN_DEFROSTS;
  const longest = Math.min(time / 60, runTime / 60, most);
  if ((capacityRatio ?? sensorDifference) === undefined || longest <= least) return 1;
  return 1 + 0.03 * (1 - (clamp((cycle?.running.time ?? Infinity) / 60, least, longest) - least) / (longest - least));
}

export function runTests(machine: Machine, inputs: AhriInputs, context: ModelContext): MachineTests {
  requireMedia(machine, { outdoor: 'air', indoor: 'air' }, 'AHRI 210/240');
  const control = controlOf(machine);
  const speedOf = speedsOf(machine, inputs);
  const indoor = { cooling: air(80, 67), heating: air(70, 60) };
  const names = TESTS_OF[control].filter((name) => machine.modes.includes(isHeating(name) ? 'heating' : 'cooling'));
  const results: MachineTests['results'] = {};
  let [near, defrostCredit] = [undefined as MachinePoint | undefined, 1];
  for (const name of names) {
    const mode = isHeating(name) ? 'heating' : 'cooling';
    const conditions = { mode, outdoor: air(...outdoorOf(name)), indoor: indoor[mode] } as const;
    const frosts = name.startsWith('H2');
    const isSimulated = frosts && simulatesFrost(machine, mode);
    const rate: (speed: number) => Performance = isSimulated
      ? cyclesOf(machine, conditions, context, { stepScale: inputs.stepScale, near })
      : pointsOf(machine, conditions, { near, tolerance: TOLERANCE });
    const operation = inTest(name, () => meetDemand(machine, { speed: speedOf(name) }, rate));
    const [spell] = operation.spells;
    if (!spell && name === 'H4_full') continue;
    if (!spell)
      throw noSolution('NO_SOLUTION', `in test ${name}, the compressor is outside its envelope at every speed`, {
        path: 'machine',
      });
    warnOfLimit(operation, context, `in test ${name}, `);
    const frosted = isSimulated ? (spell.performance as Frosted) : undefined;
    near = frosted?.clean ?? (spell.performance as MachinePoint);
    if (frosted) review(frosted, context, `in test ${name}, `);
    if (frosted && name === (control === 'variable-speed' ? 'H2_int' : 'H2_full'))
      defrostCredit = creditOf(machine, frosted);
    if (machine.cheap || name === 'A_full' || name === 'H3_full')
      recordWarnings(machine, conditions, spell.speed, { near });
    // A catalogue's figures allow for frost already.
    const needsStandIn = frosts && !isSimulated && !machine.cheap;
    if (needsStandIn)
      context.warn(
        'FROST_NOT_SIMULATED',
        "the machine's frosting is not simulated, so the H2 tests take 90 % of the clean capacity and 98.5 % of the power",
      );
    const factors = needsStandIn ? FROST_STAND_IN : { capacity: 1, power: 1 };
    const { highest } = machine.speeds;
    results[name] = {
      capacity: factors.capacity * operation.capacity,
      power: factors.power * operation.power,
      speed: highest && highest * spell.speed,
    };
  }
  return { control, results, defrostCredit };
}
