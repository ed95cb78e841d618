import { createHost, type MachinePoint, machinePoint, Table } from '@thermoloom/core';
import correlations from '@thermoloom/plugin-correlations';
import cycle from '@thermoloom/plugin-cycle';
import fluids from '@thermoloom/plugin-fluids';
import geometries from '@thermoloom/plugin-geometries';
import hx from '@thermoloom/plugin-hx';
import system from '@thermoloom/plugin-system';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ACME } from '../packages/plugin-cycle/test/acme.ts';
import { smallCoil as coil, randomColdRoom, randomFrostCycle } from '../validation/system/random.ts';

const host = createHost({ plugins: [fluids, correlations, geometries, hx, cycle, system, ACME] });
const C = (t: number) => t + 273.15;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

const fan = [
  { volumeFlow: 0, pressureRise: 80 },
  { volumeFlow: 0.7, pressureRise: 0 },
];
const DEFROST = { method: 'reverse-cycle', start: { capacityRatio: 0.85, runTime: '3 h' }, until: { melted: 0.99 } };
const UNIT = {
  type: 'heat-pump',
  fluid: 'R32',
  subcooling: 4,
  compressor: { displacement: 9e-6, isentropicEfficiency: 0.68, heatLoss: 0.05 },
  speed: { from: 25, to: 90 },
  outdoor: coil(2, 1.8, { fan }, 40),
  indoor: coil(3, 1, { volumeFlow: 0.22 }, 50),
  defrost: DEFROST,
};
const IDEAL = {
  ...UNIT,
  outdoor: { type: 'conductance', conductance: 400 },
  indoor: { type: 'conductance', conductance: 250 },
  defrost: undefined,
};
const ROOM = { temperature: C(20), wetBulb: C(15) };
const RAW = { outdoor: { temperature: C(2), relativeHumidity: 0.88 }, indoor: ROOM };
const point = (machine: object, more: object = {}) =>
  host.solve('system/point', { machine, mode: 'heating', ...RAW, ...more });
const frost = (defrost: object = {}, more: object = {}, unit: object = UNIT) =>
  host.solve('system/frost-cycle', { machine: { ...unit, defrost: { ...DEFROST, ...defrost } }, ...RAW, ...more });

function expectClosed({ balances }) {
  for (const closure of Object.values(balances)) expect(closure).toBeLessThan(1e-3);
}

function expectAlike(usual, fine, keys: string[]) {
  for (const key of keys) expect(Math.abs(usual.outputs[key] / fine.outputs[key] - 1), key).toBeLessThan(0.01);
}

