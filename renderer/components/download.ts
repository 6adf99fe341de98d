/** A save dialog may stay open for a while before the file is read. */
const KEPT_MS = 10 * 60_000;

/** Hands a file to the user: a download in a browser, a save dialog in the desktop app. */
export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEPT_MS);
}
