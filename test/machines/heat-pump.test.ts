import { type MachinePoint, machinePoint } from '@thermoloom/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { smallCoil as coil } from '../../validation/system/random.ts';

import { C, codesOf, DEFROST, expectClosed, fan, host, IDEAL, point, RAW, ROOM, UNIT } from './unit.ts';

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
