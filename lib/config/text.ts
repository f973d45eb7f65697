// The one place where a file's bytes become text.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { codeOf, DslConfigError, wordsOf } from './error.js';

const MAX_BYTES = 10 * 1024 * 1024;

async function bytesOf(path: string, end: number): Promise<Buffer> {
  try {
    return await buffer(createReadStream(path, { end }));
  } catch (error) {
    const got = codeOf(error) === 'ENOENT' ? 'no such file' : wordsOf(error);
    throw new DslConfigError(path, 'a readable file', got, `A relative path starts from ${process.cwd()}.`, error);
  }
}

/** A wide encoding shows in a byte-order mark or, without one, in the zero bytes of the first characters. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000|..000000)/.test(start)) return 'UTF-32';
  if (/^(fffe|..00)/.test(start)) return 'UTF-16LE';
  if (/^(feff|00)/.test(start)) return 'UTF-16BE';
  return isUtf8(bytes) ? 'UTF-8' : 'another encoding, such as Windows-1252';
}

function wrongEncoding(path: string, expected: string, got: string): DslConfigError {
  return new DslConfigError(path, expected, got, 'Save the file as UTF-8.');
}

/** The source of a module. Node itself loads nothing but UTF-8. */
export async function readSource(path: string): Promise<string> {
  const bytes = await bytesOf(path, Infinity);
  const encoding = encodingOf(bytes);
  if (encoding !== 'UTF-8') throw wrongEncoding(path, 'UTF-8 text', encoding);
  return bytes.toString();
}

/** The text of a data file, with no byte-order mark and with `\n` for each line end. */
export async function readText(path: string): Promise<string> {
  const bytes = await bytesOf(path, MAX_BYTES);
  if (bytes.length > MAX_BYTES) {
    throw new DslConfigError(path, 'a file of at most 10 MB', 'a larger one', 'Split it, and list each part.');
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
  return text.replace(/\r\n?/g, '\n');
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

/** Whether a JavaScript number cannot hold the whole number that these digits spell. */
export function isRounded(digits: string): boolean {
  return BigInt(digits) !== BigInt(Number(digits));
}
