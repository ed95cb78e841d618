import type { Cell } from '../data/table.ts';
import type { Blame, Notice } from '../diagnostics/errors.ts';
import type { UnitSystem } from '../units/format.ts';
import type { QuantityKind } from '../units/kinds.ts';
import type { CorrelationEntry } from './correlation.ts';
import type { RunRecord } from './record.ts';
import type { ParameterInfo } from './schema.ts';
import type { ServiceToken } from './service.ts';

/** A reference or formula that has been checked, but not evaluated. */
export interface Deferred {
  readonly text: string;
  /** Absent if it is not a quantity, or if that is known only once its step has run. */
  readonly kind?: QuantityKind;
}

/** What a study varies and collects. It is plain data, so it can be sent to another thread or machine. */
export interface CasePlan {
  /** With a `kind`, a case gives an SI number for the parameter; without, data as a workflow would write it. */
  readonly vary: readonly { readonly path: string; readonly kind?: QuantityKind }[];
  readonly collect: readonly string[];
  /**
   * Each case is the id of a correlation and the id of one to use in its place, or empty. Its values end with the share
   * of the replacement's calls that were outside a range, or with null if it was never called for.
   */
  readonly swaps?: boolean;
  /** Set where the cases are the items of a task. `shared`, each item and each result are then packed as text. */
  readonly task?: { readonly id: string; readonly shared: string };
}

export interface CaseResult {
  /** One for each of `collect`. Empty if there is an error. */
  readonly values: readonly Cell[];
  readonly kinds: readonly (QuantityKind | null)[];
  readonly warnings: readonly Notice[];
  /** Only a task's error keeps its path and its remedy. */
  readonly error?: Notice & { readonly blame: Blame; readonly path?: string; readonly remedy?: string };
}

/** Re-runs just the steps that the plan needs and that depend on what it varies. */
export type CaseEvaluator = (values: readonly unknown[]) => Promise<CaseResult>;

/** All that another host needs to evaluate the same cases. */
export interface Snapshot {
  readonly file: string;
  readonly text: string;
  readonly set: Readonly<Record<string, unknown>>;
  /** The data files that the run has read, by their path as written. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** The files under `plugins:`, each with a digest of its content. */
  readonly plugins: readonly { readonly path: string; readonly digest: string }[];
  /** The version of core and of each installed plugin. */
  readonly packages: Readonly<Record<string, string>>;
}

/** What the user asked of the run as a whole. */
export interface Execution {
  /** For reports and charts. Default: `si`. */
  readonly units?: UnitSystem;
  /** Threads. Default: one for each core. */
  readonly jobs?: number;
  readonly queue?: string;
  /** Whether code plugins may be loaded. Default: true. */
  readonly code?: boolean;
  /** Ends the run with CANCELLED, before the next step or batch of cases. Cases in threads are stopped at once. */
  readonly signal?: AbortSignal;
  onProgress?(progress: { readonly step: string; readonly done: number; readonly total: number }): void;
}

/** What a step may see of the workflow around it. */
export interface WorkflowAccess {
  /** This step's name. */
  readonly step: string;
  readonly execution: Execution;
  /** Whether this step runs inside a case of another study. */
  readonly nested: boolean;
  /** Whether another thread can build the same host: all its plugins are installed packages or files. */
  readonly portable: boolean;
  parameter(path: string): ParameterInfo;
  evaluator(plan: CasePlan): CaseEvaluator;
  /** Those that are loaded, which is all of them for a step that needs `*`. */
  correlations(): readonly CorrelationEntry[];
  /** Whether the plan's cases re-run a step that reads a file. */
  readsFiles(plan: CasePlan): boolean;
  snapshot(): Promise<Snapshot>;
  /** The run so far. A step of the `last` stage sees all the other steps, and the checks. */
  record(): RunRecord;
}

/** The cases of one study, evaluated elsewhere. */
export interface CaseExecutor {
  /** How many batches are worth having under way at once. */
  readonly concurrency: number;
  /** One result for each case, in order. A case that hangs or kills its worker gets an error of its own. */
  evaluate(cases: readonly (readonly unknown[])[]): Promise<CaseResult[]>;
  close(): Promise<void>;
}

export interface WorkerOptions {
  readonly url: string;
  /** The only plugin files that its jobs may use. */
  readonly plugins: readonly string[];
}

/** Runs studies on other machines. */
export interface StudyQueue {
  /** `timeLimit` is for one case, in seconds. */
  connect(url: string, snapshot: Snapshot, plan: CasePlan, timeLimit: number): Promise<CaseExecutor>;
  /** Serves jobs until it is closed. */
  serve(options: WorkerOptions): Promise<{ close(): Promise<void> }>;
}

export const queueService: ServiceToken<StudyQueue> = { id: 'queue' };

export interface ThreadOptions {
  /** Default: one for each core. */
  readonly threads?: number;
  /** For one case, in seconds. */
  readonly timeLimit: number;
  /** The local file for each of the snapshot's plugins. */
  readonly pluginFiles: readonly string[];
}

/** Evaluates cases in threads of this machine, each with a host of its own. */
export const threadsService: ServiceToken<
  (snapshot: Snapshot, plan: CasePlan, options: ThreadOptions) => Promise<CaseExecutor>
> = { id: 'threads' };
