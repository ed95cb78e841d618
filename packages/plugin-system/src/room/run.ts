// A cold room and its coolers through time: a thermostat, and each cooler's own defrosts.
import {
  History,
  type MachineConditions,
  type MachineSide,
  type MachineStep,
  STANDARD_PRESSURE,
} from '@thermoloom/core';
import { EVENT_TOLERANCE, sumOf, type Transient } from '@thermoloom/core/numerics';
import { relativeHumidity } from '@thermoloom/plugin-fluids';
import { Ledger, waterOn } from '../frost/ledger.ts';
import type { EndCause, StartCause, Unit } from '../frost/unit.ts';
import type { RoomSpec } from './inputs.ts';
import type { Air } from './mean-air.ts';
import type { DefrostRow, RoomRow } from './outputs.ts';
import type { Cooling, Loads, Room, RoomState, RoomStep } from './room.ts';

/** In K: by which the room may change in a step. */
const PER_STEP = 0.5;
/** The scale of the thermostat's events, as a share of its dead band. Their errors add up, and shift its cycle against the defrosts. */
const THERMOSTAT_SCALE = 0.1;
/** After a switch the humidity and the metal move fast. The first step in s, and the share of the time passed that is added. */
const RAMP = { first: 25, growth: 0.5 };

const humidityOf = ({ temperature, humidityRatio }: Air): number =>
  Math.min(relativeHumidity(temperature, humidityRatio, STANDARD_PRESSURE), 1);

