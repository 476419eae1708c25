/** Keeps the results of suites up to date as they and their grammars are edited. */
import type { Grammar } from '../../../grammar/model';
import { grammarCandidates, grammarOfSuite, readGrammar } from '../../../grammar/notations';
import { parserFor, runsCode } from '../../../grammar/parser';
import { within } from '../../../jobs/budget';
import { parseSuite } from '../../../syntax/suite/parse';
import { kindOf } from '../../../text/file-kind';
import { tryRead } from '../../../text/files';
import { InputError, messageOf } from '../../../text/problem';
import type { Source } from '../../../text/source';
import type { Workspace } from '../../provider';
import { LANE, mustBeUsable, suiteJob } from '../jobs';
import type { Outcome } from '../results';
import { tryGrammarOf } from '../suites';
import type { TestSentence } from './judge';
import { judge, keyOf } from './judge';
import type { Report, Run } from './report';
import { statusOf } from './status';

const SECONDS_A_SENTENCE = 10;
/** Keystrokes closer together than this are one edit. */
const PAUSE_MS = 2000;

interface Tracked {
  report: Report;
  /** What the latest run was, or is being, made from. */
  suite?: Source;
  grammar?: Source;
  trusted?: boolean;
  cancel?: AbortController;
  done: Promise<void>;
  editedAt: number;
  /** The latest run on a grammar without broken rules. */
  clean?: Run;
}

export class LiveSuites {
  private readonly tracked = new Map<string, Tracked>();

  constructor(private readonly workspace: Workspace) {}

  /** What is known now. In an editor, a run starts if one is due, and the files are refreshed when it ends. */
  reportOn(suite: Source): Report {
    return this.update(suite).report;
  }

  /** Waits until the report is of the files as they are. */
  async settled(suite: Source): Promise<Report> {
    const tracked = this.update(suite);
    for (let done; done !== tracked.done;) await (done = tracked.done);
    return tracked.report;
  }

  /** Starts the runs that a change calls for. Returns the files whose diagnostics depend on it. */
  changed(uri: string): string[] {
    const affected: string[] = [];
    for (const [suiteUri, tracked] of this.tracked) {
      const suite = tryRead(this.workspace.files, suiteUri);
      // A grammar's goals may call any Prolog file.
      const run = tracked.report.run;
      const mayCall =
        run && kindOf({ uri, text: '' }) === 'prolog' && uri !== run.grammar.source.uri && runsCode(run.grammar);
      if (suiteUri !== uri && !mayCall && !(suite && grammarCandidates(suite).includes(uri))) continue;
      affected.push(suiteUri, ...(tracked.grammar ? [tracked.grammar.uri] : []));
      if (mayCall) tracked.suite = undefined;
      if (suite) this.update(suite);
      else {
        tracked.cancel?.abort();
        this.tracked.delete(suiteUri);
      }
    }
    return affected;
  }

  private update(suite: Source): Tracked {
    const { trusted, editor } = this.workspace;
    let tracked = this.tracked.get(suite.uri);
    if (!tracked) this.tracked.set(suite.uri, (tracked = { report: {}, done: Promise.resolve(), editedAt: 0 }));
    const grammar = tryGrammarOf(this.workspace, suite);
    if (tracked.suite === suite && tracked.grammar === grammar && tracked.trusted === trusted) return tracked;
    if (tracked.grammar?.uri !== grammar?.uri) Object.assign(tracked, { report: {}, clean: undefined });
    else if (tracked.grammar?.text !== grammar?.text) {
      const paused = Date.now() - tracked.editedAt > PAUSE_MS && tracked.clean === tracked.report.run;
      if (paused || !tracked.report.before) tracked.report = { ...tracked.report, before: tracked.clean };
      tracked.editedAt = Date.now();
    }
    tracked.cancel?.abort();
    Object.assign(tracked, { suite, grammar, trusted, cancel: new AbortController() });
    const sentences = parseSuite(suite).sentences.map(({ text, expected }) => ({ text, expected }));
    if (editor) tracked.done = this.runInJob(tracked, suite, sentences);
    else this.runHere(tracked, suite, sentences);
    return tracked;
  }

  private async runInJob(tracked: Tracked, suite: Source, sentences: readonly TestSentence[]): Promise<void> {
    const { files, jobs, editor, settings, trusted } = this.workspace;
    const { signal } = tracked.cancel!;
    try {
      const grammar = grammarOfSuite(files, suite);
      const input = { grammar: grammar.uri, trusted, sentences, seconds: SECONDS_A_SENTENCE, usage: true };
      const outcomes = await jobs.start(suiteJob, input, { lane: LANE, signal, timeLimit: settings.timeLimit }).result;
      if (signal.aborted) return;
      record(tracked, grammar, sentences, outcomes);
    } catch (error) {
      if (signal.aborted) return;
      const { before, lastGood } = tracked.report;
      tracked.report = {
        before,
        lastGood,
        error: error instanceof InputError ? error : new InputError(messageOf(error)),
      };
    }
    editor!.refresh([suite.uri, ...(tracked.grammar ? [tracked.grammar.uri] : [])]);
    editor!.notify('suite', statusOf(suite, tracked.report));
  }

  /** For `hornwork check`, which cannot wait for a job and runs no code. */
  private runHere(tracked: Tracked, suite: Source, sentences: readonly TestSentence[]): void {
    try {
      const source = grammarOfSuite(this.workspace.files, suite);
      const grammar = readGrammar(source);
      if (runsCode(grammar))
        throw new InputError('The grammar has Prolog code in its rules, so run this suite with "hornwork parse".');
      mustBeUsable(grammar, false);
      const options = { budget: within(this.workspace.settings.timeLimit), seconds: SECONDS_A_SENTENCE, usage: true };
      record(tracked, source, sentences, judge(parserFor(grammar), sentences, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tracked.report = { error };
    }
  }
}

function record(
  tracked: Tracked,
  source: Source,
  sentences: readonly TestSentence[],
  results: readonly Outcome[],
): void {
  const outcomes = new Map(sentences.map((sentence, i) => [keyOf(sentence), results[i]]));
  const run = { grammar: readGrammar(source), outcomes };
  const { report, clean } = tracked;
  const lastGood = new Map<string, Grammar>();
  for (const [key, { ok }] of outcomes) {
    const good = clean?.outcomes.get(key)?.ok ? clean.grammar : report.lastGood?.get(key);
    if (!ok && good) lastGood.set(key, good);
  }
  tracked.report = { run, before: report.before, lastGood };
  if (run.grammar.broken.length === 0 || clean?.grammar.broken.length !== 0) tracked.clean = run;
}
