import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withoutFrost } from '../src/frost/no-frost.ts';
import { inParts } from '../src/frost/parts.ts';

const { initialState, rest } = withoutFrost(1);
const TIME_CONSTANT = 400;

/** Metal of unit heat capacity that warms towards 0, by implicit steps, under 5 W that pass it by. */
function warm(state, part) {
  const temperature = state.metalTemperature / (1 + part / TIME_CONSTANT);
  const heatStored = temperature - state.metalTemperature;
  return { ...rest(), state: initialState(temperature), heatStored, electricity: 5 * part };
}

const after = (duration: number, scale: number, elapsed = 0) =>
  inParts(initialState(-10), duration, { elapsed, longest: Infinity, scale }, warm);

it('follows an exponential to about a per cent in one long step, and twice as closely with half the parts', () => {
  const errorAt = (scale: number) => after(TIME_CONSTANT, scale).state.metalTemperature / (-10 / Math.E) - 1;
  expect(errorAt(1)).toBeLessThan(0.01);
  expect(errorAt(1) / errorAt(0.5)).toBeCloseTo(2, 1);
});

it('sums its parts over the whole step, and does not jump as the step grows', () => {
  const seconds = fc.double({ min: 0.01, max: 2000, noNaN: true });
  fc.assert(
    fc.property(seconds, seconds, (duration, elapsed) => {
      const { state, electricity, heatStored } = after(duration, 1, elapsed);
      expect(electricity).toBeCloseTo(5 * duration, 8);
      expect(heatStored).toBeCloseTo(state.metalTemperature + 10, 10);
      // It warms by at most 10 K in a time constant.
      const rise = after(duration + 1, 1, elapsed).state.metalTemperature - state.metalTemperature;
      expect(rise).toBeGreaterThan(0);
      expect(rise).toBeLessThan(10 / TIME_CONSTANT);
    }),
    { seed: 5, numRuns: 200 },
  );
});
