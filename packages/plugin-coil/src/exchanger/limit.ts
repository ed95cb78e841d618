// Where a coil's state is heading from one cycle to the next.
import { clamp } from '@thermoloom/core/numerics';
import { THAWING } from '../surface/wall.ts';
import type { CoilState } from './state.ts';

/** Aitken's rule, cell by cell. A cell whose changes turn back stays as it is, and one whose changes last goes the whole way. */
function aitken(a: Float64Array, b: Float64Array, c: Float64Array, mostCycles: number): Float64Array {
  return c.map((last, cell) => {
    const change = last - b[cell]!;
    const ratio = clamp(change / (b[cell]! - a[cell]!) || 0, 0, mostCycles / (mostCycles + 1));
    return Math.max(last + (change * ratio) / (1 - ratio), 0);
  });
}

export function limitOf(a: CoilState, b: CoilState, c: CoilState, mostCycles: number): CoilState {
  const water = aitken(a.water, b.water, c.water, mostCycles).map((each, cell) =>
    Math.min(each, Math.max(THAWING.film, c.water[cell]!)),
  );
  return { ...c, water };
}
