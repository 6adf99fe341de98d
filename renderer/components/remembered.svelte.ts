/** A preference of this seat's, kept in local storage. */
export class Remembered<Value> {
  readonly #key: string;
  #value: Value;

  constructor(key: string, initial: Value) {
    const saved = localStorage.getItem(key);
    this.#key = key;
    this.#value = $state.raw(saved === null ? initial : (JSON.parse(saved) as Value));
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    this.#value = value;
    localStorage.setItem(this.#key, JSON.stringify(value));
  }
}
