import { isProlog } from '../prolog/model/workspace-files';
import { parsedFile } from '../prolog/project';
import type { Provider, Workspace } from '../provider';
import { formatFile } from './format-file';

export function formatProvider(workspace: Workspace): Provider {
  return { applies: isProlog, format: (source, options) => formatFile(parsedFile(workspace, source), options) };
}
