import { defineSolver, formatQuantity, type Machine, machinePoint, type StepContext } from '@thermoloom/core';
import { showTime } from '@thermoloom/core/internal';
import { sumOf } from '@thermoloom/core/numerics';
import { cleanState } from '../frost/frosted.ts';
import { CATALOGUE_EXAMPLE } from '../machines/catalogue.ts';
import { meanOf } from '../operation.ts';
import { type Climate, climateOf, type Hour } from './hours.ts';
import { type SeasonInputs, seasonInputs } from './inputs.ts';
import { chartsOf, type HourRow, type SeasonOutputs, seasonOutputs, type Totals } from './outputs.ts';
import { type Run, type Running, runSeason } from './running.ts';
import { seasonTask } from './task.ts';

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

function totalsOf(accounts: readonly Account[], { tariff }: SeasonInputs, demandCharge?: number): Totals {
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

function monthsOf(accounts: readonly Account[], inputs: SeasonInputs): SeasonOutputs['months'] {
  const starts = accounts.flatMap(({ hour }, i) => (hour.month === accounts[i - 1]?.hour.month ? [] : [i]));
  return starts.map((start, i) => ({
    month: accounts[start]!.hour.month,
    ...totalsOf(accounts.slice(start, starts[i + 1]), inputs),
  }));
}

/** Rates the coldest and the warmest hour of each mode with the audit on, so that the result carries the machine's warnings. */
function recordWarnings(machine: Machine, { hours, conditionsAt }: Climate, { operations }: Run): void {
  for (const mode of machine.modes) {
    const running = hours.flatMap((hour, i) => (hour.mode === mode && operations[i]!.spells.length > 0 ? [i] : []));
    if (running.length === 0) continue;
    const extreme = (sign: number): number =>
      running.reduce((a, b) => (sign * hours[a]!.temperature >= sign * hours[b]!.temperature ? a : b));
    const hardest = mode === 'heating' ? -1 : 1;
    for (const i of machine.cheap ? [extreme(hardest), extreme(-hardest)] : [extreme(hardest)]) {
      const conditions = conditionsAt(mode, hours[i]!.place);
      const { point } = machine.report(conditions, operations[i]!.spells.at(-1)!.speed, {
        state: cleanState(machine, conditions),
        tolerance: 1e-5,
      });
      // The frost grew in other threads. A moment of it here puts its laws among the result's models.
      if (running.some((j) => operations[j]!.spells.some(({ performance }) => performance.defrosts)))
        machine.frosting!(mode)!.run(point, 1);
    }
  }
}

function warnOfShortfalls({ unmetLoad, unmetCooling }: Totals, limitedTime: number, context: StepContext): void {
  for (const [mode, unmet] of [['heating', unmetLoad] as const, ['cooling', unmetCooling] as const])
    if (unmet > 0)
      context.warn('LOAD_NOT_MET', `${formatQuantity(unmet, 'electricEnergy')} of the ${mode} load is not met`);
  if (limitedTime > 0)
    context.warn(
      'MACHINE_LIMITED',
      `for ${showTime(limitedTime)} the compressor's envelope, or the lack of an operating point, holds the machine back`,
    );
}

export const season = defineSolver({
  id: 'system/season',
  summary: 'A machine heats and cools a building through a weather file, with its frost and defrosts.',
  notes: [
    'No frost cycle has been compared with a measurement.',
    'The losses of starting enter only through a degradation coefficient.',
    'Each row is steady: the building stores no heat, and frost does not carry over from one row to the next.',
  ],
  needs: [`task:${seasonTask.id}`],
  inputs: seasonInputs,
  outputs: seasonOutputs,
  examples: [
    {
      input: {
        machine: CATALOGUE_EXAMPLE,
        weather: [{ temperature: '0 C' }, { temperature: '-10 C' }],
        building: { conductance: '350 W/K', balanceTemperature: '20 C' },
        backup: { power: '6 kW' },
      },
      expect: { load: '17.5 kWh', backupHeat: '5 kWh', energy: '9.5 kWh' },
      source: "by hand, from the machine's table",
    },
  ],
  async run(inputs, context) {
    const machine = context.create(machinePoint, inputs.machine);
    const climate = climateOf(machine, inputs, context);
    const run = await runSeason(machine, climate, inputs, context);
    recordWarnings(machine, climate, run);
    const { hours } = climate;
    const { price, demandRate = 0 } = inputs.tariff ?? {};
    const accounts = hours.map((hour, i) =>
      accountOf(hour, run.operations[i]!, run.clean[i]!, typeof price === 'object' ? price.values[i] : price, inputs),
    );
    const months = monthsOf(accounts, inputs);
    const totals = totalsOf(accounts, inputs, demandRate * sumOf(months, ({ peakPower }) => peakPower));
    const timeOf = (of: (running: Running) => number): number =>
      sumOf(run.operations, (running, i) => of(running) * hours[i]!.duration);
    const limitedTime = timeOf(({ limitedBy }) => Number(limitedBy === 'envelope' || limitedBy === 'balance'));
    context.balance('load', totals.load, totals.heatPumpHeat + totals.backupHeat + totals.unmetLoad);
    warnOfShortfalls(totals, limitedTime, context);
    const result = {
      ...totals,
      runTime: timeOf(({ runFraction }) => runFraction),
      limitedTime,
      interpolationError: run.interpolationError,
      months,
      hours: accounts.map(({ row }) => row),
    };
    context.charts(() => chartsOf(result));
    return result;
  },
});
