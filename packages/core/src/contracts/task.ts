import type { Notice } from '../diagnostics/errors.ts';
import type { ModelContext, StepContext } from './context.ts';
import type { Entry, EntryInfo } from './entry.ts';
import { type Written, withReferences } from './reference.ts';
import type { ServiceToken } from './service.ts';
import type { CasePlan, CaseResult } from './study.ts';

/**
 * Work that a solver spreads over threads or machines. All three types are plain data, in which checked uses of
 * entries, tables, series and typed arrays may stand.
 */
export interface TaskEntry<Shared = never, Item = never, Result = unknown> extends Entry {
  readonly point: 'task';
  /** Runs once in each thread. A result must depend on `shared` and its item alone, whichever items came before. */
  create(shared: Shared, context: ModelContext): (item: Item) => Result | Promise<Result>;
}

export function defineTask<Shared, Item, Result>(
  definition: Written<EntryInfo> & Pick<TaskEntry<Shared, Item, Result>, 'create'>,
): TaskEntry<Shared, Item, Result> {
  return { ...withReferences(definition), point: 'task' };
}

export type TaskOutcome<Result> = { readonly warnings: readonly Notice[] } & (
  | { readonly value: Result; readonly error?: undefined }
  | { readonly value?: undefined; readonly error: NonNullable<CaseResult['error']> }
);

export interface TaskRunner<Item, Result> {
  /** One outcome for each item, in order. Wait for one call before the next. */
  all(items: readonly Item[]): Promise<TaskOutcome<Result>[]>;
}

export interface CaseRunner {
  /** The number of cases asked for so far. */
  readonly count: number;
  /** Evaluates `count` more cases. Each reaches `sink` exactly once, in any order. */
  run(
    count: number,
    caseAt: (index: number) => readonly unknown[],
    sink: (index: number, result: CaseResult) => void,
  ): Promise<void>;
  /** The results of a few cases, in order. */
  all(cases: readonly (readonly unknown[])[]): Promise<CaseResult[]>;
}

export interface RunnerOptions {
  /** For one case, in seconds. Give it only if the user did: it sends even a short job to threads. */
  readonly timeLimit?: number;
  /** A guess at the number of cases in all, for progress and for the choice of threads. */
  readonly expected?: number;
  /** Keeps a journal under `--out`. The solver must then ask for the same cases in the same order on each run. */
  readonly resume?: boolean;
}

/** Evaluates inline, in threads or through a queue, with progress and cancelling. The results are the same. */
export interface Executor {
  /** Cases of the workflow around the step. */
  cases<T>(
    context: StepContext,
    plan: CasePlan,
    options: RunnerOptions,
    work: (runner: CaseRunner) => Promise<T>,
  ): Promise<T>;
  tasks<Shared, Item, Result, T>(
    context: StepContext,
    task: TaskEntry<Shared, Item, Result>,
    shared: Shared,
    options: RunnerOptions,
    work: (runner: TaskRunner<Item, Result>) => Promise<T>,
  ): Promise<T>;
}

export const executorService: ServiceToken<Executor> = { id: 'thermoloom/executor' };

/** For one case, in seconds. */
export const DEFAULT_TIME_LIMIT = 600;
