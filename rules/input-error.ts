/** Input that cannot be used. The message names the place, when there is one, and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly field: string | undefined;

  constructor(cause: string, field?: string) {
    super(field ? `${field}: ${cause}` : cause);
    this.field = field;
  }
}

/** Repeats a user's text in a message, without letting it run on. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
