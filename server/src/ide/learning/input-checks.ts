import type { TaskRequest } from '../../learn/load-task';
import { mustRead } from '../../text/files';
import type { Problem } from '../../text/problem';
import { InputError } from '../../text/problem';
import type { Source } from '../../text/source';
import type { Workspace } from '../provider';
import { areCurrent, carried } from './carried';
import { inputProblems, requestFor, unusable } from './input-problems';
import { inputCheckJob } from './jobs';

/** Up to this many characters, a task is read in less time than a worker would take to be asked. */
const SMALL = 30_000;

interface Check {
  sources: readonly Source[];
  problems: readonly Problem[];
  running: boolean;
}

/** The problems of example files before anything is learned. Large tasks are read in a worker. */
export class InputChecks {
  private readonly checks = new Map<string, Check>();

  constructor(private readonly workspace: Workspace) {}

  problems(source: Source): readonly Problem[] {
    const { files, settings } = this.workspace;
    const check = this.checks.get(source.uri) ?? { sources: [], problems: [], running: false };
    this.checks.set(source.uri, check);
    try {
      if (!check.running && (check.sources.length === 0 || !areCurrent(check.sources, files))) {
        this.update(check, source.uri, { ...requestFor(source.uri, files, { seed: settings.seed }), tests: [] });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ ...unusable(source.uri, error), uri: source.uri, start: 0, end: 0 }];
    }
    return carried(check.problems, check.sources, source, files);
  }

  /** Returns the files whose checks read this one. */
  changed(uri: string): string[] {
    if (!this.workspace.openSources().some((open) => open.uri === uri)) this.checks.delete(uri);
    return [...this.checks]
      .filter(([, check]) => check.sources.some((source) => source.uri === uri))
      .map(([checked]) => checked);
  }

  private update(check: Check, uri: string, request: TaskRequest): void {
    const { files, jobs, editor, settings } = this.workspace;
    const sources = request.sources.map((file) => mustRead(files, file));
    if (!editor || sources.reduce((length, { text }) => length + text.length, 0) < SMALL) {
      Object.assign(check, { sources, problems: inputProblems(request, files) });
      return;
    }
    check.running = true;
    void jobs
      .start(inputCheckJob, request, { timeLimit: settings.timeLimit })
      .result.catch((error: Error) => [unusable(uri, error)])
      .then((problems) => {
        Object.assign(check, { sources, problems, running: false });
        editor.refresh([uri]);
      });
  }
}
