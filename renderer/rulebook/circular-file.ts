import { parseCircular, type CircularDocument } from '../../rules/circular.ts';
import { download } from '../components/download.ts';

const MAX_BYTES = 256 * 1024;

/** Notepad and PowerShell save UTF-16, and older editors Windows-1252. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\uFFFD') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

/** Throws an error that names the file, the place and the cause. */
export async function readCircularFile(file: File): Promise<CircularDocument> {
  try {
    if (file.size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1024} KB`);
    return parseCircular(JSON.parse(decode(new Uint8Array(await file.arrayBuffer())))).document;
  } catch (error) {
    throw new Error(`The file ${file.name} cannot be read as a circular: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

export function saveCircularFile(document: CircularDocument): void {
  const text = `${JSON.stringify(document, null, 2)}\n`;
  download(`${document.id.replace(/[^\w.-]+/g, '-')}.json`, new Blob([text], { type: 'application/json' }));
}
