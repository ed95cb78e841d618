// A machine with a frosting coil and its defrost controller, as one part of a march through time.
import {
  type DefrostControl,
  type ExchangerState,
  type Frosting,
  isNoSolution,
  type Machine,
  type MachineConditions,
  type MachinePoint,
  type MachineStep,
  ZERO_CELSIUS,
} from '@thermoloom/core';
import { EVENT_TOLERANCE } from '@thermoloom/core/numerics';
import { withoutFrost } from './no-frost.ts';
import { Pace } from './pace.ts';
import { inParts } from './parts.ts';

export const ACTIVITIES = ['running', 'resting', 'defrosting', 'dripping'] as const;
export const START_CAUSES = ['time', 'runTime', 'capacityRatio', 'sensorDifference', 'blockage', 'envelope'] as const;
export const END_CAUSES = ['melted', 'temperature', 'time'] as const;

export type Activity = (typeof ACTIVITIES)[number];
export type StartCause = (typeof START_CAUSES)[number];
export type EndCause = (typeof END_CAUSES)[number];

/** What ends the present activity, and how far the attempted step is past it. */
export interface Gauge {
  readonly cause: StartCause | EndCause;
  readonly overshoot: number;
}

/** Of the network in each step. */
const TOLERANCE = 3e-5;
/** Whatever the controller says, a real unit trips at about this share of its clean capacity. */
const BLOCKED_RATIO = 0.4;
/** In K: how far frost may push a compressor past the edge of its envelope, if it starts near that edge. */
const ENVELOPE_SLACK = 2;
/** Each gauge is divided by its scale, so that core's tolerance on events suits it. Frost moves a temperature only slowly. */
const SCALE = { time: 1, ratio: 0.15, slowKelvins: 3, kelvins: 20, melted: 0.1 };
/** A rough run only finds a start. Its network, and the events that follow from that, are solved less closely. */
const ROUGH = { tolerance: 3e-4, events: 4 };
/** A part of a defrost's step is at most this share of the usual step. */
const LONGEST_PART = 0.2;
/** Air warmer than this may come to thaw the frost in a pause, before the metal has caught up with it. */
const MAY_THAW = ZERO_CELSIUS - 2;

export const signOf = ({ mode }: MachineConditions): number => (mode === 'heating' ? 1 : -1);
const coldSideOf = (conditions: MachineConditions): MachineConditions['indoor'] =>
  conditions.mode === 'heating' ? conditions.outdoor : conditions.indoor;

export interface UnitOptions {
  readonly speed: number;
  readonly stepScale: number;
  /** Whether its fan runs on while it rests. */
  readonly fanAtRest?: boolean;
  /** A point of the same machine with a clean coil, near the first conditions. */
  readonly clean?: MachinePoint;
  /** Whether the conditions change. A step is then run in its mean conditions, and the clean capacity is found again. */
  readonly drifts?: boolean;
}

interface Attempt {
  readonly duration: number;
  readonly step: MachineStep;
  /** While it runs: at the end of the step, with the frost and without. */
  readonly end?: MachinePoint;
  readonly clean?: MachinePoint;
  readonly conditions: MachineConditions;
  /** The coldest metal at `end`, if the controller watches it. */
  readonly sensor?: number;
  /** The step grows more frost than the machine can run with. */
  readonly isBlocked?: boolean;
}

export class Unit {
  activity: Activity = 'running';
  state: ExchangerState;
  /** The point at the end of the last step kept, while it runs or defrosts. */
  point: MachinePoint | undefined;
  /** In the present activity; since the last defrost ended; and the running part of that. */
  elapsed = 0;
  sinceDefrost = 0;
  runTime = 0;
  frostAtStart = 0;
  /** Scales the steps, on top of the options' scale. Above 1 the run is rough. */
  stride = 1;
  readonly control: DefrostControl | undefined;
  readonly frosts: boolean;
  readonly frosting: Frosting;
  readonly options: UnitOptions;
  private readonly machine: Machine;
  private readonly pace = new Pace();
  private readonly sign: number;
  private clean: MachinePoint | undefined;
  private lastRunning: MachinePoint | undefined;
  private firstOfDefrost: MachinePoint | undefined;
  private attempt: Attempt | undefined;
  /** In the last step kept. A trial's air would make the choice of parts jump. */
  private airTemperature: number;

  constructor(machine: Machine, conditions: MachineConditions, options: UnitOptions) {
    const frosting = machine.frosting?.(conditions.mode);
    this.machine = machine;
    this.sign = signOf(conditions);
    this.frosts = frosting !== undefined;
    this.frosting = frosting ?? withoutFrost(this.sign);
    this.control = this.frosting.control;
    this.options = options;
    this.airTemperature = coldSideOf(conditions).temperature;
    this.state = this.frosting.initialState(this.airTemperature);
    this.clean = options.clean;
    this.lastRunning = options.clean;
  }

  get isRough(): boolean {
    return this.stride > 1;
  }

  /** The flow of indoor air through its coil, where that takes or gives water. */
  get airFlow(): number {
    const isBlown = this.activity === 'running' || (this.activity === 'resting' && this.options.fanAtRest);
    return (this.frosts && isBlown && this.lastRunning?.indoorFlow) || 0;
  }

