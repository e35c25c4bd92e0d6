/** A moment of the mix that it can go back to. */
export interface Checkpoint {
  /** False once something that was mixed after it cannot be taken back. */
  isOpen?(nowMs: number): boolean;
  restore(): void;
}

/** For objects that are changed only by assigning to their fields. */
export function saveFields(...objects: object[]): Checkpoint {
  const copies = objects.map((object) => ({ ...object }));
  return {
    restore() {
      for (const [index, object] of objects.entries()) Object.assign(object, copies[index]);
    },
  };
}

export function combine(parts: readonly Checkpoint[]): Required<Checkpoint> {
  return {
    isOpen: (nowMs) => parts.every((part) => part.isOpen?.(nowMs) ?? true),
    restore() {
      for (const part of parts) part.restore();
    },
  };
}