const coolingOf = (steps: readonly MachineStep[]): Cooling => ({
  heat: sumOf(steps, ({ indoorHeat }) => indoorHeat),
  water: sumOf(steps, ({ waterFromAir }) => waterFromAir),
});

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export class RoomRun implements Transient<'event'> {
  state: RoomState;
  readonly ledger = new Ledger();
  readonly defrostLedger = new Ledger();
  readonly loads: Loads = { transmission: 0, infiltration: 0, gains: 0, goods: 0 };
  readonly defrosts: Mutable<DefrostRow>[] = [];
  readonly waterAfterDefrost = new Map<Unit, number>();
  readonly history = new History<RoomRow>(4000);
  /** Integrals over time, and extremes. */
  readonly sums = { temperature: 0, humidity: 0, running: 0, waterIn: 0, highest: -Infinity, lowest: Infinity };
  row: RoomRow;
  private readonly room: Room;
  private readonly spec: RoomSpec;
  readonly units: readonly Unit[];
  private readonly waterAtStart: number;
  private readonly outdoorAt: (time: number) => MachineSide;
  private readonly stepScale: number;
  private readonly latest = new Map<Unit, Mutable<DefrostRow>>();
  private calls: boolean;
  private drift = 0;
  private switched = 0;
  private rates: Cooling = { heat: 0, water: 0 };
  private due: readonly (readonly [Unit, string])[] = [];
  private tried: { readonly duration: number; readonly step: RoomStep } | undefined;

  constructor(
    room: Room,
    spec: RoomSpec,
    units: readonly Unit[],
    outdoorAt: (time: number) => MachineSide,
    stepScale: number,
  ) {
    this.room = room;
    this.spec = spec;
    this.units = units;
    this.outdoorAt = outdoorAt;
    this.stepScale = stepScale;
    this.waterAtStart = this.waterOnCoils;
    this.state = room.initial;
    this.calls = room.callsAtStart;
    if (!this.calls) for (const unit of units) unit.begin('resting');
    this.row = this.rowAt(0, 0, 0);
    this.history.offer(() => this.row);
  }

  attempt(time: number, duration: number): void {
    if (this.tried?.duration === duration) return;
    const { room, state, units } = this;
    for (const unit of units) if (unit.activity === 'running') unit.start(this.conditionsAt(time, state));
    const coolingIn = (air: Air): Cooling => {
      const conditions = this.conditionsAt(time + duration / 2, air);
      return coolingOf(units.map((unit) => unit.advance(conditions, duration)));
    };
    const airFlow = sumOf(units, (unit) => unit.airFlow);
    const { air, state: predicted } = room.step(state, time, duration, { airFlow, lastRates: this.rates, coolingIn });
    const end = this.conditionsAt(time + duration, predicted);
    const cooling = coolingOf(units.map((unit) => unit.settle(end)));
    this.tried = { duration, step: room.balance(state, air, time, duration, cooling) };
  }

  overshoot(): number {
    return Math.max(this.thermostat(), ...this.units.map((unit) => unit.gauge()?.overshoot ?? -1));
  }

  ending(): 'event' | undefined {
    return this.overshoot() >= -EVENT_TOLERANCE ? 'event' : undefined;
  }

  longestStep(time: number): number {
    const ramp = RAMP.first + RAMP.growth * (time - this.switched);
    const byRoom = this.stepScale * Math.min(ramp, PER_STEP / Math.abs(this.drift), this.room.timeConstant / 2);
    return Math.min(byRoom, ...this.units.map((unit) => unit.longestStep()));
  }

  keep(time: number, duration: number): void {
    const { state, air, loads, waterIn } = this.tried!.step;
    const { sums, units } = this;
    if (this.thermostat() >= -EVENT_TOLERANCE) this.calls = !this.calls;
    this.due = units.flatMap((unit) => (unit.isDue() ? [[unit, unit.gauge()!.cause] as const] : []));
    const steps = units.map((unit) => unit.attempted);
    for (const [i, unit] of units.entries()) {
      this.ledger.add(steps[i]!, duration);
      if (unit.activity === 'running') sums.running += duration / units.length;
      const defrost = this.latest.get(unit);
      if (unit.activity === 'defrosting' || unit.activity === 'dripping') {
        this.defrostLedger.add(steps[i]!, duration);
        defrost!.removed += steps[i]!.drained - steps[i]!.waterFromAir;
        defrost!.energy += steps[i]!.electricity;
        defrost!.highestTemperature = Math.max(defrost!.highestTemperature, state.temperature);
      }
      unit.keep();
      if (unit.activity === 'defrosting')
        [defrost!.duration, defrost!.frostLeft] = [unit.elapsed, unit.state.frostMass];
    }
    for (const key of Object.keys(loads) as (keyof Loads)[]) this.loads[key] += loads[key];
    sums.temperature += (duration * (this.state.temperature + state.temperature)) / 2;
    sums.humidity += duration * humidityOf(air);
    sums.waterIn += waterIn;
    sums.highest = Math.max(sums.highest, this.state.temperature, state.temperature);
    sums.lowest = Math.min(sums.lowest, this.state.temperature, state.temperature);
    if (duration > 0) this.drift = (state.temperature - this.state.temperature) / duration;
    [this.state, this.tried] = [state, undefined];
    if (duration === 0) return;
    const { heat, water } = coolingOf(steps);
    this.rates = { heat: heat / duration, water: water / duration };
    this.row = this.rowAt(time + duration, -this.rates.heat, sumOf(steps, ({ electricity }) => electricity) / duration);
    this.history.offer(() => this.row);
  }

  switchMode(_: 'event', time: number): boolean {
    this.switched = time;
    const usual = this.calls ? 'running' : 'resting';
    for (const [unit, cause] of this.due) {
      if (unit.activity === 'running' || unit.activity === 'resting')
        this.startDefrost(unit, cause as StartCause, time);
      else if (unit.activity === 'dripping') unit.begin(usual);
      else {
        this.waterAfterDefrost.set(unit, waterOn(unit.state));
        this.latest.get(unit)!.endedBy = cause as EndCause;
        unit.begin(unit.control!.dripTime > 0 ? 'dripping' : usual);
      }
    }
    for (const unit of this.units) if (unit.activity === (this.calls ? 'resting' : 'running')) unit.begin(usual);
    return true;
  }

  /** By the coils, since the start. */
  get waterGained(): number {
    return this.waterOnCoils - this.waterAtStart;
  }

  private get waterOnCoils(): number {
    return sumOf(this.units, ({ state }) => waterOn(state));
  }

  private startDefrost(unit: Unit, startedBy: StartCause, start: number): void {
    unit.begin('defrosting');
    const { frostMass } = unit.state;
    const row = {
      machine: this.units.indexOf(unit) + 1,
      start,
      duration: 0,
      frostMass,
      frostLeft: frostMass,
      removed: 0,
      energy: 0,
      highestTemperature: this.state.temperature,
      startedBy,
      endedBy: null,
    };
    this.defrosts.push(row);
    this.latest.set(unit, row);
  }

  private thermostat(): number {
    const { setPoint, deadBand } = this.spec;
    const above = this.tried!.step.state.temperature - setPoint;
    return ((this.calls ? -above : above) - deadBand / 2) / (THERMOSTAT_SCALE * deadBand);
  }

  private conditionsAt(time: number, state: Air): MachineConditions {
    return { mode: 'cooling', outdoor: this.outdoorAt(time), indoor: this.room.sideOf(state) };
  }

  private rowAt(time: number, cooling: number, power: number): RoomRow {
    const { state, units } = this;
    const suctions = units.flatMap(({ activity, point }) =>
      activity === 'running' ? (point?.evaporatingTemperature ?? []) : [],
    );
    return {
      time,
      temperature: state.temperature,
      goodsTemperature: state.goods,
      relativeHumidity: humidityOf(state),
      cooling,
      power,
      frostMass: sumOf(units, (unit) => unit.state.frostMass),
      evaporatingTemperature: suctions.length > 0 ? Math.min(...suctions) : null,
      running: units.filter(({ activity }) => activity === 'running').length,
      defrosting: units.filter(({ activity }) => activity === 'defrosting').length,
    };
  }
}
