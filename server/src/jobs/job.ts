import type { Files } from '../text/files';
import { Overlay } from '../text/files';
import type { Budget } from './budget';
import { UNLIMITED } from './budget';

/** Work that runs in a worker. Its input, output and events cross threads, so they are plain data. */
export interface Job<Input, Output> {
  /** Unique, and listed in ide/jobs.ts, where the worker looks it up. */
  readonly name: string;
  run(input: Input, context: JobContext): Output | Promise<Output>;
}

export type AnyJob = Job<never, unknown>;

export interface JobContext {
  /** The files as they were, unsaved text included, when the job started. */
  readonly files: Files;
  readonly budget: Budget;
  /** `done` runs from 0 to 1. Calls are thinned out before they reach the user. */
  progress(message: string, done?: number): void;
  /** Sends an event to `onEvent` of whoever started the job. */
  emit(event: unknown): void;
  /** Blocks until the starter sends a message; undefined once the job is cancelled. With `wait` false it only looks. */
  receive(wait?: boolean): unknown;
  /** Runs a job on each input, on as many cores as there are, under this budget. Results keep the inputs' order. */
  map<Input, Output>(job: Job<Input, Output>, inputs: readonly Input[]): Promise<Output[]>;
}

export interface JobOptions {
  /** In seconds. The budget then says to stop; a job that goes on regardless is ended. */
  readonly timeLimit?: number;
  /** The budget says to stop at once; a job that goes on regardless is ended within a second. */
  readonly signal?: AbortSignal;
  /** Jobs of one lane take turns in one worker, so module-level caches stay warm between them. */
  readonly lane?: string;
  onProgress?(message: string, done?: number): void;
  onEvent?(event: unknown): void;
}

export interface RunningJob<Output> {
  /** Rejects with the job's InputError, or with JobEnded. */
  readonly result: Promise<Output>;
  /** Delivers a message to the job's `receive`. */
  send(message: unknown): void;
}

export interface JobRunner {
  start<Input, Output>(job: Job<Input, Output>, input: Input, options?: JobOptions): RunningJob<Output>;
}

/** The job gave no result: it had to be ended, or its worker died. The message is for the user. */
export class JobEnded extends Error {
  constructor(
    message: string,
    readonly cancelled = false,
  ) {
    super(message);
  }
}

/** A context that does everything in the calling thread. */
export function inlineContext(files: Files = new Overlay(), budget: Budget = UNLIMITED): JobContext {
  const context: JobContext = {
    files,
    budget,
    progress: () => undefined,
    emit: () => undefined,
    receive: () => undefined,
    async map<Input, Output>(job: Job<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const input of inputs) outputs.push(await job.run(input, context));
      return outputs;
    },
  };
  return context;
}