  get cleanCapacity(): number {
    return this.clean!.capacity;
  }

  get attempted(): MachineStep {
    return this.attempt!.step;
  }

  /** The point from which it runs on. */
  start(conditions: MachineConditions): MachinePoint {
    this.point ??= this.rate(conditions, this.state, this.lastRunning);
    this.clean ??= this.state.frostMass > 0 ? this.rate(conditions, undefined, this.point) : this.point;
    return this.point;
  }

  /** The first half of an attempt: the coil moves on from its state at the step's start. */
  advance(conditions: MachineConditions, duration: number): MachineStep {
    const { state, activity } = this;
    const none = { state, electricity: 0, indoorHeat: 0, outdoorHeat: 0, heatStored: 0, waterFromAir: 0, drained: 0 };
    if (activity === 'running') this.start(conditions);
    const step = duration === 0 ? none : this.move(conditions, duration);
    this.attempt = { duration, step, conditions, end: this.attempt?.end };
    return step;
  }

  /** The second half: the machine is solved at the step's end, and the energies become those of the trapezoidal rule. */
  settle(conditions: MachineConditions): MachineStep {
    const { duration, step, end: tried } = this.attempt!;
    if (this.activity !== 'running') return step;
    const first = this.point!;
    const end = duration === 0 ? first : this.rateUnlessBlocked(conditions, step.state, tried ?? first);
    if (!end) {
      this.attempt = { duration, step, end: first, conditions, isBlocked: true };
      return step;
    }
    const needsClean = this.options.drifts && duration > 0 && this.weighsAgainstClean(end);
    const ran = step.point ?? first;
    const byTrapezoid = (key: 'power' | 'capacity' | 'outdoorHeat'): number =>
      duration * ((first[key] + end[key]) / 2 - ran[key]);
    const corrected = {
      ...step,
      electricity: step.electricity + byTrapezoid('power'),
      indoorHeat: step.indoorHeat + this.sign * byTrapezoid('capacity'),
      outdoorHeat: step.outdoorHeat + byTrapezoid('outdoorHeat'),
    };
    this.attempt = {
      duration,
      step: corrected,
      end,
      conditions,
      clean: needsClean ? this.rate(conditions, undefined, this.clean) : this.clean,
      sensor: this.control?.start.sensorDifference === undefined ? undefined : this.coldestAt(end),
    };
    return corrected;
  }

  keep(): void {
    const { duration, step, end, clean, conditions } = this.attempt!;
    if (duration > 0) this.planStep(this.attempt!);
    if (this.activity === 'defrosting' && this.elapsed === 0) this.firstOfDefrost = step.point ?? this.firstOfDefrost;
    this.state = step.state;
    this.airTemperature = coldSideOf(conditions).temperature;
    this.point = this.activity === 'running' ? end : step.point;
    this.clean = clean ?? this.clean;
    this.elapsed += duration;
    this.sinceDefrost += duration;
    if (this.activity === 'running') [this.runTime, this.lastRunning] = [this.runTime + duration, end];
    this.attempt = undefined;
  }

  begin(activity: Activity): void {
    if (this.activity === 'defrosting' && this.elapsed > 0) this.pace.afterDefrost(this.elapsed);
    if (activity === 'defrosting') this.frostAtStart = this.state.frostMass;
    if (this.activity === 'defrosting') [this.sinceDefrost, this.runTime, this.lastRunning] = [0, 0, this.clean];
    [this.activity, this.elapsed, this.point] = [activity, 0, undefined];
    this.pace.restart();
  }

  /** It ends on each time that the controller knows beforehand. */
  longestStep(): number {
    const { control, pace, elapsed } = this;
    const until = (usual: number, ...remaining: number[]): number =>
      Math.min(this.scale * usual, ...remaining.filter((time) => time > 1e-6));
    if (this.activity === 'defrosting') return until(pace.defrosting(control!), control!.until.time - elapsed);
    if (this.activity === 'dripping') return until(control!.timeStep, control!.dripTime - elapsed);
    const { time = Infinity, runTime = Infinity } = control?.start ?? {};
    return until(pace.step, time - this.sinceDefrost, this.activity === 'running' ? runTime - this.runTime : Infinity);
  }

  /** The nearest of the events that would end the present activity, after the attempted step. */
  gauge(): Gauge | undefined {
    const gauges = this.control ? this.gauges(this.control) : [];
    return gauges.reduce<Gauge | undefined>((a, b) => (a && a.overshoot >= b.overshoot ? a : b), undefined);
  }

  isDue(): boolean {
    return (this.gauge()?.overshoot ?? -1) >= -EVENT_TOLERANCE;
  }

  private get scale(): number {
    return this.options.stepScale * this.stride;
  }

