const MB = 1024 * 1024;

/** In characters. Relief that names 10,000 series fits. */
export const MAX_LINE_LENGTH = MB;
/** A JSON document, and a workbook's shared text, are held in memory whole. */
export const MAX_DOCUMENT_LENGTH = 64 * MB;
export const MAX_UNPACKED_BYTES = 4096 * MB;
/** Quotes pack to about a sixth. A file that swells more than this is refused long before the size limit. */
export const MAX_SWELLING = 500;
export const MAX_ZIP_ENTRIES = 1000;
export const MAX_COLUMNS = 1000;
export const MAX_WHAT_IFS = 10_000;

/** The Check screen keeps its file and its results; the command line keeps neither, and has no such limits. */
export const MAX_UPLOAD_BYTES = 1024 * MB;
export const MAX_KEPT_RECORDS = 2_000_000;

export function formatSize(bytes: number): string {
  return bytes >= 1024 * MB ? `${bytes / (1024 * MB)} GB` : `${bytes / MB} MB`;
}
