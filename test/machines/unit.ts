// A small heat pump, and what the tests of whole machines share.
import { createHost } from '@thermoloom/core';
import correlations from '@thermoloom/plugin-correlations';
import cycle from '@thermoloom/plugin-cycle';
import fluids from '@thermoloom/plugin-fluids';
import geometries from '@thermoloom/plugin-geometries';
import hx from '@thermoloom/plugin-hx';
import system from '@thermoloom/plugin-system';
import { expect } from 'vitest';
import { ACME } from '../../packages/plugin-cycle/test/acme.ts';
import { smallCoil as coil } from '../../validation/system/random.ts';

export const host = createHost({ plugins: [fluids, correlations, geometries, hx, cycle, system, ACME] });
export const C = (t: number) => t + 273.15;
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const fan = [
  { volumeFlow: 0, pressureRise: 80 },
  { volumeFlow: 0.7, pressureRise: 0 },
];
export const DEFROST = {
  method: 'reverse-cycle',
  start: { capacityRatio: 0.85, runTime: '3 h' },
  until: { melted: 0.99 },
};
export const UNIT = {
  type: 'heat-pump',
  fluid: 'R32',
  subcooling: 4,
  compressor: { displacement: 9e-6, isentropicEfficiency: 0.68, heatLoss: 0.05 },
  speed: { from: 25, to: 90 },
  outdoor: coil(2, 1.8, { fan }, 40),
  indoor: coil(3, 1, { volumeFlow: 0.22 }, 50),
  defrost: DEFROST,
};
export const IDEAL = {
  ...UNIT,
  outdoor: { type: 'conductance', conductance: 400 },
  indoor: { type: 'conductance', conductance: 250 },
  defrost: undefined,
};
export const ROOM = { temperature: C(20), wetBulb: C(15) };
export const RAW = { outdoor: { temperature: C(2), relativeHumidity: 0.88 }, indoor: ROOM };
export const point = (machine: object, more: object = {}) =>
  host.solve('system/point', { machine, mode: 'heating', ...RAW, ...more });
export const frost = (defrost: object = {}, more: object = {}, unit: object = UNIT) =>
  host.solve('system/frost-cycle', { machine: { ...unit, defrost: { ...DEFROST, ...defrost } }, ...RAW, ...more });

export function expectClosed({ balances }) {
  for (const closure of Object.values(balances)) expect(closure).toBeLessThan(1e-3);
}

export function expectAlike(usual, fine, keys: string[]) {
  for (const key of keys) expect(Math.abs(usual.outputs[key] / fine.outputs[key] - 1), key).toBeLessThan(0.01);
}