  private gauges({ start, until, dripTime }: DefrostControl): Gauge[] {
    const { duration, step, end, clean, conditions, isBlocked, sensor } = this.attempt!;
    if (isBlocked) return [{ cause: 'blockage', overshoot: 1 }];
    const gauges: Gauge[] = [];
    const watch = (
      cause: Gauge['cause'],
      value: number,
      limit: number | undefined,
      scale: number,
      most = Infinity,
    ): void => {
      if (limit !== undefined) gauges.push({ cause, overshoot: Math.min((value - limit) / scale, most) });
    };
    const { frostMass, coldestTemperature } = step.state;
    if (this.activity === 'dripping') watch('time', this.elapsed + duration, dripTime, SCALE.time);
    else if (this.activity === 'defrosting') {
      watch('melted', this.frostAtStart > 0 ? 1 - frostMass / this.frostAtStart : 1, until.melted, SCALE.melted);
      watch('temperature', coldestTemperature, until.temperature, SCALE.kelvins);
      watch('time', this.elapsed + duration, until.time, SCALE.time);
    } else watch('time', this.sinceDefrost + duration, start.time, SCALE.time);
    if (this.activity !== 'running') return gauges;

    const runTime = this.runTime + duration;
    watch('runTime', runTime, start.runTime, SCALE.time);
    if (frostMass === 0 && this.state.frostMass === 0) return gauges;
    const allowed = runTime / start.leastRunTime - 1;
    const slack = this.isRough ? ROUGH.events : 1;
    const loss = 1 - end!.capacity / clean!.capacity;
    watch('capacityRatio', loss, start.capacityRatio && 1 - start.capacityRatio, slack * SCALE.ratio, allowed);
    watch(
      'sensorDifference',
      coldSideOf(conditions).temperature - sensor!,
      start.sensorDifference,
      slack * SCALE.slowKelvins,
      allowed,
    );
    watch('blockage', loss, 1 - BLOCKED_RATIO, slack * SCALE.ratio, allowed);
    if (end!.envelopeMargin !== undefined)
      watch(
        'envelope',
        -end!.envelopeMargin,
        Math.max(0, ENVELOPE_SLACK - clean!.envelopeMargin!),
        slack * SCALE.slowKelvins,
        allowed,
      );
    return gauges;
  }

  /** A step leaves the metal as it was rated at its start, so a short one from the point reads it. */
  private coldestAt(point: MachinePoint): number {
    return this.frosting.run(point, 1).state.coldestTemperature;
  }

  /** Whether a defrost may hang on the clean coil's point. Without frost too, capacity falls as a room is pulled down. */
  private weighsAgainstClean({ capacity, envelopeMargin = Infinity }: MachinePoint): boolean {
    if (!this.control) return false;
    const isNearLimit = capacity < 2 * BLOCKED_RATIO * this.cleanCapacity || envelopeMargin < ENVELOPE_SLACK;
    return isNearLimit || this.control.start.capacityRatio !== undefined;
  }

  private move(conditions: MachineConditions, duration: number): MachineStep {
    const { frosting, control, state, activity, options, elapsed, scale } = this;
    const near = this.attempt?.step.point ?? this.point;
    if (activity === 'running')
      return frosting.run(options.drifts ? this.rate(conditions, state, near) : this.point!, duration);
    if (activity === 'defrosting') {
      const defrost = (from: ExchangerState, time: number): MachineStep =>
        frosting.defrost(conditions, from, time, near ?? this.firstOfDefrost, this.isRough);
      if (!control!.cheap) return defrost(state, duration);
      const longest = LONGEST_PART * this.pace.defrosting(control!);
      return inParts(state, duration, { elapsed, scale, longest }, defrost);
    }
    const rest = (from: ExchangerState, time: number): MachineStep =>
      frosting.rest(conditions, from, time, activity === 'resting' && Boolean(options.fanAtRest));
    const mayThaw = activity === 'dripping' || (state.frostMass > 0 && this.airTemperature > MAY_THAW);
    return mayThaw ? inParts(state, duration, { elapsed, scale, longest: Infinity }, rest) : rest(state, duration);
  }

  private planStep({ duration, step: { state }, end }: Attempt): void {
    if (this.activity === 'resting') this.pace.afterResting(duration, this.state, state);
    if (this.activity !== 'running') return;
    // In the first step the water on the fins freezes, which says nothing of how fast the frost grows.
    const closed = this.elapsed > 0 ? Math.abs(state.blockage - this.state.blockage) : 0;
    this.pace.afterRunning(duration, closed, Math.abs(end!.capacity / this.point!.capacity - 1));
  }

  private rateUnlessBlocked(
    conditions: MachineConditions,
    state: ExchangerState,
    near: MachinePoint,
  ): MachinePoint | undefined {
    try {
      return this.rate(conditions, state, near);
    } catch (error) {
      if (isNoSolution(error) && this.control && state.frostMass > this.state.frostMass) return undefined;
      throw error;
    }
  }

  private rate(
    conditions: MachineConditions,
    state: ExchangerState | undefined,
    near: MachinePoint | undefined,
  ): MachinePoint {
    const frost = this.frosts ? (state ?? this.frosting.initialState(coldSideOf(conditions).temperature)) : undefined;
    const closeness = this.isRough ? { coarse: true, tolerance: ROUGH.tolerance } : { tolerance: TOLERANCE };
    return this.machine.rate(conditions, this.options.speed, { state: frost, near, ...closeness });
  }
}
