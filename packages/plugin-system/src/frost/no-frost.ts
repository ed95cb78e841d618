import type { ExchangerState, Frosting } from '@thermoloom/core';

/** Stands in for the frosting of a machine that has none, so that it only runs and rests. */
export function withoutFrost(sign: number): Frosting {
  const stateAt = (temperature: number): ExchangerState => ({
    frostMass: 0,
    retainedWater: 0,
    metalTemperature: temperature,
    coldestTemperature: temperature,
    blockage: 0,
    detail: {},
  });
  const still = {
    state: stateAt(0),
    electricity: 0,
    indoorHeat: 0,
    outdoorHeat: 0,
    heatStored: 0,
    waterFromAir: 0,
    drained: 0,
  };
  return {
    control: undefined,
    initialState: stateAt,
    defrost: () => still,
    rest: () => still,
    run: (point, timeStep) => ({
      ...still,
      electricity: point.power * timeStep,
      indoorHeat: sign * point.capacity * timeStep,
      outdoorHeat: point.outdoorHeat * timeStep,
      point,
    }),
  };
}
