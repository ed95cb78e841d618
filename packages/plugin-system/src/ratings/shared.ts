// What the three ratings share: running a machine's tests, and saying how far a rating can be trusted.
import {
  inputError,
  isThermoloomError,
  type Machine,
  type MachineConditions,
  type MachineMode,
  type MachineSide,
  type ModelContext,
  ThermoloomError,
  t,
} from '@thermoloom/core';
import { resolveMoistAir } from '@thermoloom/plugin-fluids';
import { cleanState } from '../frost/frosted.ts';

export const SIMULATED =
  'The result is a simulated rating, not a certified one. The text of the standard could not be read; its rules are taken from public programs.';

export const basisFields = {
  basis: t.text({ description: 'What kind of rating this is.', headline: true }),
  unconfirmed: t.list(t.text(), { description: 'The rules that this result rests on and that no source confirmed.' }),
};

export function basisOf(
  fromMachine: boolean,
  unconfirmed: Iterable<string>,
  context: ModelContext,
): { basis: string; unconfirmed: string[] } {
  const rules = [...new Set(unconfirmed)];
  if (rules.length > 0)
    context.warn('UNCONFIRMED_RULE', `the rating rests on rules that could not be confirmed: ${rules.join('; ')}`);
  return { basis: fromMachine ? 'simulated rating' : 'simulated rating, from given tests', unconfirmed: rules };
}

export const airAt = (temperature: number, wetBulb: number): MachineSide => resolveMoistAir({ temperature, wetBulb });

/** Puts the test's name before whatever stops the machine in it. */
export function inTest<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isThermoloomError(error)) throw error;
    throw new ThermoloomError(error.blame, error.code, `in test ${name}, ${error.message}`, error.details);
  }
}

export function requireMedia({ media }: Machine, wanted: Partial<Machine['media']>, rating: string): void {
  for (const side of ['outdoor', 'indoor'] as const) {
    if (wanted[side] && wanted[side] !== media[side])
      throw inputError(
        'CONFLICTING_INPUTS',
        `${rating} needs ${wanted[side]} on the ${side} side, but the machine has ${media[side]}`,
        { path: 'machine' },
      );
  }
}

/** Rates one test again with the audit on, so that the result carries the machine's own warnings. */
export function recordWarnings(
  machine: Machine,
  conditions: MachineConditions,
  speed: number,
  near?: Parameters<Machine['report']>[2],
): void {
  machine.report(conditions, speed, { tolerance: 1e-5, state: cleanState(machine, conditions), ...near });
}

/** Whether the machine simulates its own frosting and defrost. */
export function simulatesFrost(machine: Machine, mode: MachineMode): boolean {
  return machine.frosting?.(mode)?.control !== undefined;
}
