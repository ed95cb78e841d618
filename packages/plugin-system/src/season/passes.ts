// Solves a season's frost cycles, and again with shorter steps until halving them changes its totals little.
import { isSettled, isUnconverged, largestChange } from '../frost/halving.ts';
import type { Totals } from './outputs.ts';
import type { Running } from './running.ts';
import type { Solved } from './solves.ts';
import type { Direct, Factors } from './task.ts';

export interface Passes {
  solve(stride: number): Promise<Solved<Direct>[]>;
  meetWith(cycles: readonly Factors[]): readonly Running[];
  totalsOf(operations: readonly Running[]): Totals;
}

export interface Pass {
  readonly cycles: readonly Solved<Direct>[];
  readonly stride: number;
  readonly operations: readonly Running[];
  /** The relative change that the last halving of the steps made, where that was still too much. */
  readonly unsettledBy?: number;
}

/** Multiples of the usual steps, tried in turn if the usual ones do not settle. */
const FINER = [1 / 2, 1 / 4];
/** A shortfall under this share of the load, or a penalty under it of the electricity, counts as if it were that much. */
const TRACE = 0.01;

const watchedOf = ({ load, energy, backupHeat, unmetLoad, defrosts, frostPenalty, peakPower }: Totals): number[] => [
  energy,
  defrosts,
  peakPower,
  Math.max(frostPenalty, TRACE * energy),
  Math.max(backupHeat, TRACE * load),
  Math.max(unmetLoad, TRACE * load),
];

const warnsOf = ({ cycles }: Pass, code: string): boolean =>
  cycles.some(({ warnings }) => warnings.some((warning) => warning.code === code));

export async function solveUntilSettled({ solve, meetWith, totalsOf }: Passes): Promise<Pass> {
  const passAt = async (stride: number): Promise<Pass> => {
    const cycles = await solve(stride);
    return { cycles, stride, operations: meetWith(cycles.map(({ value }) => value)) };
  };
  const changeBetween = (a: readonly Running[], b: readonly Running[]): number =>
    largestChange(watchedOf(totalsOf(a)), watchedOf(totalsOf(b)));

  let pass = await passAt(1);
  if (!pass.cycles.some(({ value }) => value.coarser)) return pass;
  // Each cycle was first found with longer steps, so the first check needs no solve.
  let change = changeBetween(meetWith(pass.cycles.map(({ value }) => value.coarser ?? value)), pass.operations);
  if (isSettled(change, warnsOf(pass, 'FROST_LEFT') ? 'firstOrder' : 'secondOrder')) return pass;
  for (const stride of FINER) {
    // Such a cycle has tried shorter steps than these, in vain.
    if (warnsOf(pass, 'STEP_SENSITIVE')) break;
    const finer = await passAt(stride).catch((error: unknown) => {
      if (!isUnconverged(error)) throw error;
    });
    if (!finer) break;
    [change, pass] = [changeBetween(pass.operations, finer.operations), finer];
    if (isSettled(change)) return pass;
  }
  return { ...pass, unsettledBy: change };
}
