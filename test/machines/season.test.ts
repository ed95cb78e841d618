import { Table } from '@thermoloom/core';
import { expect, it } from 'vitest';
import { smallCoil as coil, randomSeason } from '../../validation/system/random.ts';

import { C, codesOf, DEFROST, expectAlike, expectClosed, fan, host, UNIT } from './unit.ts';

it("rates a machine's own tests as it does the same tests written out", async () => {
  const machine = { ...UNIT, speed: [55, 80] };
  const { outputs } = await host.solve('system/ahri-210-240', { machine, stepScale: 2 });
  const again = await host.solve('system/ahri-210-240', {
    control: 'two-stage',
    tests: outputs.tests,
    defrostCredit: outputs.defrostCredit,
  });
  expect([again.outputs.hspf2, again.outputs.seer2]).toEqual([outputs.hspf2, outputs.seer2]);
  const { H1_full, H2_full, H3_full } = outputs.tests;
  expect(H2_full.capacity).toBeLessThan(H3_full.capacity + 0.6 * (H1_full.capacity - H3_full.capacity));
});

it('interpolates a season to within 1.5 % of direct solves', async () => {
  const hours = Array.from({ length: 200 }, (_, i) => i);
  const weather = new Table([
    { name: 'temperature', kind: 'temperature', values: hours.map((i) => C(2 + 5 * Math.sin(i / 7))) },
    { name: 'relativeHumidity', kind: 'fraction', values: hours.map((i) => 0.8 + 0.1 * Math.sin(i / 3)) },
  ]);
  const building = { conductance: 150, balanceTemperature: C(16) };
  const result = await host.solve('system/season', {
    machine: UNIT,
    weather,
    building,
    frostCycles: 6,
    verify: 6,
    stepScale: 2,
  });
  expectClosed(result);
  expect(Math.abs(result.outputs.interpolationError)).toBeLessThan(0.015);
  expect(result.outputs.frostPenalty).toBeGreaterThan(result.outputs.defrostEnergy);
  expect(result.models.map(({ id }) => id)).toContain('lee-frost');
});

it('checks the steps of a season by its totals, where a little capacity is much back-up heat', async () => {
  const at = (stepScale) => host.solve('system/season', { ...randomSeason(13), stepScale });
  const [usual, fine] = [await at(1), await at(0.5)];
  expectClosed(usual);
  expectAlike(usual, fine, ['energy', 'backupHeat', 'defrosts', 'frostPenalty', 'peakPower']);
});

it('warns once in a season of what each of its frost cycles warns of', async () => {
  const weather = new Table([
    { name: 'temperature', kind: 'temperature', values: [0, 0.3, 0.6, -0.3, -0.6, -1].map(C) },
    { name: 'relativeHumidity', kind: 'fraction', values: [0.62, 0.61, 0.6, 0.62, 0.63, 0.62] },
  ]);
  const defrost = { ...DEFROST, start: { time: '30 min' }, until: { temperature: C(20) } };
  const building = { conductance: 150, balanceTemperature: C(16) };
  const inputs = { machine: { ...UNIT, speed: 50, defrost }, weather, building, verify: 0, stepScale: 2 };
  const codes = codesOf(await host.solve('system/season', inputs));
  expect(codes).toContain('CYCLE_CREEPS');
  expect(codes.filter((code) => code === 'CYCLE_CREEPS')).toHaveLength(1);
  expect(codes.filter((code) => code === 'FROST_LEFT')).toHaveLength(1);
});

it('says where in a season ice builds up, and what to do about it', async () => {
  const defrost = { method: 'electric', power: 50, start: { time: '10 min' }, until: { time: '10 s' } };
  const weather = [-8, -8].map((t) => ({ temperature: `${t} C`, relativeHumidity: '80 %' }));
  const building = { conductance: 150, balanceTemperature: C(16) };
  const inputs = {
    machine: { ...UNIT, speed: 50, outdoor: coil(2, 1.8, { fan }, 40, 4e-3), defrost },
    weather,
    building,
    stepScale: 2,
  };
  await expect(host.solve('system/season', inputs)).rejects.toMatchObject({
    code: 'ICE_BUILDS_UP',
    message: expect.stringMatching(/machine\.defrost.*-8 °C outdoors/),
    details: { remedy: expect.stringContaining('last longer') },
  });
});
