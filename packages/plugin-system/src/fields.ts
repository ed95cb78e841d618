import { machinePoint, type QuantityKind, type Schema, t } from '@thermoloom/core';

type Amount = number | string;

export const HOUR = 3600;

export const machineInput = t.entry(machinePoint, { description: 'A heat-pump, network, catalogue or other machine.' });

export const optionalPositive = (
  kind: QuantityKind,
  description: string,
): Schema<number | undefined, Amount | undefined> => t.optional(t.positive(kind, description));

export const orNull = (
  kind: QuantityKind,
  description: string,
  headline = false,
): Schema<number | null, Amount | null> => t.nullable(t.quantity(kind, { description, headline }));

export const stepScaleInput = t.number({
  min: 0.01,
  max: 4,
  default: 1,
  description: 'Scales every time step. Above 1, the run is quicker and does not check its steps.',
});

export const CONFLICT = { code: 'CONFLICTING_INPUTS' };
