import { SECOND_MS } from '../../rules/time.ts';
import { seat } from '../link/seat.svelte.ts';

/** Small enough that neither the page nor the desk stalls on one. */
const PIECE_BYTES = 1024 * 1024;
const KEEP_EVERY_MS = 30 * SECOND_MS;

/** The browser encodes off the page's own thread. */
function base64Of(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve(typeof reader.result === 'string' ? reader.result.slice(reader.result.indexOf(',') + 1) : '');
    reader.onerror = () =>
      reject(new Error('It could not be read. It may be a folder, or have changed since it was chosen.'));
    reader.readAsDataURL(piece);
  });
}

/** Sends a file to the desk, which holds it until `signal` is aborted or the page goes. Gives its id there. */
export async function upload(file: File, signal: AbortSignal, onProgress?: (share: number) => void): Promise<string> {
  const { id } = await seat.call('openUpload', { name: file.name, size: file.size });
  // Should either call be lost, the desk forgets the file by itself, and the next question about it says so.
  const tell = (name: 'keepUpload' | 'closeUpload') => void seat.call(name, { id }).catch(() => undefined);
  const keeping = setInterval(() => tell('keepUpload'), KEEP_EVERY_MS);
  const close = () => {
    clearInterval(keeping);
    tell('closeUpload');
  };
  if (signal.aborted) close();
  signal.addEventListener('abort', close);
  addEventListener('pagehide', close, { signal });

  const pieceAt = (offset: number) => base64Of(file.slice(offset, offset + PIECE_BYTES));
  let data = await pieceAt(0);
  for (let offset = 0; offset < file.size; offset += PIECE_BYTES) {
    signal.throwIfAborted();
    [data] = await Promise.all([pieceAt(offset + PIECE_BYTES), seat.call('addToUpload', { id, offset, data })]);
    onProgress?.(Math.min((offset + PIECE_BYTES) / file.size, 1));
  }
  return id;
}
