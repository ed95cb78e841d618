// Seeded, made-up heat pumps and cold rooms with every kind of defrost. Some are so badly set that they choke with ice.
import { ZERO_CELSIUS } from '@thermoloom/core';
import { seededRandom } from '@thermoloom/core/numerics';

type Inputs = Record<string, unknown>;

interface Dice {
  between(low: number, high: number): number;
  pick<T>(...choices: T[]): T;
}

const HOUR = 3600;
const FAN = [
  { volumeFlow: 0, pressureRise: 80 },
  { volumeFlow: 0.7, pressureRise: 0 },
];

const celsius = (t: number): number => ZERO_CELSIUS + t;

function diceOf(seed: number): Dice {
  const random = seededRandom(seed);
  return {
    between: (low, high) => low + (high - low) * random(),
    pick: (...choices) => choices[Math.floor(random() * choices.length)]!,
  };
}

/** Coarse, and with two circuits, so that it is quick. */
export const smallCoil = (rows: number, length: number, air: object, fanPower: number, pitch = 1.8e-3): Inputs => ({
  type: 'hx/coil',
  geometry: {
    type: 'fin-tube',
    rows,
    tubesPerRow: 6,
    length,
    tubePitch: 0.0254,
    rowPitch: 0.022,
    circuits: 2,
    tube: { outerDiameter: 9.5e-3, innerDiameter: 8.9e-3 },
    fin: { pitch, thickness: 1.1e-4 },
  },
  cellsPerTube: 2,
  air,
  fanPower,
});

/** The inputs of `system/frost-cycle`. */
export function randomFrostCycle(seed: number): Inputs {
  const { between, pick } = diceOf(seed);
  const [fluid, displacement] = pick(['R32', 9e-6], ['R290', 18e-6], ['R454B', 10e-6], ['R410A', 9.5e-6]);
  const method = pick('reverse-cycle', 'reverse-cycle', 'reverse-cycle', 'hot-gas', 'electric');
  const defrost = {
    method,
    start: pick<object>(
      { capacityRatio: between(0.75, 0.92), runTime: 3 * HOUR },
      { time: between(0.5, 1.5) * HOUR },
      { sensorDifference: between(10, 14), runTime: 4 * HOUR },
      { runTime: between(0.7, 2) * HOUR },
    ),
    until: pick<object>(
      { melted: 0.99 },
      { melted: between(0.85, 0.98) },
      { temperature: celsius(between(5, 15)) },
      { melted: 0.99, time: method === 'reverse-cycle' ? between(150, 400) : between(500, 1200) },
    ),
    dripTime: pick(0, 0, 60),
    ...(method === 'electric' && { power: between(2000, 4000) }),
  };
  const heatsWater = pick(false, true);
  return {
    machine: {
      type: 'heat-pump',
      fluid,
      subcooling: 4,
      compressor: { displacement, isentropicEfficiency: 0.68, heatLoss: 0.05 },
      speed: { from: 25, to: 90 },
      outdoor: smallCoil(pick(1, 2, 2, 3), between(1.5, 2.2), { fan: FAN }, 40, between(1.5e-3, 2.4e-3)),
      indoor: heatsWater
        ? { type: 'conductance', conductance: 500, medium: 'liquid' }
        : smallCoil(3, 1, { volumeFlow: 0.22 }, 50),
      defrost,
    },
    speed: between(50, 90),
    outdoor: { temperature: celsius(between(-10, 4)), relativeHumidity: between(0.75, 0.97) },
    indoor: heatsWater ? { temperature: celsius(between(30, 45)) } : { temperature: celsius(20), wetBulb: celsius(15) },
  };
}

/** The inputs of `system/season`: the same unit, in two damp days between −8 and 4 °C. */
export function randomSeason(seed: number): Inputs {
  const { machine, indoor } = randomFrostCycle(seed);
  return {
    machine,
    indoor,
    weather: Array.from({ length: 48 }, (_, hour) => ({
      temperature: `${(-2 + 6 * Math.sin(hour / 5)).toFixed(2)} C`,
      relativeHumidity: `${(84 + 6 * Math.cos(hour / 7)).toFixed(1)} %`,
    })),
    building: { conductance: 120, balanceTemperature: celsius(16) },
    backup: { power: 6000 },
    verify: 0,
  };
}

/** The inputs of `system/cold-room`, for 36 hours. Half are freezers, and a quarter lie near 0 °C. */
export function randomColdRoom(seed: number): Inputs {
  const { between, pick } = diceOf(seed);
  const t = pick(between(-25, -15), between(-25, -15), between(-8, -2), between(-1, 3));
  const cooler = smallCoil(4, between(1.4, 2), { fan: FAN }, 60, between(4.5e-3, 7e-3));
  const [isOnPlant, count] = pick<[boolean, number]>([true, 1], [true, 1], [false, 1], [false, 1], [true, 2]);
  const method = pick('electric', 'electric', 'hot-gas', t > 1.5 ? 'air' : 'electric');
  const defrost = {
    method,
    start: pick<object>(
      { time: between(4, 9) * HOUR },
      { runTime: between(3, 6) * HOUR },
      { capacityRatio: between(0.85, 0.93), time: 12 * HOUR },
    ),
    until: pick<object>(
      { melted: 0.99 },
      { temperature: celsius(method === 'air' ? 0.5 : between(5, 12)) },
      { melted: 0.95 },
    ),
    dripTime: pick(0, 180),
    ...(method === 'electric' && { power: between(1200, 2500) }),
    ...(method === 'hot-gas' && isOnPlant && { gas: { massFlow: between(0.008, 0.015), dewTemperature: celsius(12) } }),
  };
  const machine = isOnPlant
    ? {
        type: 'plant-cooler',
        fluid: 'R404A',
        cooler,
        suction: { dewTemperature: celsius(t - between(8, 11)) },
        condensing: { dewTemperature: celsius(35) },
        defrost,
      }
    : {
        type: 'heat-pump',
        modes: ['cooling'],
        fluid: pick('R404A', 'R449A'),
        subcooling: 2,
        compressor: { displacementRate: 1.6e-3 * Math.exp(-0.04 * (t + 18)), isentropicEfficiency: 0.62 },
        outdoor: { type: 'conductance', conductance: 400 },
        indoor: cooler,
        defrost,
      };
  return {
    room: {
      setPoint: celsius(t),
      deadBand: pick(1, 2, 2, 3),
      heatCapacity: count * between(1e6, 4e6),
      conductance: (count * between(300, 530)) / (20 - t),
      ambient: { temperature: celsius(20), relativeHumidity: between(0.5, 0.7) },
      infiltration: count * between(1e-3, 3.5e-3),
      volume: count * between(20, 80),
      ...pick({}, {}, { goods: { heatCapacity: 2e7, conductance: 100 } }),
    },
    machines: Array.from({ length: count }, () => machine),
    fans: pick('with-compressor', 'continuous'),
    until: { time: 36 * HOUR },
  };
}
