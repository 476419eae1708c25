/** The part of swipl-wasm's module that we use, and how it is loaded. */
import { createRequire } from 'node:module';
import path from 'node:path';
import { JobEnded } from '../jobs/job';

export interface FsNode {
  readonly node_ops: {
    lookup(parent: FsNode, name: string): FsNode;
    readdir(node: FsNode): string[];
    mknod(parent: FsNode, name: string, mode: number, device: number): FsNode;
  };
}

export interface FsStream {
  seekable: boolean;
  stream_ops: Device;
}

export interface Device {
  open?(stream: FsStream): void;
  read?(stream: FsStream, buffer: Int8Array, offset: number, length: number): number;
  write?(stream: FsStream, buffer: Int8Array, offset: number, length: number): number;
}

export interface FileSystem {
  readonly root: FsNode;
  readonly streams: readonly FsStream[];
  getPath(node: FsNode): string;
  writeFile(path: string, text: string): void;
  unlink(path: string): void;
  makedev(major: number, minor: number): number;
  registerDevice(id: number, device: Device): void;
  mkdev(path: string, id: number): void;
}

export interface SwiplModule {
  readonly FS: FileSystem;
  readonly prolog: { call(goal: string): boolean; ttymode(): string };
  _PL_clear_exception(): void;
  _PL_raise(signal: number): void;
}

/** In place of input: the user pressed Ctrl+C. */
export const INTERRUPTED: unique symbol = Symbol('interrupted');

/** SWI-Prolog has really exited, or crashed, and cannot be used again. */
export class Exited extends JobEnded {
  constructor(readonly status?: number) {
    super('SWI-Prolog stopped unexpectedly. A term may be nested too deeply for it, or memory may have run out.');
  }
}

type Create = (options: object) => Promise<SwiplModule>;

/** Kept here, since a started system overwrites the exports of its own script. */
let create: Create | undefined;

/** The build puts SWI-Prolog in a folder beside the bundle. Each call gives a separate system. */
export function loadSwipl(): Promise<SwiplModule> {
  const folder = path.join(__dirname, 'swipl');
  create ??= createRequire(__filename)(path.join(folder, 'swipl-web.js')) as Create;
  const silent = (): void => undefined;
  return create({
    arguments: ['-q'],
    locateFile: (name: string) => path.join(folder, name),
    print: silent,
    printErr: silent,
  });
}

/** A device that passes on text as it is written, and asks for more when what it had has been read. */
export function textDevice(written: (text: string) => void, more: () => string | undefined): Device {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let unread = new Uint8Array();
  return {
    open: (stream) => void (stream.seekable = false),
    write(_stream, buffer, offset, length) {
      written(decoder.decode(buffer.slice(offset, offset + length), { stream: true }));
      return length;
    },
    read(_stream, buffer, offset, length) {
      if (unread.length === 0) unread = new TextEncoder().encode(more() ?? '');
      const part = unread.subarray(0, length);
      buffer.set(part, offset);
      unread = unread.subarray(part.length);
      return part.length;
    },
  };
}
