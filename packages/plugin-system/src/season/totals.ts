// A season's hours as rows, and their totals.
import { sumOf } from '@thermoloom/core/numerics';
import { meanOf } from '../operation.ts';
import type { Hour } from './hours.ts';
import type { SeasonInputs } from './inputs.ts';
import type { HourRow, SeasonOutputs, Totals } from './outputs.ts';
import type { Run, Running } from './running.ts';

/** A row with what its totals need. */
interface Account {
  readonly hour: Hour;
  readonly row: HourRow;
  readonly price: number;
  readonly defrostPower: number;
  readonly frostPower: number;
}

function accountOf(
  hour: Hour,
  running: Running,
  clean: Running,
  price: number | undefined,
  inputs: SeasonInputs,
): Account {
  const { time, duration, temperature, mode, load } = hour;
  const { runFraction, shortfall, spells } = running;
  const sign = mode === 'heating' ? 1 : -1;
  const backup = mode === 'heating' ? Math.min(shortfall, inputs.backup.power) : 0;
  const power = running.power + backup + inputs.standbyPower * (1 - runFraction);
  const row = {
    time,
    temperature,
    load: sign * load,
    capacity: sign * running.capacity,
    backup,
    unmet: shortfall - backup,
    power,
    speedShare: runFraction > 0 ? sumOf(spells, ({ speed, share }) => speed * share) / runFraction : 0,
    runFraction,
    defrosts: duration * meanOf(running, ({ defrosts = 0 }) => defrosts),
    cost: price === undefined ? null : price * power * duration,
  };
  const given = running.capacity + backup;
  const ifClean =
    clean.capacity > given ? (clean.power * given) / clean.capacity : clean.power + given - clean.capacity;
  const frostPower = running === clean ? 0 : running.power + backup - ifClean;
  return {
    hour,
    row,
    price: price ?? 0,
    frostPower,
    defrostPower: meanOf(running, ({ defrostPower = 0 }) => defrostPower),
  };
}

export function accountsOf(
  hours: readonly Hour[],
  { operations, clean }: Pick<Run, 'operations' | 'clean'>,
  inputs: SeasonInputs,
): Account[] {
  const price = inputs.tariff?.price;
  return hours.map((hour, i) =>
    accountOf(hour, operations[i]!, clean[i]!, typeof price === 'object' ? price.values[i] : price, inputs),
  );
}

export function totalsOf(accounts: readonly Account[], { tariff }: SeasonInputs, demandCharge?: number): Totals {
  const none = { load: 0, given: 0, backup: 0, unmet: 0, electricity: 0 };
  const [heating, cooling, idle] = [{ ...none }, { ...none }, { ...none }];
  const frost = { defrosts: 0, defrostEnergy: 0, frostPenalty: 0, cost: 0 };
  let [peakPower, cost] = [0, 0];
  for (const { hour, row, price, defrostPower, frostPower } of accounts) {
    const { duration } = hour;
    const sums = row.load > 0 ? heating : row.load < 0 ? cooling : idle;
    sums.load += duration * hour.load;
    sums.given += duration * (sums === cooling ? -row.capacity : row.capacity);
    sums.backup += duration * row.backup;
    sums.unmet += duration * row.unmet;
    sums.electricity += duration * row.power;
    frost.defrosts += row.defrosts;
    frost.defrostEnergy += duration * defrostPower;
    frost.frostPenalty += duration * frostPower;
    frost.cost += duration * frostPower * price;
    peakPower = Math.max(peakPower, row.power);
    cost += row.cost ?? 0;
  }
  const copOf = ({ given, backup, electricity }: typeof none): number | null =>
    electricity > 0 ? (given + backup) / electricity : null;
  return {
    load: heating.load,
    heatPumpHeat: heating.given,
    backupHeat: heating.backup,
    unmetLoad: heating.unmet,
    coolingLoad: cooling.load,
    unmetCooling: cooling.unmet,
    energy: heating.electricity + cooling.electricity + idle.electricity,
    seasonalCop: copOf(heating),
    coolingCop: copOf(cooling),
    defrosts: frost.defrosts,
    defrostEnergy: frost.defrostEnergy,
    frostPenalty: frost.frostPenalty,
    peakPower,
    bill: tariff ? cost + (demandCharge ?? tariff.demandRate * peakPower) : null,
    defrostCost: tariff ? frost.cost : null,
  };
}

export function monthsOf(accounts: readonly Account[], inputs: SeasonInputs): SeasonOutputs['months'] {
  const starts = accounts.flatMap(({ hour }, i) => (hour.month === accounts[i - 1]?.hour.month ? [] : [i]));
  return starts.map((start, i) => ({
    month: accounts[start]!.hour.month,
    ...totalsOf(accounts.slice(start, starts[i + 1]), inputs),
  }));
}
