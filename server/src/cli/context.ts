import type { Command } from 'commander';
import type { Ide } from '../ide/ide';
import type { Settings } from '../ide/provider';
import type { Job, JobOptions, JobRunner } from '../jobs/job';
import type { Files } from '../text/files';
import type { Problem } from '../text/problem';
import type { Source } from '../text/source';

/** What a subcommand works with. It throws an InputError for a wrong call or unusable input, which exits with 2. */
export interface Cli {
  readonly files: Files;
  readonly jobs: JobRunner;
  /** The facade, over these folders. */
  ide(folders?: readonly string[], settings?: Partial<Settings>): Promise<Ide>;
  uri(path: string): string;
  /** `-` is standard input. */
  read(path: string): Source;
  /** Runs a job with a progress bar. Ctrl+C cancels it. */
  run<Input, Output>(job: Job<Input, Output>, input: Input, options?: JobOptions): Promise<Output>;
  /** A result, on standard output, followed by a line end unless it has one. */
  print(text: string): void;
  printJson(value: unknown): void;
  /** A message, on standard error. */
  say(text: string): void;
  /** `file:line:column: severity: message [code]`. */
  describe(problem: Problem): string;
  /** `file:line:column`, with the path as the user would type it. */
  locate(place: { uri: string; start: number }): string;
  /** The same in parts, counted from 1. */
  position(place: { uri: string; start: number }): { file: string; line: number; column: number };
  /** Writes the whole file or nothing. With `like`, in that file's encoding. */
  write(path: string, text: string, like?: string): void;
  /** Makes the exit code 1. */
  foundSomething(): void;
}

/** Adds subcommands. Their actions import what they need when they run, so that start-up stays quick. */
export type AddCommands = (program: Command, cli: Cli) => void;
