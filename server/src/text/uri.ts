import { posix } from 'node:path';
import { URI, Utils } from 'vscode-uri';

/** Files are named by URIs in this one spelling, so that equal files have equal names. */
export function normalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function fileUri(absolutePath: string): string {
  return URI.file(absolutePath).toString();
}

/** The path on disk, unless the URI names an unsaved buffer or another scheme. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

export function baseName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

/** In lower case, with its dot; empty if there is none. */
export function extensionOf(uri: string): string {
  return /\.[^./]*$/.exec(uri)?.[0].toLowerCase() ?? '';
}

export function withExtension(uri: string, extension: string): string {
  return uri.slice(0, uri.length - extensionOf(uri).length) + extension;
}

export function folderOf(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

/** Resolves a path as a user wrote it, with either kind of slash. */
export function inFolder(folder: string, path: string): string {
  if (/^[a-z]:[\\/]/i.test(path)) return fileUri(path.replaceAll('\\', '/'));
  return Utils.resolvePath(URI.parse(folder), path.replaceAll('\\', '/')).toString();
}

/** Resolves a path written in the file `uri`. */
export function beside(uri: string, path: string): string {
  return inFolder(folderOf(uri), path);
}

/** How the file `uri` would name `target`, with forward slashes. */
export function pathFrom(uri: string, target: string): string {
  return posix.relative(URI.parse(folderOf(uri)).path, URI.parse(target).path);
}
