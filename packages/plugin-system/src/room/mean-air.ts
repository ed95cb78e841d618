// The mean state of a room's air over a step, where the step's end depends on that mean.
import { STANDARD_PRESSURE } from '@thermoloom/core';
import { clamp, findRoot, solveNewton } from '@thermoloom/core/numerics';
import { saturationHumidityRatio } from '@thermoloom/plugin-fluids';

export interface Air {
  readonly temperature: number;
  readonly humidityRatio: number;
}

type Pair = [temperature: number, saturation: number];

/** The share of saturation that counts as much as a kelvin, and the tolerance in K. */
const KELVIN = 0.1;
const TOLERANCE = 2e-3;

export const saturatedAt = (temperature: number): number => saturationHumidityRatio(temperature, STANDARD_PRESSURE);
const saturationOf = ({ temperature, humidityRatio }: Air): number => humidityRatio / saturatedAt(temperature);

/**
 * Where the mean of a value lies between its start and its end, if it relaxes for this many time constants. The air holds so
 * little water that it follows the coil within minutes, and the plain mean would set it swinging.
 */
const endWeight = (z: number): number => (z < 1e-3 ? 0.5 : -1 / Math.expm1(-z) - 1 / z);

/** Its last call of `missesAt` is at the root. Each miss rises by about 1 for a kelvin. */
function findBoth(missesAt: (...at: Pair) => Pair, start: Pair): void {
  const { converged, x } = solveNewton((at, misses) => misses.set(missesAt(at[0]!, at[1]!)), start, {
    scales: [1, KELVIN],
    tolerance: TOLERANCE,
    broyden: true,
    jacobian: Float64Array.of(1, 0, 0, 1),
    differenceStep: 10 * TOLERANCE,
    maxIterations: 12,
  });
  if (converged) return;
  // At a jump, such as where a surface starts to gather water, each is bracketed in turn.
  const missAt = (temperature: number): number => {
    const options = { residual: TOLERANCE, tolerance: TOLERANCE * KELVIN };
    const saturation = findRoot((each) => missesAt(temperature, each)[1], -1, 2, options);
    return missesAt(temperature, saturation)[0];
  };
  const [near, fLow] = [x[0]!, missAt(x[0]!)];
  if (Math.abs(fLow) > TOLERANCE) missAt(findRoot(missAt, near, near - 2 * fLow, { fLow, residual: TOLERANCE }));
}

/**
 * Calls `endIn` with trial means, and last with the one that lies between `start` and the end that it gives. `exchanges` is about
 * how often the air's water is renewed in the step. Humidity is averaged as a share of saturation, at which rime holds it.
 */
export function findMeanAir(start: Air, guessedEnd: Air, exchanges: number, endIn: (mean: Air) => Air): void {
  const weight = endWeight(exchanges);
  const stiffness = 1 + weight * exchanges;
  const first = saturationOf(start);
  const meanTo = (end: Air, share = weight): Pair => [
    (start.temperature + end.temperature) / 2,
    first + share * (saturationOf(end) - first),
  ];
  const missesAt = (temperature: number, saturation: number): Pair => {
    const mean = meanTo(endIn({ temperature, humidityRatio: clamp(saturation, 0, 1) * saturatedAt(temperature) }));
    return [temperature - mean[0], (saturation - mean[1]) / (KELVIN * stiffness)];
  };
  findBoth(missesAt, meanTo(guessedEnd, weight / stiffness));
}
