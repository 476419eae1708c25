import type { Source } from './source';
import { extensionOf } from './uri';

export type FileKind = 'prolog' | 'feature-grammar' | 'nltk-grammar' | 'suite' | 'table' | 'treebank';

const BY_EXTENSION: Readonly<Record<string, FileKind>> = {
  '.pl': 'prolog',
  '.pro': 'prolog',
  '.prolog': 'prolog',
  '.plt': 'prolog',
  '.dcg': 'prolog',
  '.fg': 'feature-grammar',
  '.cfg': 'nltk-grammar',
  '.pcfg': 'nltk-grammar',
  '.fcfg': 'nltk-grammar',
  '.suite': 'suite',
  '.tsv': 'table',
  '.csv': 'table',
  '.mrg': 'treebank',
};

const BY_LANGUAGE: Readonly<Record<string, FileKind>> = {
  prolog: 'prolog',
  'feature-grammar': 'feature-grammar',
  'nltk-grammar': 'nltk-grammar',
  'grammar-suite': 'suite',
  treebank: 'treebank',
  tsv: 'table',
  csv: 'table',
};

/** Aleph's background, positives and negatives. Other languages use these extensions too. */
const ALEPH_EXTENSIONS = ['.b', '.f', '.n'];

/** Whether a file is worth opening to find out its kind. */
export function hasKnownExtension(uri: string): boolean {
  const extension = extensionOf(uri);
  return extension in BY_EXTENSION || ALEPH_EXTENSIONS.includes(extension);
}

/** By the editor's language, else by the extension. Extensions that other tools share must have the content to match. */
export function kindOf(source: Source): FileKind | undefined {
  const extension = extensionOf(source.uri);
  if (extension === '.cfg' && !/^[ \t]*[^\s#;=]+[ \t]*->/m.test(source.text)) return undefined;
  const kind = BY_LANGUAGE[source.language ?? ''] ?? BY_EXTENSION[extension];
  if (kind) return kind;
  return ALEPH_EXTENSIONS.includes(extension) && hasClause(source.text) ? 'prolog' : undefined;
}

/** For examples that the user points at, whose name says nothing of their kind: `verbs.txt`, an untitled buffer. */
export function withGuessedKind(source: Source): Source {
  if (kindOf(source)) return source;
  const language = hasClause(source.text) ? 'prolog' : /^\s*\(/.test(source.text) ? 'treebank' : 'tsv';
  return { ...source, language };
}

function hasClause(text: string): boolean {
  return /^(:-|[a-z]\w*\().{0,2000}\.[ \t]*(%.*)?$/m.test(text);
}