describe('a heat pump', () => {
  const byHand = {
    fluid: 'R32',
    components: {
      compressor: { type: 'compressor', ...UNIT.compressor, speed: 90 },
      indoor: { ...UNIT.indoor, reverse: true, air: { ...UNIT.indoor.air, ...ROOM }, outlet: { subcooling: 4 } },
      valve: 'valve',
      outdoor: { ...UNIT.outdoor, reverse: true, air: { fan, ...RAW.outdoor }, outlet: { superheat: 5 } },
    },
    connections: ['compressor -> indoor -> valve -> outdoor -> compressor'],
  };

  it('equals its parts joined by hand, and those as a network machine', async () => {
    const { outputs } = await host.solve('cycle/network', byHand);
    const network = {
      ...byHand,
      type: 'network',
      mode: 'heating',
      source: 'outdoor',
      sink: 'indoor',
      speed: UNIT.speed,
    };
    for (const machine of [UNIT, network]) {
      const { grossCapacity, capacity, power } = (await point(machine)).outputs;
      expect([grossCapacity / outputs.heatRejected, power / outputs.power, capacity - grossCapacity]).toEqual([
        expect.closeTo(1, 5),
        expect.closeTo(1, 5),
        expect.closeTo(50, 6),
      ]);
    }
  });

  it('holds one charge both ways, with lines, a reversing valve and vessels', async () => {
    const lines = { liquid: { length: 5, diameter: 4.8e-3 }, vapour: { length: 5, diameter: 11e-3, rise: 2 } };
    const parts = {
      lines,
      reversingValve: { suctionArea: 6e-5, leakArea: 1e-8 },
      accumulator: { volume: 5e-4 },
      compensator: { volume: 1.5e-4 },
    };
    const machine = { ...UNIT, ...parts, subcooling: undefined, charge: 0.65 };
    const summer = { mode: 'cooling', outdoor: { temperature: C(35) }, indoor: { temperature: C(27), wetBulb: C(19) } };
    const [heating, cooling] = [await point(machine), await point(machine, summer)];
    for (const result of [heating, cooling]) {
      expect(result.outputs.details.charge).toBeCloseTo(0.65, 5);
      expectClosed(result);
    }
    const inCompensator = ({ outputs }) => outputs.details.components.compensator.charge;
    expect(inCompensator(heating)).toBeGreaterThan(5 * inCompensator(cooling));
  });

  it('meets a leaving water temperature', async () => {
    const indoor = { ...IDEAL.indoor, medium: 'liquid', capacityRate: 800 };
    const { outputs } = await point({ ...IDEAL, indoor }, { indoor: { leavingTemperature: C(45) } });
    expect(outputs.enteringTemperature + outputs.grossCapacity / 800).toBeCloseTo(C(45), 3);
    expect(outputs.grossCapacity).toBeCloseTo(250 * (outputs.condensingTemperature - outputs.enteringTemperature), 1);
  });

  it('warns of a lift that no real compressor runs at', async () => {
    const codesAt = async (outdoor: number) =>
      codesOf(await point(IDEAL, { speed: 25, outdoor: { temperature: C(outdoor), relativeHumidity: 0.5 } }));
    expect([await codesAt(10), await codesAt(30)]).toEqual([[], ['LOW_LIFT']]);
  });

  it('slows down to keep inside its envelope, and says so', async () => {
    const limit = (await point(IDEAL, { speed: 60 })).outputs.condensingTemperature;
    const compressor = { ...UNIT.compressor, envelope: { condensing: { from: C(10), to: limit } } };
    const result = await point({ ...IDEAL, compressor });
    expect([result.outputs.speed, result.outputs.limitedBy, codesOf(result)]).toEqual([
      expect.closeTo(60, 1),
      'envelope',
      ['MACHINE_LIMITED'],
    ]);
  });

  it("gives another team's exchanger the machine's conditions", async () => {
    const bath = (temperature: number) => ({ type: 'acme/bath', temperature, conductance: 300, volume: 1e-3 });
    const inBath = async (described: number) =>
      (await point({ ...IDEAL, indoor: bath(described) }, { indoor: { temperature: C(30) } })).outputs.capacity;
    expect(await inBath(C(60))).toBe(await inBath(C(30)));
    expect(codesOf(await point({ ...IDEAL, indoor: bath(C(30)) }, { indoor: { temperature: C(30) } }))).toContain(
      'NOT_REVERSED',
    );
    await expect(point({ ...IDEAL, indoor: { ...bath(C(30)), lowestFlow: 0.5 } })).rejects.toThrow(/cannot slow/);
  });

  it('turns counterflow in its plates into parallel flow when it reverses', async () => {
    const plate = { length: 0.3, width: 0.08, gap: 2e-3, thickness: 3e-4, chevronAngle: '60 deg' };
    const pack = { type: 'hx/plate', plates: 16, plate, cold: { fluid: 'Water', massFlow: 0.15 } };
    const heat = async (piping: object, modes = ['cooling', 'heating']) => {
      const result = await point(
        { ...IDEAL, modes, indoor: { ...pack, ...piping } },
        { indoor: { temperature: C(30) } },
      );
      return { ...result.outputs, warns: codesOf(result).includes('REVERSED_TO_PARALLEL') };
    };
    // A unit that only heats is described as it heats, and so is never reversed.
    const [counterflow, parallel] = [await heat({}, ['heating']), await heat({ arrangement: 'parallel' }, ['heating'])];
    expect(parallel.cop).toBeLessThan(counterflow.cop);
    expect(parallel.condensingTemperature - UNIT.subcooling).toBeGreaterThan(parallel.leavingTemperature);
    for (const [piping, { cop }, warns] of [
      [{}, parallel, true],
      [{ reversedArrangement: 'parallel' }, parallel, false],
      [{ arrangement: 'parallel' }, counterflow, false],
      [{ reversedArrangement: 'counterflow' }, counterflow, false],
    ])
      expect(await heat(piping)).toMatchObject({ cop: expect.closeTo(cop, 5), warns });
  });

  it.each([
    [{ charge: 1 }, /subcooling and charge conflict/],
    [{ compressor: { displacementRate: 1e-3, isentropicEfficiency: 0.7 } }, /displacement of one revolution/],
    [{ defrost: { ...DEFROST, method: 'electric' } }, /needs "power"/],
    [{ speed: [60, 40] }, /stages must rise/],
    [{ indoor: coil(3, 1, { ...ROOM, volumeFlow: 0.2, temperatureMap: [C(18), C(22)] }, 50) }, /one state/],
    [{ speed: 50, outdoor: { ...UNIT.outdoor, lowestFlow: 0.5 } }, /never slows/],
  ])('refuses %j', async (change, message) => {
    await expect(point({ ...UNIT, ...change })).rejects.toThrow(message);
  });
});

it('gives the same point from cold as after any moves, in line or aside', () => {
  const build = () => host.context().create(machinePoint, UNIT);
  const move = fc.record({ kelvins: fc.integer({ min: -2, max: 2 }), faster: fc.constantFrom(0, 0, 0.05, -0.05) });
  fc.assert(
    fc.property(fc.array(move, { minLength: 3, maxLength: 5 }), (moves) => {
      const machine = build();
      let [temperature, speed, near] = [C(8), 0.7, undefined as MachinePoint | undefined];
      const at = () => ({
        mode: 'heating' as const,
        outdoor: { temperature, humidityRatio: 0.002 },
        indoor: { temperature: C(20), humidityRatio: 0.007 },
      });
      for (const { kelvins, faster } of moves) {
        [temperature, speed] = [temperature + kelvins, speed + faster];
        near = machine.rate(at(), speed, { near });
      }
      expect(near!.capacity / build().rate(at(), speed).capacity).toBeCloseTo(1, 5);
    }),
    { seed: 17, numRuns: 15 },
  );
});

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
