import {
  type Exchanger,
  type ExchangerConditions,
  type ExchangerInlet,
  type ExchangerRating,
  type FieldValues,
  isNoSolution,
  noSolution,
  type Schema,
  t,
} from '@thermoloom/core';
import { showTemperature } from '@thermoloom/core/internal';
import { outputOrNull } from '../common/fields.ts';
import { crossed } from '../common/refusals.ts';
import {
  type Component,
  type ComponentResult,
  ends,
  isStill,
  type Setting,
  type Site,
  type Stream,
  variablesOf,
} from '../network/component.ts';
import { type Conditions, conditionsInput, impose, nearSaturation, pressureNear } from '../network/conditions.ts';
import { recent } from './recent.ts';
import { hintAcross } from './shared.ts';

/** What a network adds to an exchanger's own inputs. */
export const hardwareFields = {
  outlet: conditionsInput('at its outlet'),
  fanPower: t.quantity('electricPower', {
    min: 0,
    default: 0,
    description: "Power of the exchanger's fan or water pump.",
  }),
};

export type HardwareSpec = FieldValues<typeof hardwareFields> & { readonly type: string };

const outputFields = {
  duty: t.headline('power', 'The heat that the exchanger passes.'),
  dewTemperature: t.annotate(outputOrNull('temperature', 'At its outlet.'), { headline: true }),
  pressureDrop: t.result('pressureDifference', 'Pressure drop of the working fluid.'),
  charge: t.result('mass', 'Mass of working fluid inside the exchanger.'),
  fanPower: t.result('electricPower', 'Fan power as given, plus that of a fan that has a power curve.'),
};

/** What leads an exchanger's own summary would crowd a network's. */
export function withoutHeadlines(schema: Schema, except: readonly string[] = []): Schema {
  if (schema.type !== 'object') return { ...schema, headline: false };
  const fields = Object.entries(schema.fields).map(([key, field]) => [
    key,
    except.includes(key) ? field : withoutHeadlines(field),
  ]);
  return { ...schema, headline: false, fields: Object.fromEntries(fields) };
}

export const detailsField = (schema: Schema, headlines: readonly string[] = []): Schema =>
  t.annotate(withoutHeadlines(schema, headlines), { description: "All that the exchanger's own solver reports." });

export function feedOf(site: Site, { fluid, massFlow, pressure, enthalpy }: Stream): ExchangerInlet {
  if (!(massFlow.value > 0)) throw noSolution('NO_SOLUTION', `nothing flows through ${site.name}`, { path: site.path });
  return { fluid, massFlow: massFlow.value, pressure: pressure.value, enthalpy: enthalpy.value };
}

/** Refuses an outlet that the air or water cannot bring about, whatever the size of the exchanger. */
function requireReachable(site: Site, cools: boolean, secondary: number, outlet: Conditions = {}): void {
  const { temperature, superheat, subcooling, dewTemperature, bubbleTemperature, saturationTemperature } = outlet;
  const boiling = saturationTemperature ?? dewTemperature ?? bubbleTemperature ?? Number.NaN;
  const wanted = temperature ?? boiling + (superheat ?? -(subcooling ?? 0));
  if (!((cools ? secondary - wanted : wanted - secondary) > 0)) return;
  const detail = `air or water at ${showTemperature(secondary)} cannot ${cools ? 'cool' : 'warm'} the fluid in ${site.name} to ${showTemperature(wanted)}`;
  throw crossed(detail, `${site.path}.outlet`);
}

/** In K: between the dew point and the air or water at the start, beyond the superheat or subcooling. */
const FIRST_APPROACH = 8;

/** In kg/s, and the factor by which it is raised until the exchanger no longer reaches its outlet state. */
const FIRST_FLOW = { start: 2e-3, factor: 3, rounds: 10 };

interface Rated {
  readonly rating: ExchangerRating;
  readonly conditions: ExchangerConditions;
  readonly epoch: number;
}

/** Any of core's exchangers as a component. Where it stands in the loop says whether it starts as a condenser. */
export class Hardware implements Component {
  readonly role = 'exchange';
  /** At the last solve. */
  inlet!: () => ExchangerInlet;
  rating!: () => ExchangerRating;
  private readonly build: () => Exchanger;
  private readonly spec: HardwareSpec;
  private built: Exchanger | undefined;
  private conditions: ExchangerConditions = {};
  private checkOutlet: (() => void) | undefined;

  constructor(build: () => Exchanger, spec: HardwareSpec) {
    this.build = build;
    this.spec = spec;
  }

  get exchanger(): Exchanger {
    this.built ??= this.build();
    return this.built;
  }

  private get secondaryTemperature(): number {
    return this.conditions.secondary?.temperature ?? this.exchanger.secondaryTemperature;
  }

  adjust({ conditions = {} }: Setting): void {
    this.conditions = conditions;
  }

  prepare(): void {
    this.built ??= this.build();
    this.checkOutlet?.();
  }

  fanPower(rating: ExchangerRating | undefined, flowShare = this.conditions.flowShare ?? 1): number {
    return this.spec.fanPower * flowShare ** 3 + (rating?.secondary?.fanPower ?? 0);
  }

