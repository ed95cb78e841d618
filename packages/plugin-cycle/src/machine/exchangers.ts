// The exchangers of a machine: any registered one, or a bare conductance, made to follow the machine's conditions.
import {
  type Exchanger,
  type ExchangerConditions,
  type ExchangerInlet,
  type ExchangerRating,
  type ExchangerState,
  exchangerPoint,
  type FieldValues,
  inputError,
  type ModelContext,
  type Schema,
  type Spec,
  t,
  Want,
} from '@thermoloom/core';
import { optionalPositive } from '../common/fields.ts';
import { aboveCritical, domeOf } from '../common/refusals.ts';
import { hardwareFields } from '../components/hardware.ts';

const sideFields = {
  fanPower: hardwareFields.fanPower,
  lowestFlow: t.fraction({
    above: 0,
    default: 1,
    description: "The relative speed of the fan or pump at the compressor's lowest speed. It rises in a line to 100 %.",
  }),
  count: t.integer({
    min: 1,
    max: 100,
    default: 1,
    description: 'Number of equal exchangers in parallel, each with its fan.',
  }),
};

const conductanceFields = {
  type: t.choice(['conductance', 'cooler', 'condenser', 'evaporator'], {
    description: 'An exchanger given by its conductance alone. These names all mean the same here.',
  }),
  conductance: t.positive('conductance', 'Duty per kelvin between the entering air or liquid and the dew point.'),
  medium: t.choice(['air', 'liquid'], {
    default: 'air',
    description: 'What passes the exchanger on the side opposite the refrigerant.',
  }),
  capacityRate: optionalPositive(
    'conductance',
    "The air's or liquid's flow times its specific heat, for its leaving temperature.",
  ),
  ...sideFields,
};

type ConductanceSpec = FieldValues<typeof conductanceFields>;
export type SideSpec = Spec & FieldValues<typeof sideFields>;

export const sideInput = (description: string): Schema<SideSpec> =>
  t.union([t.entry(exchangerPoint, { extra: sideFields }), t.object(conductanceFields)], {
    description,
  }) as Schema<SideSpec>;

export const isConductance = (spec: Spec): spec is Spec & ConductanceSpec => 'medium' in spec && 'conductance' in spec;

/** Q = UA (T − dew point), but never more than brings the refrigerant to T. It holds no charge and loses no pressure. */
function conductanceExchanger({ conductance, capacityRate, medium }: ConductanceSpec): Exchanger {
  const rate = (
    { fluid, massFlow, pressure, enthalpy }: ExchangerInlet,
    conditions?: ExchangerConditions,
  ): ExchangerRating => {
    const dome = domeOf(fluid);
    if (pressure >= dome.critical.pressure) throw aboveCritical(fluid, 'condensing', 'pressure', pressure);
    const { temperature } = conditions!.secondary!;
    const difference = temperature - dome.dewTemperature(pressure);
    const flowShare = conditions!.flowShare ?? 1;
    let gain = flowShare * conductance * difference;
    if (Math.abs(difference) > 1e-2) {
      const most =
        massFlow * (fluid.fromPressureTemperature(pressure, temperature, undefined, Want.basic).enthalpy - enthalpy);
      gain = gain > 0 ? Math.min(gain, Math.max(most, 0)) : Math.max(gain, Math.min(most, 0));
    }
    const outletTemperature = capacityRate ? temperature - gain / (flowShare * capacityRate) : temperature;
    const secondary = { massFlow: 0, volumeFlow: 0, outletTemperature, condensate: 0 };
    return { pressure, enthalpy: enthalpy + gain / massFlow, duty: Math.abs(gain), charge: 0, secondary };
  };
  return {
    secondaryTemperature: Number.NaN,
    secondaryKind: medium,
    heeds: ['secondary', 'flowShare', 'reverse'],
    rate,
    report: (inlet, conditions) => ({ ...rate(inlet, conditions), outputs: {}, schema: t.object({}) }),
  };
}

