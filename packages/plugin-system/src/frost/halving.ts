// A run through time checks its own steps: it is compared with one whose steps are twice as long.
import { formatQuantity, isNoSolution } from '@thermoloom/core';

/**
 * The most by which a halving may change a result, for the next to change it by under 1 %. An error that halves with the
 * step is the rule. Where it is known to be of second order, it falls to a quarter, and where most of it is, to under a half.
 */
const SETTLED = { firstOrder: 0.01, mixed: 0.018, secondOrder: 0.025 };
export type Order = keyof typeof SETTLED;

export const isSettled = (change: number, order: Order = 'firstOrder'): boolean => change <= SETTLED[order];

/** Whoever asks for longer steps than the usual wants speed, and gets those steps. */
export const isChecked = (stepScale: number): boolean => stepScale <= 1;

export const isUnconverged = (error: unknown): boolean => isNoSolution(error) && error.code === 'NOT_CONVERGED';

/** Undefined if a solve fails in a run with shorter steps, as one may on a coil that is all but blocked. The last result then stands. */
export function unlessUnconverged<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (isUnconverged(error)) return undefined;
    throw error;
  }
}

/** Each is relative to the larger of its two values. */
export const largestChange = (before: readonly number[], after: readonly number[]): number =>
  Math.max(
    ...after.map((value, i) => Math.abs(before[i]! - value) / Math.max(Math.abs(value), Math.abs(before[i]!)) || 0),
  );

export const percent = (share: number): string => formatQuantity(share, 'fraction', 'si', 2);

export const stillMoved = (what: string, change: number): string =>
  `${what} still moved by ${percent(change)} when its steps were last halved`;
