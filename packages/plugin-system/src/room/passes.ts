// Runs a cold room, and again with shorter steps until halving them changes little.
import type { MachineSide, StepContext } from '@thermoloom/core';
import { march, type Schedule } from '@thermoloom/core/numerics';
import { HOUR } from '../fields.ts';
import { isChecked, isSettled, largestChange, unlessUnconverged } from '../frost/halving.ts';
import { leavesMuch } from '../frost/repeats.ts';
import type { Unit } from '../frost/unit.ts';
import type { RoomInputs } from './inputs.ts';
import type { RoomOutputs } from './outputs.ts';
import type { Room } from './room.ts';
import { RoomRun } from './run.ts';
import { outputsOf } from './totals.ts';

export interface Setup {
  readonly room: Room;
  readonly inputs: RoomInputs;
  /** For each machine: a unit with a clean coil. */
  readonly makers: readonly ((stepScale: number) => Unit)[];
  readonly outdoorAt: (time: number) => MachineSide;
  readonly series: Schedule['series'];
}

interface Pass {
  readonly run: RoomRun;
  readonly outputs: RoomOutputs;
  /** The relative change that the last halving of the steps made, where that was still too much. */
  readonly unsettledBy?: number;
}

const LONGEST_STEP = 900;
/** A year of several coolers takes a million or two. */
const MOST_STEPS = 5_000_000;
/** Multiples of the usual steps, tried in turn if the usual ones do not settle. */
const FINER = [1 / 2, 1 / 4];
/** Defrosts that take under this share of the electricity, or of the water, count as if they took that much. */
const TRACE = { energy: 0.001, water: 0.01 };

const watchedOf = ({
  energy,
  dailyEnergy,
  runFraction,
  defrosts,
  defrostEnergy,
  frostMelted,
  waterIn,
}: RoomOutputs): number[] => [
  energy,
  dailyEnergy,
  runFraction,
  defrosts,
  Math.max(defrostEnergy, TRACE.energy * energy),
  Math.max(frostMelted, TRACE.water * waterIn),
];

export const leavesFrost = ({ defrostTable }: RoomOutputs): boolean =>
  defrostTable.some((row) => row.endedBy && leavesMuch(row));

function runOnce(setup: Setup, stepScale: number, onStep: Schedule['onStep'], context: StepContext): Pass {
  const { room, inputs, makers, outdoorAt, series } = setup;
  const { until } = inputs;
  const units = makers.map((make) => make(stepScale));
  for (const [i, unit] of units.entries()) {
    const { time = 0, runTime = 0 } = unit.control?.start ?? {};
    [unit.sinceDefrost, unit.runTime] = [(time * i) / units.length, (runTime * i) / units.length];
  }
  const run = new RoomRun(room, inputs.room, units, outdoorAt, stepScale);
  const span = { usual: until.time, longest: until.time };
  const limit = { steps: Math.ceil(MOST_STEPS * Math.max(inputs.stepScale / stepScale, 1)) };
  march(run, { timeStep: stepScale * LONGEST_STEP, until, series, span, limit, onStep }, context);
  return { run, outputs: outputsOf(run, room, inputs) };
}

export function runUntilSettled(setup: Setup, context: StepContext): Pass {
  const { until, stepScale } = setup.inputs;
  const { step, execution, nested } = context.workflow;
  const hours = Math.ceil(until.time / HOUR);
  let passes = 0;
  const runAt = (stride: number): Pass => {
    const before = hours * passes++;
    const onStep = (time: number): void =>
      execution.onProgress?.({ step, done: before + Math.floor(time / HOUR), total: before + hours });
    return runOnce(setup, stride * stepScale, nested ? undefined : onStep, context);
  };
  const changeBetween = (a: Pass, b: Pass): number => largestChange(watchedOf(a.outputs), watchedOf(b.outputs));

  let pass = runAt(1);
  // Only a defrost makes a run sensitive, by where in the thermostat's cycle it falls.
  if (pass.outputs.defrosts === 0 || !isChecked(stepScale)) return pass;
  const fromLonger = (): number => changeBetween(runAt(2), pass);
  // Frost that is left adds up errors of either sign, so that longer steps may agree by chance.
  let change = leavesFrost(pass.outputs) ? undefined : fromLonger();
  for (const stride of FINER) {
    if (change !== undefined && isSettled(change)) break;
    const finer = unlessUnconverged(() => runAt(stride));
    if (!finer) break;
    [change, pass] = [changeBetween(pass, finer), finer];
  }
  change ??= fromLonger();
  return isSettled(change) ? pass : { ...pass, unsettledBy: change };
}