  connect(site: Site): () => ComponentResult {
    const [inlet, outlet] = ends(site);
    const { spec } = this;
    impose(site, outlet, 'outlet', spec.outlet);
    if (isStill(inlet)) return this.connectStill(site);
    const { fluid, pressure } = inlet;
    const from = variablesOf(inlet);
    const rate = (): Rated => {
      const [{ conditions }, { tolerance, coarse, epoch }] = [this, site.effort!];
      return { rating: this.exchanger.rate(this.inlet(), { coarse, ...conditions, tolerance }), conditions, epoch };
    };
    const rated = recent(
      from,
      rate,
      ({ conditions, epoch }) => conditions === this.conditions && epoch === site.effort!.epoch,
    );
    this.inlet = () => feedOf(site, inlet);
    this.rating = () => rated().rating;
    site.equation({ target: outlet.pressure, from, value: () => this.rating().pressure, iterative: true });
    site.equation({ target: outlet.enthalpy, from, value: () => this.rating().enthalpy, iterative: true });
    site.holds(inlet, from, () => this.rating().charge);

    const cools = site.onHighSide(inlet);
    if (fluid.dome) this.checkOutlet = () => requireReachable(site, cools, this.secondaryTemperature, spec.outlet);
    const difference = FIRST_APPROACH + (spec.outlet?.subcooling ?? spec.outlet?.superheat ?? 5);
    const value = (spread: number): number => {
      const { state, transient } = this.conditions;
      const facing = transient && state ? state.metalTemperature : this.secondaryTemperature;
      return pressureNear(fluid, facing + (cools ? 1 : -1) * difference * spread);
    };
    site.hint({ target: cools ? pressure : outlet.pressure, rank: 0, value });
    if (!cools) site.hint(nearSaturation(outlet, 'superheat', 1));
    site.hint({
      target: inlet.massFlow,
      from: [pressure, inlet.enthalpy, outlet.enthalpy],
      rank: 5.5,
      value: (spread) => this.firstFlow(inlet, outlet) / spread,
    });
    hintAcross(site, inlet, outlet, 'pressure', 3);
    if (!cools && fluid.dome) {
      // An evaporator that is held far below its air takes such a flow that it boils much warmer at its inlet.
      const atInlet = (spread: number): number => Math.max(outlet.pressure.value, spread > 1 ? value(spread) : 0);
      site.hint({ target: pressure, from: [outlet.pressure], rank: 3.4, value: atInlet });
    }
    return () => this.report(site);
  }

  /** Where nothing else sizes the flow: about the one that leaves as the outlet is asked to, from a few rough ratings. */
  private firstFlow({ fluid, pressure, enthalpy }: Stream, outlet: Stream): number {
    const wanted = outlet.enthalpy.value - enthalpy.value;
    let massFlow = FIRST_FLOW.start;
    for (let round = 0; round < FIRST_FLOW.rounds; round++) {
      try {
        const inlet = { fluid, massFlow, pressure: pressure.value, enthalpy: enthalpy.value };
        const reached =
          (this.exchanger.rate(inlet, { ...this.conditions, tolerance: 1e-2 }).enthalpy - inlet.enthalpy) / wanted;
        if (reached < 1) return massFlow * Math.max(reached, 1 / FIRST_FLOW.factor);
      } catch (error) {
        if (!isNoSolution(error)) throw error;
        return massFlow / FIRST_FLOW.factor;
      }
      massFlow *= FIRST_FLOW.factor;
    }
    return massFlow;
  }

  /** In a branch that is shut, it holds fluid at the temperature of its air or water. */
  private connectStill(site: Site): () => ComponentResult {
    const [{ fluid, pressure, enthalpy }, outlet] = ends(site);
    pressure.merge(outlet.pressure);
    enthalpy.merge(outlet.enthalpy);
    const charge = recent([pressure], () => {
      const resting = fluid.fromPressureTemperature(pressure.value, this.secondaryTemperature).enthalpy;
      return this.exchanger.rate({ fluid, massFlow: 0, pressure: pressure.value, enthalpy: resting }).charge;
    });
    site.holds(outlet, [pressure], charge);
    return () => {
      const { dewTemperature } = site.state(outlet);
      return {
        outputs: { duty: 0, dewTemperature, pressureDrop: 0, charge: charge(), fanPower: 0 },
        fields: outputFields,
      };
    };
  }

  private report(site: Site): ComponentResult {
    const feed = this.inlet();
    const totals = (rating: ExchangerRating): ComponentResult => ({
      [rating.enthalpy > feed.enthalpy ? 'capacity' : 'heatRejected']: rating.duty,
      fanPower: this.fanPower(rating),
    });
    if (site.effort!.brief) return totals(this.rating());
    const report = this.exchanger.report(feed, { ...this.conditions, tolerance: site.effort!.tolerance });
    return {
      outputs: {
        duty: report.duty,
        dewTemperature: site.state(site.outlets()[0]!).dewTemperature,
        pressureDrop: feed.pressure - report.pressure,
        charge: report.charge,
        fanPower: this.fanPower(report),
        details: report.outputs,
      },
      fields: {
        ...outputFields,
        details: detailsField(report.schema, report.enthalpy > feed.enthalpy ? ['sensibleHeatRatio'] : []),
      },
      ...totals(report),
      charts: report.charts,
    };
  }
}
