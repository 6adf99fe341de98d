import { InputError } from '../../../rules/input-error.ts';
import { formatSize, MAX_SWELLING, MAX_UNPACKED_BYTES } from '../limits.ts';

export type Bytes = AsyncIterable<Buffer, void>;

/** Small files may swell as they like. */
const HARMLESS_BYTES = 16 * 1024 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you do not have permission to read it',
  EBUSY: 'another program has it locked; close it there first',
  Z_BUF_ERROR: 'the packed file is cut short; fetch it again',
  Z_DATA_ERROR: 'the packed file is damaged; fetch it again',
};

/** Throws what the disk or an unpacker said as bad input. */
export function unreadable(error: unknown): never {
  if (error instanceof InputError || !(error instanceof Error)) throw error;
  throw new InputError(CAUSES['code' in error ? String(error.code) : ''] ?? `it cannot be read (${error.message})`);
}

export async function* inPlainWords(bytes: Bytes): Bytes {
  try {
    yield* bytes;
  } catch (error) {
    unreadable(error);
  }
}

export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > MAX_UNPACKED_BYTES) {
    throw new InputError(`it unpacks to more than the limit of ${formatSize(MAX_UNPACKED_BYTES)}`);
  }
  if (unpacked > HARMLESS_BYTES && unpacked > packed * MAX_SWELLING) {
    throw new InputError(`it unpacks to more than the limit of ${MAX_SWELLING} times its packed size`);
  }
}

export async function* bounded(bytes: Bytes, packedBytes: () => number): Bytes {
  let unpacked = 0;
  for await (const chunk of bytes) {
    checkUnpackedSize((unpacked += chunk.length), packedBytes());
    yield chunk;
  }
}
