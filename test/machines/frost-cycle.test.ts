import { describe, expect, it } from 'vitest';
import { randomFrostCycle } from '../../validation/system/random.ts';

import { C, codesOf, expectAlike, expectClosed, frost, host, point, UNIT } from './unit.ts';

describe('a frost cycle', () => {
  it.each([
    {},
    { until: { melted: 0.9 }, dripTime: 60 },
    { start: { runTime: '45 min' }, until: { temperature: C(12) } },
    { method: 'electric', power: 4000, start: { sensorDifference: 11 }, until: { temperature: C(8) } },
  ])('closes its balances, and moves by under a per cent with half the step, under %j', async (defrost) => {
    const [usual, fine] = [await frost(defrost), await frost(defrost, { stepScale: 0.5 })];
    expectClosed(usual);
    expectAlike(usual, fine, ['meanCapacity', 'meanPower', 'heatingTime', 'defrostTime', 'frostMass']);
  });

  it('loses air and capacity until its controller calls for a defrost', async () => {
    const usual = await frost();
    const running = usual.outputs.history.filter(({ activity }) => activity === 'running');
    expect(running.at(-1).capacity / usual.outputs.cleanCapacity).toBeCloseTo(0.85, 2);
    expect(running.at(-1).airFlow).toBeLessThan(0.8 * running[1].airFlow);
    // The defrost's heat must at least melt the frost.
    expect(usual.outputs.defrostHeat + usual.outputs.defrostEnergy).toBeGreaterThan(333e3 * usual.outputs.frostMass);
  });

  it.each([
    [{ method: 'hot-gas' }, 2],
    [{ method: 'electric', power: 3000, dripTime: 60 }, 2],
    [{ method: 'air', until: { melted: 0.9 } }, 4],
  ])('defrosts by %j without heat from indoors', async (defrost, outdoor) => {
    const result = await frost(defrost, { outdoor: { temperature: C(outdoor), relativeHumidity: 0.9 }, stepScale: 2 });
    expectClosed(result);
    expect(result.outputs).toMatchObject({ endedBy: 'melted', defrostHeat: expect.closeTo(0, 6) });
  });

  it('starts by a sensor at a time that does not hang on the step', async () => {
    const at = async (stepScale) => (await frost({ start: { sensorDifference: 12 } }, { stepScale })).outputs;
    const [usual, fine] = [await at(1), await at(0.25)];
    expect(usual.startedBy).toBe('sensorDifference');
    expect(Math.abs(usual.heatingTime / fine.heatingTime - 1)).toBeLessThan(0.01);
  });

  it('starts by a timer, and carries over what a short defrost leaves', async () => {
    const short = await frost({ start: { time: '30 min' }, until: { melted: 0.8 } }, { stepScale: 2 });
    expect(short.outputs).toMatchObject({ heatingTime: expect.closeTo(1800, 3), endedBy: 'melted' });
    expect(short.outputs.history[0].frostMass).toBeGreaterThan(0.9 * short.outputs.frostLeft);
    expect(short.outputs.frostLeft).toBeGreaterThan(0);
  });

  it('goes on under a timer in light frost until the fins hold all the water that they will', async () => {
    const light = { outdoor: { temperature: C(0), relativeHumidity: 0.75 } };
    const timer = { start: { time: '30 min' } };
    const [usual, fine] = [await frost(timer, light), await frost(timer, { ...light, stepScale: 0.5 })];
    expectClosed(usual);
    expect(usual.outputs.cycles).toBeGreaterThan(3);
    expectAlike(usual, fine, ['meanCapacity', 'frostMass']);
  });

  it('does not take a trace of frost under a timer for ice that builds up', async () => {
    const trace = { outdoor: { temperature: C(0), relativeHumidity: 0.62 }, speed: 50, stepScale: 2 };
    const result = await frost({ start: { time: '30 min' }, until: { temperature: C(20) } }, trace);
    expectClosed(result);
    // Run cycle by cycle with no extrapolation, this coil too keeps some frost by its 31st defrost.
    expect(codesOf(result)).toEqual(['CYCLE_CREEPS', 'FROST_LEFT']);
    expect(result.outputs.capacityRatio).toBeGreaterThan(0.9);
  });

  it('defrosts by reversing against water that is far warmer than the coil', async () => {
    const indoor = { type: 'conductance', conductance: 800, medium: 'liquid' };
    const cold = {
      outdoor: { temperature: C(-20), relativeHumidity: 0.9 },
      indoor: { temperature: C(55) },
      stepScale: 2,
    };
    const compressor = { ...UNIT.compressor, displacement: 18e-6 };
    const { outputs, balances } = await frost({}, cold, { ...UNIT, fluid: 'R290', compressor, indoor });
    expect([outputs.endedBy, balances.energy < 1e-3]).toEqual(['melted', true]);
  });

  it('says so where a coil that is choked with ice does not settle with shorter steps', async () => {
    expect(codesOf(await host.solve('system/frost-cycle', randomFrostCycle(33)))).toContain('STEP_SENSITIVE');
  });

  it('does not take ice that shifts about for a cycle that repeats, and shows its progress', async () => {
    // This coil's water stands still near its 20th cycle, between two long rises.
    const counts = [];
    const usual = await host.solve('system/frost-cycle', randomFrostCycle(61), {
      onProgress: ({ done }) => counts.push(done),
    });
    const fine = await host.solve('system/frost-cycle', { ...randomFrostCycle(61), stepScale: 0.5 });
    expect(usual.warnings.find(({ code }) => code === 'CYCLE_CREEPS').message).toMatch(
      /does not repeat.*moved by \d+ %/,
    );
    expectClosed(usual);
    expectAlike(usual, fine, ['meanCapacity', 'meanPower', 'heatingTime', 'frostMass']);
    expect(counts).toEqual(Array.from({ length: usual.outputs.cycles }, (_, i) => i + 1));
  });

  it.each([
    ['longer steps that agree by chance, where frost is left', 18],
    ['a cleared coil whose water hardly changes, while its defrost still lengthens', 1036],
    ['a cleared coil that dries by a little in each cycle', 3061],
    ['a defrost whose time converges more slowly than the means', 3074],
    ['a second cycle that repeats, into which longer steps have jumped', 2016],
  ])('does not trust %s', async (_, seed) => {
    const at = (stepScale) => host.solve('system/frost-cycle', { ...randomFrostCycle(seed), stepScale });
    expectAlike(await at(1), await at(0.5), ['meanCapacity', 'defrostTime', 'frostMass']);
  });

  it('keeps its result, and warns, where a solve fails only with the shorter steps that check it', async () => {
    const result = await host.solve('system/frost-cycle', randomFrostCycle(1039));
    expectClosed(result);
    expect(codesOf(result)).toContain('STEP_SENSITIVE');
  });

  it('is the steady point in dry air', async () => {
    const outdoor = { temperature: C(2), relativeHumidity: 0.2 };
    const [dry, steady] = [await frost({}, { outdoor }), await point(UNIT, { outdoor })];
    expect(dry.outputs).toMatchObject({
      frostMass: 0,
      heatingTime: null,
      meanCapacity: expect.closeTo(steady.outputs.capacity, 0),
    });
  });
});
