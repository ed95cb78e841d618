// A finished run of a cold room, as its outputs.
import { sumOf } from '@thermoloom/core/numerics';
import { WATER } from '@thermoloom/plugin-fluids';
import { HOUR } from '../fields.ts';
import { waterOn } from '../frost/ledger.ts';
import type { Unit } from '../frost/unit.ts';
import type { RoomInputs } from './inputs.ts';
import type { RoomOutputs } from './outputs.ts';
import type { Room } from './room.ts';
import type { RoomRun } from './run.ts';

/** What has grown since its last defrost. */
function pendingFrost(unit: Unit, { waterAfterDefrost }: RoomRun): number {
  return Math.max(waterOn(unit.state) - (waterAfterDefrost.get(unit) ?? 0), 0);
}

/** The electricity that the run would have taken, had it ended as it started, with no heat stored and no frost. */
function correctedEnergy(
  run: RoomRun,
  room: Room,
  { room: spec }: RoomInputs,
  defrosts: number,
  frostMelted: number,
): number {
  const { ledger, defrostLedger, state, units } = run;
  const removed = defrostLedger.indoorHeat - ledger.indoorHeat;
  const perHeat = removed > 0 ? (ledger.electricity - defrostLedger.electricity) / removed : 0;
  const stored = spec.heatCapacity * (state.temperature - room.initial.temperature);
  // One defrost takes off whatever a cooler holds, however little those before it met.
  const pending =
    frostMelted > 0 ? sumOf(units, (unit) => Math.min(pendingFrost(unit, run) / frostMelted, 1 / defrosts)) : 0;
  // All of a defrost's heat that does not drain away has to be removed again.
  const defrostHeat = Math.max(
    defrostLedger.indoorHeat + defrostLedger.heatStored - WATER.heatOfFusion * frostMelted,
    0,
  );
  return ledger.electricity + perHeat * stored + pending * (defrostLedger.electricity + perHeat * defrostHeat);
}

export function outputsOf(run: RoomRun, room: Room, inputs: RoomInputs): RoomOutputs {
  const { ledger, defrostLedger, sums, loads } = run;
  const { until } = inputs;
  const defrostTable = run.defrosts.filter(({ duration }) => duration > 0);
  const frostMelted = sumOf(defrostTable, ({ removed }) => removed);
  return {
    meanTemperature: sums.temperature / until.time,
    highestTemperature: sums.highest,
    lowestTemperature: sums.lowest,
    meanHumidity: sums.humidity / until.time,
    energy: ledger.electricity,
    dailyEnergy: (correctedEnergy(run, room, inputs, defrostTable.length, frostMelted) * 24 * HOUR) / until.time,
    defrostEnergy: defrostLedger.electricity,
    defrostHeat: defrostLedger.indoorHeat,
    defrosts: defrostTable.length,
    frostMelted,
    frostLeft: run.row.frostMass,
    runFraction: sums.running / until.time,
    waterIn: sums.waterIn,
    loads,
    defrostTable,
    history: run.history.finish(run.row),
  };
}
