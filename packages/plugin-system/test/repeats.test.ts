import { expect, it } from 'vitest';
import { holdsStill, nearlyRepeating, onlyCreeps, repeating } from '../src/frost/repeats.ts';

const cyclesOf = (gains: number[], frostLeft = 0.03) =>
  gains.map((waterGained) => ({ waterGained, frostMass: 3, frostLeft }));
const lengthOf = (gains: number[], frostLeft?: number) => repeating(cyclesOf(gains, frostLeft), 0.005)?.length;

it('takes one cycle that leaves what it found, or a pattern that does so twice running', () => {
  expect(lengthOf([0.2, 0.001])).toBe(1);
  expect(lengthOf([0.2, 0.07, -0.07])).toBeUndefined();
  expect(lengthOf([0.2, 0.07, -0.07, 0.07])).toBe(2);
  expect(lengthOf([0.1, 0.1, -0.2, 0.1])).toBe(3);
});

it('does not take a cycle for the last one as the frost that is left passes its peak', () => {
  expect(lengthOf([0.11, -0.001], 1)).toBeUndefined();
  expect(lengthOf([0.11, -0.001, -0.04, -0.02, 0.002, 0.001], 1)).toBe(1);
});

it('at the last takes the mean of irregular cycles, but not of ice that builds up', () => {
  const irregular = [0.1, -0.2, 0.16, 0.05, -0.13, 0.2, -0.3, 0.18, 0.11, -0.09, -0.25, 0.09];
  expect([lengthOf(irregular), nearlyRepeating(cyclesOf(irregular))?.length]).toEqual([undefined, 12]);
  expect(nearlyRepeating(cyclesOf(Array(39).fill(0.05)))).toBeUndefined();
});

it('lets a trace of frost creep, but not ice that costs capacity', () => {
  const icy = { frostMass: 0.15, frostLeft: 0.1, waterGained: 0.007 };
  const falling = (by: number, length: number) => Array.from({ length }, (_, i) => 3000 - by * i);
  expect([9, 22].map((cycle) => onlyCreeps(icy, 0.99, falling(0.1, cycle)))).toEqual([false, true]);
  expect([22, 40].map((cycle) => onlyCreeps(icy, 0.99, falling(3, cycle)))).toEqual([false, true]);
  expect([22, 40].map((cycle) => onlyCreeps(icy, 0.6, falling(0.1, cycle)))).toEqual([false, false]);
  expect(onlyCreeps({ ...icy, frostLeft: 0 }, 0.6, falling(3, 40))).toBe(true);
});

it('tells a slow drift from scatter, and from long and short cycles that take turns', () => {
  const series = (length: number, at: (cycle: number) => number) => Array.from({ length }, (_, i) => [1, at(i)]);
  const scatter = (i: number) => 1 + 5e-4 * (-1) ** i;
  const turns = (i: number) => 1 + 0.2 * (i % 2);
  expect(
    [3, 4].map((length) =>
      holdsStill(
        series(length, () => 1),
        1,
        2e-4,
      ),
    ),
  ).toEqual([false, true]);
  // A range of 0.1 % is 0.033 % a cycle over four cycles, and 0.014 % over eight.
  expect([4, 8].map((length) => holdsStill(series(length, scatter), 1, 2e-4))).toEqual([false, true]);
  expect(
    holdsStill(
      series(30, (i) => 1 + 3e-4 * i),
      1,
      2e-4,
    ),
  ).toBe(false);
  expect([1, 2].map((pattern) => holdsStill(series(8, turns), pattern, 2e-4))).toEqual([false, true]);
});
