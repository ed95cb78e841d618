import { defineSolver, formatQuantity, type Machine, machinePoint, type StepContext } from '@thermoloom/core';
import { showTime } from '@thermoloom/core/internal';
import { sumOf } from '@thermoloom/core/numerics';
import { cleanState } from '../frost/frosted.ts';
import { CATALOGUE_EXAMPLE } from '../machines/catalogue.ts';
import { type Climate, climateOf } from './hours.ts';
import { seasonInputs } from './inputs.ts';
import { chartsOf, seasonOutputs, type Totals } from './outputs.ts';
import { type Run, type Running, runSeason } from './running.ts';
import { seasonTask } from './task.ts';
import { accountsOf, monthsOf, totalsOf } from './totals.ts';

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
    const { demandRate = 0 } = inputs.tariff ?? {};
    const accounts = accountsOf(hours, run, inputs);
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
