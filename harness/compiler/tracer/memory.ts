// What a traced function has written. Objects from before the trace are never changed, and writes
// under a condition can be taken back, so that its other side starts from the same state.
import { Untraceable } from "../untraceable.ts";

type Slots = Record<PropertyKey, unknown>;

/** Values by object and key. */
export type Writes = Map<Slots, Map<PropertyKey, unknown>>;

export type TypedArray = Float64Array | Float32Array | Int32Array | Uint8Array;

export const isTypedArray = (value: unknown): value is TypedArray =>
  ArrayBuffer.isView(value) && "length" in value;

export class Memory {
  /** When each object of the trace was made, counted in conditions entered. */
  readonly #births = new Map<object, number>();
  readonly #shadows = new Map<object, Slots>();
  readonly #journals: { readonly began: number; readonly old: Writes }[] = [];
  #clock = 0;

  adopt<T extends object>(made: T): T {
    if (!this.#births.has(made)) this.#births.set(made, this.#clock);
    return made;
  }

  /** An object that counts as older than every condition. */
  adoptAsOld<T extends object>(made: T): T {
    this.#births.set(made, 0);
    return made;
  }

  /** The object, with what has been written to it. Not for typed arrays. */
  view<T extends object>(target: T): T {
    const shadow = this.#shadows.get(target);
    return !shadow ? target : Array.isArray(target) ? shadow as T : { ...target, ...shadow };
  }

  read(target: object, key: PropertyKey): unknown {
    const [holder, slot] = this.#placeOf(target, key), shadow = this.#shadows.get(holder);
    return shadow && slot in shadow ? shadow[slot] : (target as Slots)[key];
  }

  write(target: object, key: PropertyKey, value: unknown): void {
    const [holder, slot] = this.#placeOf(target, key);
    if (isTypedArray(target) && holder === target) return;
    if (!isTypedArray(target) && this.#births.has(target)) {
      return this.store(target as Slots, key, value);
    }
    if (!this.#shadows.has(holder)) {
      const shadow = Array.isArray(holder) ? holder.slice() : Object.create(null);
      this.#births.set(shadow, this.#births.get(holder) ?? 0);
      this.#shadows.set(holder, shadow);
    }
    const shadow = this.#shadows.get(holder)!;
    if (!(slot in shadow) && !Array.isArray(shadow)) shadow[slot] = (target as Slots)[key];
    this.store(shadow, slot, value);
  }

  /** Typed arrays may share their bytes. */
  #placeOf(target: object, key: PropertyKey): [object, PropertyKey] {
    return isTypedArray(target) && typeof key === "number" && key in target
      ? [target.buffer, target.byteOffset + key * target.BYTES_PER_ELEMENT]
      : [target, key];
  }

  /** Writes to an object of the trace's own. */
  store(slots: Slots, key: PropertyKey, value: unknown): void {
    const journal = this.#journals.at(-1);
    if (journal && this.#births.get(slots)! < journal.began) {
      if (!journal.old.has(slots)) {
        journal.old.set(slots, new Map(Array.isArray(slots) ? [["length", slots.length]] : []));
      }
      const old = journal.old.get(slots)!;
      if (!old.has(key)) old.set(key, slots[key]);
    }
    if (key === "length" && Array.isArray(slots) && typeof value !== "number") {
      throw new Untraceable("the length of an array depends on the data");
    }
    slots[key] = value;
  }

  begin(): void {
    this.#journals.push({ began: ++this.#clock, old: new Map() });
  }

  /** Undoes the writes since `begin` to objects that were there then, and returns them. */
  takeBack(): Writes {
    const { old } = this.#journals.pop()!, writes: Writes = new Map();
    for (const [slots, values] of old) {
      writes.set(slots, new Map([...values.keys()].map((key) => [key, slots[key]])));
      for (const [key, value] of [...values].reverse()) slots[key] = value;
    }
    return writes;
  }
}
