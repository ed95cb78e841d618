// What frost does to a machine, from a few whole cycles. They are placed where the season's frosting hours gather, and
// interpolated in temperature, speed and the rate at which the clean coil gathers frost, which explains most of it.
import { solveLinear, sumOf } from '@thermoloom/core/numerics';
import type { Place } from './hours.ts';
import { type Factors, NO_FROST } from './task.ts';

export interface Frosting {
  readonly place: Place;
  readonly speed: number;
  readonly frostRate: number;
}

type Vector = readonly number[];

/** Differences that count alike: in temperature, in the root of the relative frost rate, and in speed. */
const UNIT = { temperature: 10, frost: 0.35, speed: 0.5 };
const LLOYD_ROUNDS = 25;
/** Rounds the tip of the distance, so that the interpolation is smooth at each cycle. */
const ROUNDING = 0.3;
/** Below this share of the season's highest frost rate, the loss fades to none. */
const TRACE = 0.01;

const distance = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0]! - b[0]!) ** 2 + (a[1]! - b[1]!) ** 2 + (a[2]! - b[2]!) ** 2);
const kernel = (a: Vector, b: Vector): number => Math.sqrt(distance(a, b) ** 2 + ROUNDING ** 2);

/** Lloyd's k-means, from the weighted farthest-point start. It gives the members of each cluster. */
function cluster(vectors: readonly Vector[], weights: readonly number[], count: number): number[][] {
  const gaps = vectors.map(() => 1e3);
  let centres: Vector[] = [];
  while (centres.length < count) {
    const scores = gaps.map((gap, i) => gap * Math.sqrt(weights[i]!));
    const next = scores.reduce((best, score, i) => (score > scores[best]! ? i : best), 0);
    if (gaps[next]! < 1e-3) break;
    centres.push(vectors[next]!);
    for (const [i, vector] of vectors.entries()) gaps[i] = Math.min(gaps[i]!, distance(vector, vectors[next]!));
  }
  let members: number[][] = [];
  for (let round = 0; round < LLOYD_ROUNDS; round++) {
    members = centres.map(() => []);
    for (const [i, vector] of vectors.entries()) {
      let nearest = 0;
      for (let k = 1; k < centres.length; k++)
        if (distance(vector, centres[k]!) < distance(vector, centres[nearest]!)) nearest = k;
      members[nearest]!.push(i);
    }
    members = members.filter((group) => group.length > 0);
    centres = members.map((group) =>
      [0, 1, 2].map((axis) => sumOf(group, (i) => weights[i]! * vectors[i]![axis]!) / sumOf(group, (i) => weights[i]!)),
    );
  }
  return members;
}

export class FrostMap {
  private readonly highestRate: number;
  private readonly hours: readonly (Frosting & { readonly weight: number })[];
  private centres: Vector[] = [];
  private coefficients: Record<keyof Factors, Float64Array> | undefined;

  /** Each hour is weighted by its electricity. */
  constructor(hours: readonly (Frosting & { readonly weight: number })[]) {
    this.hours = hours;
    this.highestRate = hours.reduce((most, { frostRate }) => Math.max(most, frostRate), 0);
  }

  /** Where to solve at most `count` cycles. */
  choose(count: number): Omit<Frosting, 'frostRate'>[] {
    const { hours } = this;
    const weights = hours.map(({ weight }) => weight);
    return cluster(
      hours.map((hour) => this.vectorOf(hour)),
      weights,
      count,
    ).map((group) => {
      const mean = (of: (hour: Frosting) => number): number =>
        sumOf(group, (i) => weights[i]! * of(hours[i]!)) / sumOf(group, (i) => weights[i]!);
      return {
        place: [mean(({ place }) => place[0]), mean(({ place }) => place[1])],
        speed: mean(({ speed }) => speed),
      };
    });
  }

  /** Multiquadric interpolation with a constant term, which levels off beyond the cycles. */
  fit(cycles: readonly (Frosting & Factors)[]): void {
    const distinct = cycles.filter(
      (cycle, i) => cycles.findIndex((other) => distance(this.vectorOf(other), this.vectorOf(cycle)) < 1e-2) === i,
    );
    this.centres = distinct.map((cycle) => this.vectorOf(cycle));
    const matrix = Float64Array.from([
      ...this.centres.flatMap((a) => [...this.centres.map((b) => kernel(a, b)), 1]),
      ...this.centres.map(() => 1),
      0,
    ]);
    const solveFor = (key: keyof Factors): Float64Array => {
      const values = Float64Array.from([...distinct.map((cycle) => cycle[key]), 0]);
      solveLinear(matrix.slice(), values);
      return values;
    };
    this.coefficients = {
      capacityFactor: solveFor('capacityFactor'),
      powerFactor: solveFor('powerFactor'),
      defrosts: solveFor('defrosts'),
      defrostPower: solveFor('defrostPower'),
    };
  }

  at(frosting: Frosting): Factors {
    const { coefficients } = this;
    if (!coefficients || !(frosting.frostRate > 0)) return NO_FROST;
    const vector = this.vectorOf(frosting);
    const basis = [...this.centres.map((centre) => kernel(vector, centre)), 1];
    const fade = Math.min(frosting.frostRate / (TRACE * this.highestRate), 1);
    const value = (key: keyof Factors): number =>
      NO_FROST[key] + fade * (sumOf(basis, (term, i) => term * coefficients[key][i]!) - NO_FROST[key]);
    return {
      capacityFactor: Math.min(Math.max(value('capacityFactor'), 0.05), 1),
      powerFactor: value('powerFactor'),
      defrosts: Math.max(value('defrosts'), 0),
      defrostPower: Math.max(value('defrostPower'), 0),
    };
  }

  private vectorOf({ place, speed, frostRate }: Frosting): Vector {
    return [
      place[0] / UNIT.temperature,
      Math.sqrt(Math.max(frostRate, 0) / this.highestRate) / UNIT.frost,
      speed / UNIT.speed,
    ];
  }
}