const AIR_STATE_KEYS = ['temperature', 'wetBulb', 'dewPoint', 'relativeHumidity', 'humidityRatio'];
const MACHINE_KEYS = [...Object.keys(sideFields), 'outlet'];
const without = (record: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

/** An exchanger that takes its air or water only from its description is described again for each new condition. */
function redescribed(first: Exchanger, spec: Spec, context: ModelContext): Exchanger {
  const { air, temperature } = spec as { air?: object; temperature?: number };
  if (!air && temperature === undefined)
    throw inputError('INVALID_VALUE', `a machine cannot change the air or water of ${spec.type}`, {
      remedy: 'Its exchanger must heed `secondary`, or be described by an `air` or a `temperature`.',
    });
  const rest = ({ secondary: _, ...others }: ExchangerConditions = {}): ExchangerConditions => others;
  let [key, exchanger] = ['', first];
  const under = (conditions?: ExchangerConditions): Exchanger => {
    const { temperature: T, humidityRatio = 0, pressure } = conditions!.secondary!;
    if (key !== `${T} ${humidityRatio} ${pressure}`) {
      const changed = air
        ? { air: { ...without(air, AIR_STATE_KEYS), temperature: T, humidityRatio, ...(pressure && { pressure }) } }
        : { temperature: T };
      exchanger = context.create(exchangerPoint, { ...without(spec, MACHINE_KEYS), ...changed, type: spec.type });
      key = `${T} ${humidityRatio} ${pressure}`;
    }
    return exchanger;
  };
  return {
    secondaryTemperature: first.secondaryTemperature,
    secondaryKind: first.secondaryKind ?? (air ? 'air' : 'liquid'),
    heeds: ['secondary', ...(first.heeds ?? [])],
    rate: (inlet, conditions) => under(conditions).rate(inlet, rest(conditions)),
    report: (inlet, conditions) => under(conditions).report(inlet, rest(conditions)),
  };
}

/** Equal exchangers that share the flow. Flows, masses and heats are of all together; a report's details are of one. */
function inParallel(one: Exchanger, count: number): Exchanger {
  const share = (inlet: ExchangerInlet): ExchangerInlet => ({ ...inlet, massFlow: inlet.massFlow / count });
  const scaled = (state: ExchangerState, factor: number): ExchangerState => ({
    ...state,
    frostMass: state.frostMass * factor,
    retainedWater: state.retainedWater * factor,
  });
  const ofOne = ({ state, transient, ...rest }: ExchangerConditions = {}): ExchangerConditions => ({
    ...rest,
    state: state && scaled(state, 1 / count),
    transient,
  });
  const ofAll = <R extends ExchangerRating>({ secondary, ...rating }: R): R =>
    ({
      ...rating,
      duty: count * rating.duty,
      charge: count * rating.charge,
      secondary: secondary && {
        outletTemperature: secondary.outletTemperature,
        massFlow: count * secondary.massFlow,
        volumeFlow: count * secondary.volumeFlow,
        condensate: count * secondary.condensate,
        fanPower: count * (secondary.fanPower ?? 0),
      },
    }) as R;
  return {
    secondaryTemperature: one.secondaryTemperature,
    secondaryKind: one.secondaryKind,
    heeds: one.heeds,
    rate: (inlet, conditions) => ofAll(one.rate(share(inlet), ofOne(conditions))),
    report: (inlet, conditions) => ofAll(one.report(share(inlet), ofOne(conditions))),
    ...(one.advance && {
      initialState: (temperature) => scaled(one.initialState!(temperature), count),
      advance(inlet, conditions, timeStep) {
        const { state, rating, ...sums } = one.advance!(inlet && share(inlet), ofOne(conditions), timeStep);
        const all = Object.fromEntries(Object.entries(sums).map(([key, value]) => [key, count * value])) as typeof sums;
        return { ...all, state: scaled(state, count), rating: rating && ofAll(rating) };
      },
    }),
    ...(one.extrapolate && {
      extrapolate: ([a, b, c], mostCycles) =>
        scaled(one.extrapolate!([scaled(a, 1 / count), scaled(b, 1 / count), scaled(c, 1 / count)], mostCycles), count),
    }),
  };
}

export function createExchanger(spec: Spec, context: ModelContext): Exchanger {
  const map = ['temperatureMap', 'humidityMap'].find((key) => (spec.air as Record<string, unknown> | undefined)?.[key]);
  if (map)
    throw inputError('CONFLICTING_INPUTS', "a machine's air has one state over the whole face", {
      path: `air.${map}`,
      remedy: 'Leave it out, or rate the coil in cycle/network.',
    });
  const described = isConductance(spec) ? conductanceExchanger(spec) : context.create(exchangerPoint, spec);
  const one = described.heeds?.includes('secondary') ? described : redescribed(described, spec, context);
  const { count = 1, lowestFlow = 1 } = spec as Partial<SideSpec>;
  if (lowestFlow < 1 && !one.heeds?.includes('flowShare'))
    throw inputError('CONFLICTING_INPUTS', `a machine cannot slow the air or water of ${spec.type}`, {
      path: 'lowestFlow',
      remedy: 'Leave it out.',
    });
  return count > 1 ? inParallel(one, count) : one;
}
