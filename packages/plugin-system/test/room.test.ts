import { STANDARD_PRESSURE } from '@thermoloom/core';
import { moistAirDensity } from '@thermoloom/plugin-fluids';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findMeanAir, saturatedAt } from '../src/room/mean-air.ts';
import { Room } from '../src/room/room.ts';

const T_0 = 278.15;
const [C, VOLUME] = [1e6, 50];
const AIR_MASS = VOLUME * moistAirDensity(T_0, 0, STANDARD_PRESSURE);
const none = { at: () => 0 };
const spec = {
  setPoint: T_0,
  heatCapacity: C,
  conductance: 0,
  volume: VOLUME,
  gains: none,
  infiltration: none,
  moisture: none,
};

/** A closed room, and a cooler that takes heat and water in proportion to the air's distance from its own state. */
function statesUnder({ conductance, transfer }, timeStep: number, steps: number) {
  const room = new Room(spec, () => ({ temperature: T_0 }));
  const coolingIn = ({ temperature, humidityRatio }) => ({
    heat: -conductance * (temperature - (T_0 - 3)) * timeStep,
    water: transfer * (humidityRatio - 2e-3) * timeStep,
  });
  const coolers = { airFlow: 0.5, lastRates: { heat: 0, water: 0 }, coolingIn };
  const states = [room.initial];
  for (let i = 0; i < steps; i++) states.push(room.step(states[i], i * timeStep, timeStep, coolers).state);
  return states;
}

it('follows the exact decay of temperature and humidity to second order', () => {
  const cooler = { conductance: 2500, transfer: 0.1 };
  const errorsIn = (steps: number) => {
    const states = statesUnder(cooler, 800 / steps, steps);
    // Exact: each distance falls as exp(−t/τ), with τ = C/UA and m/ṁ.
    const humidityRatio = 2e-3 + (states[0].humidityRatio - 2e-3) * Math.exp((-800 * cooler.transfer) / AIR_MASS);
    const temperature = T_0 - 3 + 3 * Math.exp((-800 * cooler.conductance) / C);
    return [states.at(-1).temperature - temperature, states.at(-1).humidityRatio - humidityRatio];
  };
  const [coarse, fine] = [errorsIn(2), errorsIn(4)];
  for (const i of [0, 1]) expect(Math.abs(Math.log2(coarse[i] / fine[i]) - 2)).toBeLessThan(0.35);
});

it('dries the air without a swing in steps of any length', () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 3600 }), (timeStep) => {
      const humidities = statesUnder({ conductance: 0, transfer: 0.25 }, timeStep, 6).map(
        (state) => state.humidityRatio,
      );
      // Exact: it falls towards the cooler's 0.002 and never passes it. The slack is the search's tolerance.
      for (const [i, humidity] of humidities.entries()) {
        expect(humidity).toBeGreaterThan(2e-3 - 3e-5);
        expect(humidity).toBeLessThan((humidities[i - 1] ?? 1) + 3e-5);
      }
    }),
    { seed: 19, numRuns: 30 },
  );
});

it('ends on the jump where a surface starts to gather water', () => {
  const at = (saturation: number, temperature = T_0) => ({
    temperature,
    humidityRatio: saturation * saturatedAt(temperature),
  });
  let last = at(0);
  findMeanAir(at(0.8), at(0.8), 0, (mean) => {
    last = mean;
    const isWet = mean.humidityRatio > 0.75 * saturatedAt(mean.temperature);
    return at(isWet ? 0.3 : 0.9, T_0 - 1 - (mean.temperature - T_0));
  });
  // By hand: T = T_0 − 1/3 is the mean of T_0 and its own end, and no humidity but the jump's has misses of both signs.
  expect(last.temperature).toBeCloseTo(T_0 - 1 / 3, 2);
  expect(last.humidityRatio / saturatedAt(last.temperature)).toBeCloseTo(0.75, 2);
});
