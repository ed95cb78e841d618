import { describe, expect, it } from 'vitest';
import { smallCoil as coil, randomColdRoom } from '../../validation/system/random.ts';

import { C, codesOf, expectAlike, expectClosed, fan, host } from './unit.ts';

describe('a cold room', () => {
  const cooler = coil(4, 1.6, { fan }, 60, 6e-3);
  const room = {
    setPoint: C(-18),
    heatCapacity: 2e6,
    conductance: 12,
    ambient: { temperature: C(20), relativeHumidity: 0.6 },
    infiltration: 2e-3,
    volume: 30,
  };
  const defrost = { method: 'electric', power: 1500, start: { time: '4 h' }, until: { melted: 0.99 } };
  const onPlant = {
    type: 'plant-cooler',
    fluid: 'R404A',
    cooler,
    suction: { dewTemperature: C(-28) },
    condensing: { dewTemperature: C(35) },
    defrost,
  };
  const onItsOwn = {
    type: 'heat-pump',
    fluid: 'R404A',
    subcooling: 2,
    compressor: { displacementRate: 1.6e-3, isentropicEfficiency: 0.62 },
    outdoor: { type: 'conductance', conductance: 400 },
    indoor: cooler,
    defrost,
  };
  const HEADLINES = ['energy', 'dailyEnergy', 'defrostEnergy', 'frostMelted', 'runFraction'];
  const chillAt = (celsius: number, more: object = {}) => ({
    room: { ...room, setPoint: C(celsius), infiltration: 4e-3, conductance: 20 },
    machine: { ...onPlant, suction: { dewTemperature: C(celsius - 10) }, defrost: { ...defrost, ...more } },
    fans: 'continuous',
  });
  const run = (more: object) => host.solve('system/cold-room', { room, until: { time: '14 h' }, ...more });

  it('closes its balances, and moves by under 1 % with half the step', async () => {
    const [usual, fine] = [await run({ machine: onPlant }), await run({ machine: onPlant, stepScale: 0.5 })];
    expectClosed(usual);
    expectAlike(usual, fine, HEADLINES);
    const { frostMelted, frostLeft, waterIn, defrosts } = usual.outputs;
    expect(defrosts).toBe(3);
    expect(frostMelted + frostLeft).toBeLessThan(1.05 * waterIn);
  });

  it('thaws a chill room in its pauses alike at any step', async () => {
    const [usual, fine] = [await run(chillAt(0)), await run({ ...chillAt(0), stepScale: 0.25 })];
    expectClosed(usual);
    expect(usual.outputs.energy / fine.outputs.energy).toBeCloseTo(1, 2);
    expect(usual.outputs.waterIn / fine.outputs.waterIn).toBeCloseTo(1, 2);
    expectAlike(usual, fine, HEADLINES);
  });

  it('follows the metal as it warms in a pause, since the frost thaws only from then on', async () => {
    const at = (stepScale) => host.solve('system/cold-room', { ...randomColdRoom(2009), stepScale });
    const usual = await at(1);
    expectClosed(usual);
    expect(codesOf(usual)).not.toContain('STEP_SENSITIVE');
    expectAlike(await at(2), usual, HEADLINES);
  });

  it('charges a run for no more than one defrost to come, though its own met next to no frost', async () => {
    const { outputs } = await run({
      ...chillAt(3, { start: { time: '3 h' } }),
      until: { time: '5.9 h' },
      stepScale: 2,
    });
    expect(outputs.frostLeft).toBeGreaterThan(20 * outputs.frostMelted);
    // The room ends colder than it began, which outweighs one more short defrost.
    expect(outputs.dailyEnergy).toBeLessThan((outputs.energy * 24) / 5.9);
  });

  it('does not take the capacity that a pull-down costs for frost', async () => {
    const warm = { ...room, setPoint: C(-25), temperature: C(20), heatCapacity: 3e5 };
    const { outputs } = await run({ room: warm, machine: onItsOwn, until: { time: '5 h' }, stepScale: 2 });
    expect(outputs.lowestTemperature).toBeLessThan(C(-25));
    expect(outputs.defrostTable.map(({ startedBy }) => startedBy)).toEqual(['time']);
  });

  it('pulls a warm room down on a suction pressure that is 60 K below its air', async () => {
    const machine = { ...onPlant, suction: { dewTemperature: C(-33) } };
    const warm = { ...room, setPoint: C(-23), temperature: C(27), heatCapacity: 2e5 };
    const result = await run({ room: warm, machine, until: { time: '2 h' } });
    expectClosed(result);
    expect(result.outputs.lowestTemperature).toBeLessThan(C(-23));
  });

  it('waits in a room that starts colder than its coolers', async () => {
    const result = await run({ room: { ...room, temperature: C(-35) }, machine: onPlant, until: { time: '2 h' } });
    expectClosed(result);
    expect(result.outputs).toMatchObject({ energy: 0, runFraction: 0, lowestTemperature: C(-35) });
  });

  it.each([
    [14, 4, false],
    // These leave frost, so they skip the pass with longer steps.
    [15, 2, false],
    [18, 3, true],
  ])('halves the steps of room %i until they settle or it warns, and shows each pass', async (seed, passes, warns) => {
    const totals = new Set<number>();
    const inputs = { ...randomColdRoom(seed), until: { time: '13 h' } };
    const result = await host.solve('system/cold-room', inputs, { onProgress: ({ total }) => totals.add(total) });
    expect([totals.size, codesOf(result).includes('STEP_SENSITIVE')]).toEqual([passes, warns]);
  });

  it('does not trust longer steps that agree by chance where its defrosts leave frost', async () => {
    const at = (stepScale) => host.solve('system/cold-room', { ...randomColdRoom(8), stepScale });
    expectAlike(await at(1), await at(0.5), ['energy', 'defrostEnergy', 'frostMelted']);
  });

  it('keeps its result where a solve fails only with the shorter steps that check it', async () => {
    expectClosed(await host.solve('system/cold-room', { ...randomColdRoom(2011), stepScale: 0.5 }));
  });

  it('does not swing in humidity from one step to the next', async () => {
    const { outputs } = await run({ machine: onPlant, until: { time: '3 h' } });
    const humidities = outputs.history.filter(({ running }) => running).map((row) => row.relativeHumidity);
    const changes = humidities
      .slice(1)
      .map((humidity, i) => humidity - humidities[i])
      .filter((change) => Math.abs(change) > 0.01);
    // It falls, rises in the one pause, and falls again.
    expect(changes.slice(1).filter((change, i) => change * changes[i] < 0)).toHaveLength(2);
  });

  it('defrosts several machines in turn, and coolers on one compressor together', async () => {
    const { defrostTable } = (await run({ machines: [onPlant, onPlant], stepScale: 2 })).outputs;
    expect(defrostTable.slice(0, 2).map(({ machine, start }) => [machine, start])).toEqual([
      [2, expect.closeTo(7200, 1)],
      [1, expect.closeTo(14_400, 1)],
    ]);
    const shared = await run({ machine: { ...onItsOwn, indoor: { ...cooler, count: 2 } }, stepScale: 2 });
    expectClosed(shared);
    const [first] = shared.outputs.defrostTable;
    expect(first.energy / first.duration).toBeCloseTo(3000, 6);
  });
});
