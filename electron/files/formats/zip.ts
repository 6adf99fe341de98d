import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../../rules/input-error.ts';
import { MAX_ZIP_ENTRIES } from '../limits.ts';
import { checkUnpackedSize, inPlainWords, unreadable, type Bytes } from './bytes.ts';

export interface Zip {
  files: ReadonlyMap<string, { packedBytes: number; read: () => Bytes }>;
  progress: () => number;
  close: () => void;
}

/** The sizes that a zip declares are checked before anything is unpacked; yauzl holds each entry to its own. */
export async function openZip(path: string): Promise<Zip> {
  const zip = await yauzl.openPromise(path, { autoClose: false }).catch(damaged);
  try {
    const entries = await entriesOf(zip).catch(damaged);
    const size = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    checkUnpackedSize(size, zip.fileSize);

    let unpacked = 0;
    async function* read(entry: Entry): Bytes {
      if (entry.isEncrypted()) throw new InputError('the zip has a password; unpack it first');
      let checksum = 0;
      for await (const chunk of inPlainWords(await zip.openReadStreamPromise(entry).catch(unreadable))) {
        unpacked += chunk.length;
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new InputError('the zip is damaged (wrong checksum); fetch it again');
    }
    const files = new Map(
      entries.map((entry) => [entry.fileName, { packedBytes: entry.compressedSize, read: () => read(entry) }]),
    );
    if (files.size < entries.length) throw new InputError('the zip holds two files of one name; unpack it first');
    return { files, progress: () => unpacked / (size || 1), close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw error;
  }
}

async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > MAX_ZIP_ENTRIES) {
    throw new InputError(`the zip holds more than the limit of ${MAX_ZIP_ENTRIES} files`);
  }
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (!entry.fileName.endsWith('/')) entries.push(entry);
  return entries;
}

function damaged(error: unknown): never {
  throw error instanceof InputError ? error : new InputError('the zip is damaged or cut short; fetch it again');
}
