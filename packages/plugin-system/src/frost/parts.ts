// A coil that thaws with no cycle to solve is cheap to move, so it takes each step in short parts of its own.
import type { ExchangerState, MachineStep } from '@thermoloom/core';
import { Ledger } from './ledger.ts';

/** The metal moves fastest at first, so parts start at `first` seconds and add a share of the time that has passed. */
const PART = { first: 0.25, growth: 0.025 };

export interface Parting {
  /** In the present activity, as the step starts. */
  readonly elapsed: number;
  readonly longest: number;
  readonly scale: number;
}

/** The parts do not hang on the step's length, but for the last. So its result is continuous, as the search for an event needs. */
export function inParts(
  start: ExchangerState,
  duration: number,
  { elapsed, longest, scale }: Parting,
  move: (state: ExchangerState, part: number) => MachineStep,
): MachineStep {
  const sums = new Ledger();
  let [state, left] = [start, duration];
  while (left > 0) {
    const usual = scale * Math.min(PART.first + PART.growth * (elapsed + sums.time), longest);
    const part = left < usual * 1.001 ? left : usual;
    const step = move(state, part);
    sums.add(step, part);
    [state, left] = [step.state, left - part];
  }
  return { ...sums, state };
}
