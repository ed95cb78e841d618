// The coil as an exchanger that frosts and melts.
import { type ExchangerState, type ExchangerStep, exchangerPoint } from '@thermoloom/core';
import { expect, it } from 'vitest';
import { host, relative } from './coils.ts';

const context = host.context();
const exchanger = context.create(exchangerPoint, {
  type: 'hx/coil',
  geometry: {
    type: 'fin-tube',
    rows: 2,
    tubesPerRow: 12,
    length: 0.9,
    tubePitch: 0.021,
    rowPitch: 0.0182,
    circuits: 2,
    tube: { outerDiameter: 0.0073, innerDiameter: 0.0068 },
    fin: { pattern: 'wavy', pitch: 0.0016, thickness: 1e-4 },
  },
  air: {
    fan: [
      { volumeFlow: 0, pressureRise: 110 },
      { volumeFlow: 0.5, pressureRise: 0 },
    ],
  },
});
const fluid = context.fluid('R32');
const [low, high] = [fluid.dome!.dewPressure(267.15), fluid.dome!.dewPressure(298)];
const COLD = { fluid, massFlow: 0.012, pressure: low, enthalpy: fluid.dome!.fromPressureQuality(low, 0.2).enthalpy };
const HOT = { fluid, massFlow: 0.012, pressure: high, enthalpy: fluid.fromPressureTemperature(high, 325).enthalpy };
const secondary = { temperature: 275.15, humidityRatio: 0.0038 };
const held = (state: ExchangerState): number => state.frostMass + state.retainedWater;

/** Takes steps, and checks the balances of each. */
function run(start: ExchangerState, inlet, conditions, count: number, timeStep: number): ExchangerStep[] {
  let state = start;
  return Array.from({ length: count }, () => {
    const step = exchanger.advance!(inlet, { secondary, ...conditions, state }, timeStep);
    const given = step.heatFromAir + (conditions.transient?.heaterPower ?? 0) * timeStep - step.heatToFluid;
    const scale = Math.abs(step.heatFromAir) + Math.abs(step.heatStored);
    expect(Math.abs(given - step.heatStored - step.heatUnrated)).toBeLessThan(1e-5 * scale);
    expect(step.waterFromAir - step.drained).toBeCloseTo(held(step.state) - held(state), 7);
    state = step.state;
    return step;
  });
}

const clean = exchanger.initialState!(275.15);
const frosting = run(clean, COLD, { reverse: true }, 8, 300);
const frosted = frosting.at(-1)!.state;

it('loses air and duty as it frosts, and its state is plain data that it leaves alone', () => {
  const [first, last] = [frosting[0]!.rating!, frosting.at(-1)!.rating!];
  expect(clean.frostMass).toBe(0);
  expect(frosted.frostMass).toBeGreaterThan(0.1);
  expect(last.secondary!.volumeFlow).toBeLessThan(0.9 * first.secondary!.volumeFlow);
  const again = exchanger.rate(COLD, {
    secondary,
    reverse: true,
    state: JSON.parse(JSON.stringify(frosting[6]!.state)),
  });
  expect(relative(again.duty, last.duty)).toBeLessThan(1e-6);
  expect(relative(exchanger.rate(COLD, { secondary, reverse: true, state: clean }).duty, first.duty)).toBeLessThan(
    1e-6,
  );
});

it('grows its frost to second order in the step, also from a state that was stored', () => {
  const [coarse, middle, fine] = [4, 8, 16].map(
    (count) => run(clean, COLD, { reverse: true }, count, 2400 / count).at(-1)!.state.frostMass,
  );
  expect(Math.log2((coarse! - middle!) / (middle! - fine!))).toBeGreaterThan(1.7);
  const [stored] = run(JSON.parse(JSON.stringify(frosting[6]!.state)), COLD, { reverse: true }, 1, 300);
  expect(relative(stored!.state.frostMass, frosted.frostMass)).toBeLessThan(1e-7);
});

it.each([
  ['hot gas', HOT, { flowShare: 0, transient: { timeStep: 15 } }],
  ['heaters', undefined, { flowShare: 0, transient: { timeStep: 15, heaterPower: 2000 } }],
  ['room air', undefined, { secondary: { temperature: 285, humidityRatio: 0.006 }, transient: { timeStep: 30 } }],
])('is cleared by %s, and the water that clings freezes again', (_, inlet, conditions) => {
  const steps = run(frosted, inlet, conditions, 14, conditions.transient.timeStep);
  const { state } = steps.at(-1)!;
  expect(state.frostMass).toBeLessThan(0.01 * frosted.frostMass);
  expect(state.retainedWater).toBeGreaterThan(0);
  const [next] = run(state, COLD, { reverse: true }, 1, 60);
  expect(next!.state.frostMass).toBeGreaterThan(state.retainedWater);
});

it('extrapolates the water that its fins keep, up to all that can cling', () => {
  const wet = (water: number): ExchangerState => ({
    ...clean,
    detail: { ...clean.detail, water: (clean.detail.water as number[]).map(() => water) },
  });
  const limitOf = (a: number, b: number, c: number, mostCycles = 10): number =>
    exchanger.extrapolate!([wet(a), wet(b), wet(c)], mostCycles).detail.water![0];
  // Exact: a geometric series, a steady gain for ten cycles, the film of 0.05 kg/m2, dry fins, and a change that turns back.
  const limits = [
    limitOf(0, 0.01, 0.015),
    limitOf(0, 0.001, 0.002),
    limitOf(0, 0.01, 0.02),
    limitOf(0.03, 0.02, 0.01),
    limitOf(0, 0.02, 0.01),
  ];
  expect(limits).toEqual([0.02, 0.012, 0.05, 0, 0.01].map((each) => expect.closeTo(each, 9)));
});

it('takes the same step whether or not it was just rated', () => {
  const conditions = { secondary, state: frosted, flowShare: 0, transient: { timeStep: 5 } };
  const direct = exchanger.advance!(HOT, conditions, 5);
  for (const [inlet, other] of [
    [HOT, {}],
    [{ ...HOT, massFlow: 0.01 }, {}],
    [HOT, { transient: { timeStep: 9 } }],
    [HOT, { state: clean }],
  ] as const) {
    exchanger.rate(inlet, { ...conditions, ...other });
    expect(relative(exchanger.advance!(HOT, conditions, 5).heatStored, direct.heatStored)).toBeLessThan(1e-6);
  }
});
