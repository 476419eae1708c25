import { parseProlog } from '../../syntax/prolog/parse';
import { kindOf } from '../../text/file-kind';
import type { Provider, Workspace } from '../provider';
import { formatFile } from './format-file';

export function formatProvider(_workspace: Workspace): Provider {
  return {
    applies: (source) => kindOf(source) === 'prolog',
    format: (source, options) => formatFile(parseProlog(source), options),
  };
}
