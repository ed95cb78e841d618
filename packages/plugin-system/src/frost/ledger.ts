import type { ExchangerState, MachineStep, ModelContext } from '@thermoloom/core';

const KEYS = ['electricity', 'indoorHeat', 'outdoorHeat', 'heatStored', 'waterFromAir', 'drained'] as const;

export const waterOn = ({ frostMass, retainedWater }: ExchangerState): number => frostMass + retainedWater;

/** The sums of a machine's steps. */
export class Ledger {
  time = 0;
  electricity = 0;
  indoorHeat = 0;
  outdoorHeat = 0;
  heatStored = 0;
  waterFromAir = 0;
  drained = 0;

  static meanOf(ledgers: readonly Ledger[]): Ledger {
    const mean = new Ledger();
    for (const ledger of ledgers)
      for (const key of [...KEYS, 'time'] as const) mean[key] += ledger[key] / ledgers.length;
    return mean;
  }

  add(step: Pick<MachineStep, (typeof KEYS)[number]>, duration: number): this {
    for (const key of KEYS) this[key] += step[key];
    this.time += duration;
    return this;
  }

  /** `gained` is the change in the water on the coils, from their states. The floors, of 1 J and 1 mg, are for a machine that never ran. */
  balance(context: Pick<ModelContext, 'balance'>, gained: number): void {
    context.balance('energy', this.electricity, this.indoorHeat + this.outdoorHeat + this.heatStored, 1);
    context.balance('water', this.waterFromAir, this.drained + gained, 1e-6);
  }
}
