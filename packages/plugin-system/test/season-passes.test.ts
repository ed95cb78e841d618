import { noSolution } from '@thermoloom/core';
import { expect, it } from 'vitest';
import { solveUntilSettled } from '../src/season/passes.ts';

const TOTALS = { load: 1000, energy: 300, backupHeat: 0, unmetLoad: 0, defrosts: 50, frostPenalty: 30, peakPower: 4 };

/** A season of one cycle, which stands for its own totals. `totalsAt` gives those that hang on the stride. */
async function settle(totalsAt: (stride: number) => object, ...codes: string[]) {
  const warnings = codes.map((code) => ({ code, message: '' }));
  const { stride, unsettledBy } = await solveUntilSettled({
    solve: async (stride) => [{ value: { ...totalsAt(stride), coarser: totalsAt(2 * stride) }, warnings }],
    meetWith: (cycles) => cycles,
    totalsOf: ([cycle]) => ({ ...TOTALS, ...cycle }),
  });
  return [stride, unsettledBy];
}

const offBy = (share: number) => (stride: number) => ({ defrosts: 50 * (1 + share * stride) });

it('halves the steps until a total moves by under a per cent, and at most twice', async () => {
  expect(await settle(offBy(0.005))).toEqual([1, undefined]);
  expect(await settle(offBy(0.035))).toEqual([1 / 4, undefined]);
  expect(await settle(offBy(0.2))).toEqual([1 / 4, expect.closeTo(1 - 1.05 / 1.1, 10)]);
});

it('trusts the longer steps less where frost is left', async () => {
  expect(await settle(offBy(0.018))).toEqual([1, undefined]);
  expect(await settle(offBy(0.018), 'FROST_LEFT')).toEqual([1 / 2, undefined]);
});

it('does not chase a trace of back-up heat, but does follow more', async () => {
  expect(await settle((stride) => ({ backupHeat: 2 + stride }))).toEqual([1, undefined]);
  expect(await settle((stride) => ({ backupHeat: 30 + stride }))).toEqual([1 / 4, undefined]);
});

it('keeps its result, unsettled, where shorter steps cannot help', async () => {
  const failing = (code: string) => (stride: number) => {
    if (stride < 1) throw noSolution(code, 'the coil is choked');
    return offBy(0.2)(stride);
  };
  const kept = [1, expect.closeTo(1 - 1.2 / 1.4, 10)];
  expect(await settle(offBy(0.2), 'STEP_SENSITIVE')).toEqual(kept);
  expect(await settle(failing('NOT_CONVERGED'))).toEqual(kept);
  await expect(settle(failing('ICE_BUILDS_UP'))).rejects.toThrow('choked');
});
