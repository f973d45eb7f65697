// Reads files and decodes their text.
//
// This folder turns config files into plain data or functions, and knows nothing of accessors.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { DslConfigError } from '../error.js';
import { codeOf, configError, errorText } from '../error.js';
import { MAX_BYTES } from './limits.js';

/** One entry of a load's list of files. */
export interface File {
  /** Absolute, so that a refresh reads the same file after a change of directory. */
  readonly path: string;
  readonly optional: boolean;
  /** The keys that lead to the part of a data file to load. */
  readonly at: readonly string[];
  /** The section that a data file holds at its top level, if it holds only one. */
  readonly section?: string;
}

const CHUNK = 64 * 1024;

/** Reads in chunks, since a pipe or a device reports no size and may never end. */
function readAtMost(path: string, limit: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const parts: Buffer[] = [];
    for (let size = 0, length = 1; length && size <= limit; size += length) {
      const part = Buffer.allocUnsafe(CHUNK);
      length = readSync(file, part);
      parts.push(part.subarray(0, length));
    }
    return Buffer.concat(parts);
  } finally {
    closeSync(file);
  }
}

function bytesOf(path: string, limit: number): Buffer {
  try {
    return readAtMost(path, limit);
  } catch (error) {
    const got = codeOf(error) === 'ENOENT' ? 'no such file' : errorText(error);
    throw configError(path, 'a readable file', got, `A relative path starts from ${process.cwd()}.`, error);
  }
}

export function isAbsent(path: string): boolean {
  try {
    return !statSync(path);
  } catch (error) {
    return codeOf(error) === 'ENOENT';
  }
}

/** Detects UTF-16 and UTF-32 by the byte-order mark, or else by zero bytes in the first characters. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000|..000000)/.test(start)) return 'UTF-32';
  if (/^(fffe|..00)/.test(start)) return 'UTF-16LE';
  if (/^(feff|00)/.test(start)) return 'UTF-16BE';
  return isUtf8(bytes) ? 'UTF-8' : 'another encoding, such as Windows-1252';
}

function wrongEncoding(path: string, expected: string, got: string): DslConfigError {
  return configError(path, expected, got, 'Save the file as UTF-8.');
}

/** Reads a module's source, which must be UTF-8 for Node to load it. */
export function readSource(path: string): string {
  const bytes = bytesOf(path, Infinity);
  const encoding = encodingOf(bytes);
  if (encoding !== 'UTF-8') throw wrongEncoding(path, 'UTF-8 text', encoding);
  return bytes.toString();
}

/** Reads a file's text, without its byte-order mark. */
export function readVerbatim(path: string): string {
  const bytes = bytesOf(path, MAX_BYTES);
  if (bytes.length > MAX_BYTES) {
    throw configError(path, 'a file of at most 10 MB', 'a larger one', 'Split it, and list each part.');
  }
  const encoding = encodingOf(bytes);
  const expected = 'UTF-8 or UTF-16 text';
  if (!/^UTF-(8|16)/.test(encoding)) throw wrongEncoding(path, expected, encoding);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw wrongEncoding(path, expected, `broken ${encoding}`);
  }
  if (text.includes('\0')) throw wrongEncoding(path, expected, 'zero bytes, as in a binary file or mixed encodings');
  return text;
}

/** Reads a file's text, with line ends normalized to `\n`. */
export function readText(path: string): string {
  return readVerbatim(path).replace(/\r\n?/g, '\n');
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}
