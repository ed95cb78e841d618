// The room itself: one temperature, goods that lag behind it, and the water in its air.
import { type MachineSide, STANDARD_PRESSURE } from '@thermoloom/core';
import { clamp } from '@thermoloom/core/numerics';
import { moistAirDensity, moistAirEnthalpy, moistAirSpecificHeat } from '@thermoloom/plugin-fluids';
import type { RoomSpec } from './inputs.ts';
import { type Air, findMeanAir, saturatedAt } from './mean-air.ts';

export interface RoomState extends Air {
  readonly goods: number;
  /** In the air, and as rime on the walls and goods where the air can hold no more. */
  readonly water: number;
}

/** Into the room over a step, in J. */
export type Loads = Record<'transmission' | 'infiltration' | 'gains' | 'goods', number>;

export interface RoomStep {
  readonly state: RoomState;
  /** The mean over the step. */
  readonly air: Air;
  readonly loads: Loads;
  /** From the doors and the goods, in kg. */
  readonly waterIn: number;
}

/** What the coolers do over a step. */
export interface Cooling {
  readonly heat: number;
  readonly water: number;
}

export interface Coolers {
  /** The mass flow of air through them. */
  readonly airFlow: number;
  /** What they did in each second of the step before. */
  readonly lastRates: Cooling;
  /** Its last call is the one that counts. */
  coolingIn(air: Air): Cooling;
}

const FIRST_HUMIDITY = 0.85;
/** About the share of the way to its own humidity by which a cooler takes the air. It only says how stiff a step is. */
const EFFECTIVENESS = 0.5;

export class Room {
  readonly initial: RoomState;
  private readonly spec: RoomSpec;
  private readonly ambientAt: (time: number) => MachineSide;
  private readonly airMass: number;

  constructor(spec: RoomSpec, ambientAt: (time: number) => MachineSide) {
    const temperature = spec.temperature ?? spec.setPoint;
    const humidityRatio = FIRST_HUMIDITY * saturatedAt(temperature);
    this.spec = spec;
    this.ambientAt = ambientAt;
    this.airMass = spec.volume * moistAirDensity(temperature, 0, STANDARD_PRESSURE);
    this.initial = {
      temperature,
      goods: spec.goods?.temperature ?? temperature,
      humidityRatio,
      water: this.airMass * humidityRatio,
    };
  }

  /** The shortest time in which the room or its goods follow what surrounds them. */
  get timeConstant(): number {
    const { heatCapacity, conductance, goods } = this.spec;
    return Math.min(
      heatCapacity / (conductance + (goods?.conductance ?? 0)),
      goods ? goods.heatCapacity / goods.conductance : Infinity,
    );
  }

  /** Whether the thermostat calls for cooling at the start. */
  get callsAtStart(): boolean {
    return this.initial.temperature > this.spec.setPoint - this.spec.deadBand / 2;
  }

  /** About the air in which the coolers first run. */
  get firstCooled(): Air {
    const temperature = this.spec.setPoint + this.spec.deadBand / 2;
    return this.callsAtStart ? this.initial : { temperature, humidityRatio: FIRST_HUMIDITY * saturatedAt(temperature) };
  }

  sideOf({ temperature, humidityRatio }: Air): MachineSide {
    return { temperature, humidityRatio, pressure: STANDARD_PRESSURE };
  }

  /** The implicit midpoint rule: the coolers work in the step's mean air, which follows from what they do. */
  step(from: RoomState, time: number, duration: number, { airFlow, lastRates, coolingIn }: Coolers): RoomStep {
    if (duration === 0) return this.balance(from, from, time, 0, coolingIn(from));
    const { infiltration, volume } = this.spec;
    const exchanges =
      duration * ((EFFECTIVENESS * airFlow) / this.airMass + infiltration.at(time + duration / 2) / volume);
    let step = this.balance(from, from, time, duration, {
      heat: lastRates.heat * duration,
      water: lastRates.water * duration,
    });
    findMeanAir(from, step.state, exchanges, (air) => {
      step = this.balance(from, air, time, duration, coolingIn(air));
      return step.state;
    });
    return step;
  }

  /** The trapezoidal rule. The doors' water brings its latent heat in, and the coolers' heat includes that of the water they take. */
  balance(from: RoomState, air: Air, time: number, duration: number, cooling: Cooling): RoomStep {
    const { humidityRatio } = air;
    const { heatCapacity, conductance, goods, gains, infiltration, moisture } = this.spec;
    const middle = time + duration / 2;
    const { temperature: T_a, humidityRatio: W_a = 0, pressure = STANDARD_PRESSURE } = this.ambientAt(middle);
    const airFlow = (infiltration.at(middle) * moistAirDensity(T_a, W_a, pressure)) / (1 + W_a);
    const doorRate = airFlow * moistAirSpecificHeat(humidityRatio);
    const toGoods = goods ? goods.conductance / (1 + (duration * goods.conductance) / (2 * goods.heatCapacity)) : 0;
    const ratesAt = (rise: number): Loads => ({
      transmission: conductance * (T_a - from.temperature - rise),
      infiltration:
        airFlow * (moistAirEnthalpy(T_a, W_a) - moistAirEnthalpy(from.temperature, humidityRatio)) - doorRate * rise,
      gains: gains.at(middle),
      goods: toGoods * (from.goods - from.temperature - rise),
    });
    const first = Object.values(ratesAt(0)).reduce((a, b) => a + b);
    const change =
      (duration * first + cooling.heat) / (heatCapacity + (duration * (conductance + doorRate + toGoods)) / 2);
    const loads = Object.fromEntries(
      Object.entries(ratesAt(change / 2)).map(([key, rate]) => [key, rate * duration]),
    ) as Loads;

    const temperature = from.temperature + change;
    const waterIn = duration * (airFlow * (W_a - humidityRatio) + moisture.at(middle));
    const water = from.water + waterIn - cooling.water;
    return {
      state: {
        temperature,
        goods: goods ? from.goods - loads.goods / goods.heatCapacity : temperature,
        humidityRatio: clamp(water / this.airMass, 0, saturatedAt(temperature)),
        water,
      },
      air,
      loads,
      waterIn,
    };
  }
}
