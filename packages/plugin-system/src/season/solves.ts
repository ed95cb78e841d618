// Hands a season's solves to the threads, and passes on what they say.
import { formatQuantity, type StepContext, type TaskRunner, ThermoloomError } from '@thermoloom/core';
import type { CycleItem, Direct, Item, Node } from './task.ts';

export interface Solved<Value> {
  readonly value: Value;
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
}

/** A season passes on what its frost cycles warn of. With each cycle's own figures, these would come once for each. */
const WITHOUT_FIGURES: Readonly<Record<string, string>> = {
  CYCLE_CREEPS: 'in some weather, the water on the coil still changes from one frost cycle to the next',
  STEP_SENSITIVE: 'in some weather, the frost cycle still moved by over 1 % when its steps were last halved',
  FROST_LEFT: 'in some weather, a defrost leaves a twentieth of the frost or more',
};

export class Solves {
  private readonly runner: TaskRunner<Item, Node[] | Direct>;
  private readonly context: StepContext;

  constructor(runner: Solves['runner'], context: StepContext) {
    this.runner = runner;
    this.context = context;
  }

  async nodes(items: readonly Exclude<Item, CycleItem>[]): Promise<Node[][]> {
    return (await this.solve<Node[]>(items)).map(({ value }) => value);
  }

  /** They are on trial until they are kept. */
  cycles(items: readonly CycleItem[]): Promise<Solved<Direct>[]> {
    return this.solve(items);
  }

  /** Records their warnings and balances. */
  keep(cycles: readonly Solved<Direct>[]): Direct[] {
    for (const { value, warnings } of cycles) {
      for (const { code, message } of warnings) this.context.warn(code, WITHOUT_FIGURES[code] ?? message);
      for (const [name, closure] of Object.entries(value.closures)) this.context.balance(name, 1, 1 - closure);
    }
    return cycles.map(({ value }) => value);
  }

  private async solve<Value>(items: readonly Item[]): Promise<Solved<Value>[]> {
    const outcomes = items.length > 0 ? await this.runner.all(items) : [];
    return outcomes.map(({ value, error, warnings }, i) => {
      if (!error) return { value: value as Value, warnings };
      const item = items[i]!;
      const where =
        'conditions' in item
          ? `at ${formatQuantity(item.conditions.outdoor.temperature, 'temperature')} outdoors, `
          : '';
      const { blame, code, message, path, remedy } = error;
      throw new ThermoloomError(blame, code, where + message, {
        path: path?.startsWith('machine') ? path : 'machine',
        remedy,
      });
    });
  }
}
