import type { ModelContext } from '../contracts/context.ts';
import type { Series } from '../data/series.ts';
import { inputError, noSolution } from '../diagnostics/errors.ts';
import { isTracing, traceIteration } from '../diagnostics/trace.ts';
import { showTime } from '../units/format.ts';
import { findRoot } from './roots.ts';

/**
 * A transient whose steps can be tried before they are kept. One that has modes, such as running and defrosting, gives
 * each mode's events as `ending` and changes its mode in `switchMode`.
 */
export interface Transient<Ending extends string> {
  /** Works out the step from the state last kept. */
  attempt(time: number, step: number): void;
  /** The end condition that the attempted step meets, if any. */
  ending(): Ending | undefined;
  keep(time: number, step: number): void;
  /**
   * How far the attempted step is past its nearest event: continuous, negative before it, and about 1 in size. With it
   * an event is found by interpolation, in a few attempts and to within `EVENT_TOLERANCE`; `ending` must allow that much.
   */
  overshoot?(): number;
  /** Runs once the step up to an event is kept. True goes on, in whichever mode the event leads to; false ends the run. */
  switchMode?(event: Ending, time: number): boolean;
  /** The longest step that the present mode allows, where that is under the schedule's. */
  longestStep?(time: number): number;
  /** Whether nothing has changed since the last time that this was asked. */
  hasSettled?(): boolean;
  /** Where it stands and why it goes no further, for the error of an end that never comes. */
  describe?(): string;
}

export interface Schedule {
  readonly timeStep: number;
  /** Start with short steps, for a rate that falls steeply at first. */
  readonly ramp?: boolean;
  readonly until: { readonly time?: number };
  /** For a run without `until.time`: the time over which its steps are counted beforehand, and how long it may last. */
  readonly span: { readonly usual: number; readonly longest: number };
  /** The limit on steps, and what sets it if that is the size of the model: "40 elements". */
  readonly limit: { readonly steps: number; readonly setBy?: string };
  /** Called after each step, for a long run's progress. */
  onStep?(time: number): void;
  /** The transient inputs, by their paths. */
  readonly series: Readonly<Record<string, Series | undefined>>;
}

/** At most `mostSteps`, and fewer for a model of many parts, so that parts times steps stays under `mostWork`. */
export function stepLimit(
  mostSteps: number,
  mostWork: number,
  parts?: { readonly count: number; readonly of: string },
): Schedule['limit'] {
  const steps = Math.floor(mostWork / (parts?.count ?? 1));
  return parts && steps < mostSteps ? { steps, setBy: `${parts.count} ${parts.of}` } : { steps: mostSteps };
}

const SETTLING_CHECKS = 200;
const HALVINGS = 24;

export const EVENT_TOLERANCE = 1e-3;

/** The shortest part of a step that meets an end condition which the whole of it meets. */
function shorten(transient: Transient<string>, time: number, step: number): number {
  if (transient.overshoot) {
    const fHigh = transient.overshoot();
    if (fHigh <= EVENT_TOLERANCE) return step;
    let shortestMet = step;
    const past = (part: number): number => {
      transient.attempt(time, part);
      const overshoot = transient.overshoot!();
      if (overshoot >= -EVENT_TOLERANCE) shortestMet = Math.min(shortestMet, part);
      return overshoot;
    };
    const fLow = past(0);
    const options = {
      fLow,
      fHigh,
      residual: EVENT_TOLERANCE,
      tolerance: EVENT_TOLERANCE * step,
      what: 'the time of an event',
    };
    const root = fLow >= 0 ? 0 : findRoot(past, 0, step, options);
    // To stop short of an event that is nearer than the search resolves would leave the run where it is, for good.
    return root < options.tolerance ? shortestMet : root;
  }
  let [low, high] = [0, step];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2;
    transient.attempt(time, middle);
    if (transient.ending()) high = middle;
    else low = middle;
  }
  return high;
}

function neverReached(transient: Transient<string>, time: number): Error {
  const when = transient.describe ? `: after ${showTime(time)} ${transient.describe()}` : ` within ${showTime(time)}`;
  return noSolution('END_NOT_REACHED', `no condition under "until" is met${when}`, {
    path: 'until',
    remedy: 'Choose an end that can be reached, or add until.time to see how far it gets.',
  });
}

function tooManySteps({ timeStep, limit }: Schedule, time: number): Error {
  const most = `the limit of ${limit.steps} time steps${limit.setBy ? ` for ${limit.setBy}` : ''}`;
  return inputError('LIMIT_EXCEEDED', `a run of ${showTime(time)} in steps of ${showTime(timeStep)} is over ${most}`, {
    path: 'timeStep',
    remedy: 'Lengthen timeStep, or give a shorter until.time.',
  });
}

/** Steps until an event ends the run. It stops on every row of a table, on every event, and exactly on the end. */
export function march<Ending extends string>(
  transient: Transient<Ending>,
  schedule: Schedule,
  context: Pick<ModelContext, 'trial'>,
): { duration: number; endedBy: Ending | 'time' } {
  const { timeStep, ramp, until, span, limit, series } = schedule;
  const logged = Object.entries(series).filter((entry): entry is [string, Series] => entry[1]?.isConstant === false);
  const last = until.time ?? Infinity;
  const planned = until.time ?? span.usual;
  if (planned / timeStep > limit.steps) throw tooManySteps(schedule, planned);
  let [time, stop] = [0, 0];
  let nextCheck = last === Infinity && logged.length === 0 ? 0 : Infinity;
  // A step that ends on a table's row is not counted, since the table's own size bounds those.
  for (let steps = 0; steps <= limit.steps + (ramp ? 100 : 0); steps += Number(time < stop)) {
    if (time >= stop) stop = Math.min(last, ...logged.map(([, column]) => column.nextRowAfter(time)));
    const ramped = ramp ? Math.min(timeStep, 1e-3 * timeStep + 0.1 * time) : timeStep;
    const usual = Math.min(ramped, transient.longestStep?.(time) ?? Infinity);
    // A stop that rounding puts just past a whole step must not leave a sliver.
    const next = stop - time < usual * (1 + 1e-6) ? stop : time + usual;
    for (const entry of logged)
      if (next > entry[1].end * (1 + 1e-12)) entry[1].assertCovers(until.time ?? next, entry[0]);
    transient.attempt(time, next - time);
    const ending = transient.ending();
    if (isTracing()) traceIteration('march', { time, step: next - time, ending });
    if (ending) {
      const step = context.trial(() => shorten(transient, time, next - time));
      transient.attempt(time, step);
      const first = transient.ending() ?? ending;
      transient.keep(time, step);
      time = step === next - time ? next : time + step;
      if (!transient.switchMode?.(first, time)) return { duration: time, endedBy: first };
    } else {
      transient.keep(time, next - time);
      time = next;
    }
    schedule.onStep?.(time);
    if (time >= last) return { duration: time, endedBy: 'time' };
    if (time >= nextCheck) {
      if (transient.hasSettled?.() || time >= span.longest) throw neverReached(transient, time);
      nextCheck = time + span.longest / SETTLING_CHECKS;
    }
  }
  throw tooManySteps(schedule, time);
}
