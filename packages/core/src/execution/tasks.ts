import { platformService } from '../contracts/platform.ts';
import type { CaseEvaluator, CasePlan, CaseResult } from '../contracts/study.ts';
import type { TaskEntry, TaskOutcome } from '../contracts/task.ts';
import { isThermoloomError } from '../diagnostics/errors.ts';
import { Audit } from '../models/audit.ts';
import { Context } from '../models/context.ts';
import { attribute, pluginFailed } from '../models/products.ts';
import { settled } from '../models/settled.ts';
import type { Registry } from '../registry/registry.ts';
import { pack, unpack } from './packing.ts';

/** Evaluates a task's items as if they were the cases of a study, each with its packed item as its one value. */
export function taskEvaluator(registry: Registry, { id, shared }: NonNullable<CasePlan['task']>): CaseEvaluator {
  const registered = registry.require('task', id);
  const platform = registry.service(platformService);
  const audit = new Audit();
  const stalled = (): Error => pluginFailed(registered, 'returned a promise that never settles');
  let work: ((item: unknown) => unknown) | undefined;
  return async ([item]) => {
    try {
      work ??= (registered.entry as TaskEntry<unknown, unknown>).create(unpack(shared), new Context(registry, audit));
      audit.clear();
      const given = work(unpack(item as string));
      const value = given instanceof Promise ? await settled(given, platform, stalled) : given;
      return { values: [pack(value)], kinds: [null], warnings: audit.warnings };
    } catch (caught) {
      const error = attribute(caught, registered);
      if (!isThermoloomError(error)) throw error;
      const { blame, code, message } = error;
      const { path, remedy } = error.details;
      const failure = { blame, code, message, ...(path && { path }), ...(remedy && { remedy }) };
      return { values: [], kinds: [], warnings: [], error: failure };
    }
  };
}

export function outcomeOf<Result>({ values, warnings, error }: CaseResult): TaskOutcome<Result> {
  return error ? { error, warnings } : { value: unpack(values[0] as string) as Result, warnings };
}
