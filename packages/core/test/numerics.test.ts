import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  bracketRoot,
  cubicSpline,
  findMinimum,
  findRoot,
  History,
  integrate,
  integrateGauss,
  interpolate,
  leastSquares,
  linspace,
  march,
  noSolution,
  Series,
  seededRandom,
  solveLinear,
  solveNewton,
} from '../src/index.ts';

// Every expected value here is an exact solution.
describe('findRoot', () => {
  it('finds the root of any odd power, to rounding', () => {
    const property = fc.property(
      fc.double({ min: -9, max: 9, noNaN: true }),
      fc.constantFrom(1, 3, 1 / 3),
      (root, power) => {
        expect(findRoot((x) => Math.sign(x - root) * Math.abs(x - root) ** power, -10, 10)).toBeCloseTo(root, 12);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('converges faster than bisection on a smooth function', () => {
    let count = 0;
    expect(findRoot((x) => ++count && Math.exp(x) - 2, -4, 4)).toBeCloseTo(Math.LN2, 14);
    expect(count).toBeLessThan(16);
  });

  it('refuses ends of one sign, and NaN', () => {
    expect(() => findRoot((x) => x * x + 1, -1, 1, { what: 'the wall temperature' })).toThrow(
      /bracket the wall temperature/,
    );
    expect(() => findRoot((x) => (Math.abs(x) < 1 ? Number.NaN : x), -1, 2)).toThrow(/did not converge/);
  });

  it('takes a bracket from a walk in either direction', () => {
    const f = (x) => x + 37;
    const bracket = bracketRoot(f, 0, -1000, 1);
    expect(findRoot(f, bracket.low, bracket.high, bracket)).toBeCloseTo(-37, 12);
    expect(bracketRoot(f, 0, 1000, 1)).toBeUndefined();
  });
});

describe('solveNewton', () => {
  it.each([false, true])('solves the Rosenbrock system (Broyden: %s)', (broyden) => {
    const { converged, x } = solveNewton(([a, b], r) => r.set([10 * (b - a * a), 1 - a]), [-1.2, 1], { broyden });
    expect(converged).toBe(true);
    expect([...x]).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
  });

  it('steps back from a point that physics refuses', () => {
    const logarithm = ([x], r) => {
      if (x <= 0) throw noSolution('OUT_OF_LIMITS', 'not positive');
      r[0] = Math.log(x);
    };
    expect(solveNewton(logarithm, [50])).toMatchObject({ converged: true, refusal: { code: 'OUT_OF_LIMITS' } });
  });

  it('gets past a rough residual that was small by chance', () => {
    // The root is 1. Rated roughly, the start seems nearer to it than any step from there can come.
    const solve = (sharpens: boolean) => {
      let isRough = true;
      const f = ([x], r) => r.set([isRough ? 1e-8 : x - 1]);
      const sharpened = () => sharpens;
      const onIterate = () => {
        isRough = false;
      };
      return solveNewton(f, [1.001], { broyden: true, jacobian: Float64Array.of(1.1), sharpened, onIterate });
    };
    expect(solve(false).converged).toBe(false);
    expect([...solve(true).x]).toEqual([expect.closeTo(1, 8)]);
  });

  it('says so when there is no root', () => {
    expect(solveNewton(([x], r) => r.set([x * x + 1]), [3]).converged).toBe(false);
  });
});

describe('linear algebra', () => {
  it('solves a system that needs pivoting, and refuses a singular one', () => {
    const b = Float64Array.of(2, 7);
    expect(solveLinear(Float64Array.of(0, 1, 3, 2), b)).toBe(true);
    expect([...b]).toEqual([1, 2]);
    expect(solveLinear(Float64Array.of(1, 2, 2, 4), b)).toBe(false);
  });

  it('fits a line, with the textbook (XᵀX)⁻¹', () => {
    const { coefficients, inverseNormal } = leastSquares(
      [
        [1, 1, 1],
        [0, 1, 2],
      ],
      [1, 2, 6],
    );
    expect(coefficients).toEqual([expect.closeTo(0.5, 12), expect.closeTo(2.5, 12)]);
    expect(inverseNormal.flat()).toEqual([5 / 6, -0.5, -0.5, 0.5].map((value) => expect.closeTo(value, 12)));
    expect(
      leastSquares(
        [
          [1, 2],
          [2, 4],
        ],
        [1, 1],
      ),
    ).toEqual({ dependentColumn: 1 });
  });
});

describe('quadrature and interpolation', () => {
  it.each([1, 2, 5, 12])('a Gauss rule of %i points is exact to degree 2n − 1', (n) => {
    expect(integrateGauss((x) => x ** (2 * n - 1), 0, 1, n)).toBeCloseTo(1 / (2 * n), 14);
  });

  it('integrates past a singular slope, and refuses a pole', () => {
    expect(integrate(Math.sqrt, 0, 1)).toBeCloseTo(2 / 3, 9);
    expect(() => integrate((x) => 1 / x, 0, 1)).toThrow(/did not converge/);
  });

  it('a spline converges at fourth order', () => {
    const error = (n) => {
      const xs = linspace(0, Math.PI, n + 1);
      const spline = cubicSpline(xs, xs.map(Math.sin));
      return Math.max(...linspace(0, Math.PI, 401).map((x) => Math.abs(spline(x) - Math.sin(x))));
    };
    expect(Math.log2(error(10) / error(20))).toBeCloseTo(4, 1);
  });

  it('holds or extrapolates beyond the ends', () => {
    expect([0.5, 3].map((x) => interpolate([0, 1], [0, 10], x))).toEqual([5, 10]);
    expect(interpolate([0, 1], [0, 10], 3, true)).toBe(30);
  });

  it('finds a minimum', () => {
    expect(findMinimum((x) => x + 4 / x, 0.1, 10)).toBeCloseTo(2, 6);
  });
});

it('a seeded stream repeats, and has the moments of a uniform one', () => {
  const values = Array.from({ length: 20_000 }, seededRandom(7));
  expect(values.slice(0, 3)).toEqual(Array.from({ length: 3 }, seededRandom(7)));
  expect(values.reduce((sum, u) => sum + u) / values.length).toBeCloseTo(1 / 2, 2);
  expect(values.reduce((sum, u) => sum + u * u, 0) / values.length).toBeCloseTo(1 / 3, 2);
});

it('a series interpolates or holds from its first row, and refuses to be outlasted', () => {
  const [linear, held] = [false, true].map((hold) => new Series([0, 10, 30], [100, 110, 120], hold, 'flow'));
  expect([linear.at(5), held.at(5), held.at(10), held.at(20), held.nextRowAfter(10)]).toEqual([5, 0, 10, 30, 20]);
  expect(() => linear.at(21)).toThrow(/"flow" ends after 20 s/);
});

it('a history of any length stays bounded, evenly spaced, and ends with the last step', () => {
  const property = fc.property(fc.integer({ min: 2, max: 3000 }), (steps) => {
    const history = new History(50);
    for (let step = 0; step < steps; step++) history.offer(() => step);
    const rows = history.finish(steps - 1);
    expect(rows.length).toBeLessThanOrEqual(50);
    expect([rows[0], rows.at(-1), new Set(rows).size]).toEqual([0, steps - 1, rows.length]);
    expect(new Set(rows.slice(1, -1).map((row, i) => row - rows[i])).size).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: 3 });
});

describe('march', () => {
  /** y = t², which reaches 50 at t = √50. */
  const run = (target, schedule) => {
    const kept = [];
    let end = 0;
    const transient = {
      attempt(time, step) {
        end = time + step;
      },
      ending: () => (end ** 2 >= target ? 'level' : undefined),
      keep: () => kept.push(end),
    };
    const defaults = { timeStep: 2, until: {}, span: { usual: 10, longest: 100 }, limit: { steps: 1000 }, series: {} };
    return { ...march(transient, { ...defaults, ...schedule }, { trial: (work) => work() }), kept };
  };

  it("stops on a table's rows, and exactly on the first end", () => {
    const series = { flow: new Series([1, 1, 1], [0, 3, 9]) };
    expect(run(50, { series })).toEqual({
      endedBy: 'level',
      duration: expect.closeTo(Math.sqrt(50), 6),
      kept: [2, 3, 5, 7, expect.any(Number)],
    });
    expect(run(50, { until: { time: 5 } })).toEqual({ endedBy: 'time', duration: 5, kept: [2, 4, 5] });
  });

  it('passes an event that is all but a jump, wherever in a step it lies', () => {
    const property = fc.property(fc.double({ min: 0.01, max: 9, noNaN: true }), (at) => {
      let [end, switchedAt] = [0, Infinity];
      const overshoot = () => (end >= at && switchedAt === Infinity ? 1 : -0.01);
      const transient = {
        attempt(time, step) {
          end = time + step;
        },
        overshoot,
        ending: () => (overshoot() > 0 ? 'event' : undefined),
        // Like a model of several parts, it switches only what the kept step has made due.
        keep() {
          if (overshoot() > 0) switchedAt = end;
        },
        switchMode: () => true,
      };
      const schedule = { timeStep: 2, until: { time: 10 }, span: { usual: 10, longest: 10 }, series: {} };
      march(transient, { ...schedule, limit: { steps: 100 } }, { trial: (work) => work() });
      // The search resolves a thousandth of a step.
      expect(switchedAt - at).toBeLessThan(2 * 2e-3);
    });
    fc.assert(property, { seed: 4 });
  });

  it.each([
    ['END_NOT_REACHED', {}],
    ['TABLE_TOO_SHORT', { series: { flow: new Series([1, 1], [0, 9]) } }],
    ['LIMIT_EXCEEDED', { until: { time: 1e4 } }],
  ])('refuses with %s', (code, schedule) => {
    expect(() => run(Infinity, schedule)).toThrow(expect.objectContaining({ code }));
  });
});
