const BLOCK = 4096;

/** Slicing makes the engine join a string's pieces, and the copy lets go of them. */
const flat = (text: string): string => (text === '' ? text : [text.slice(0, 1), text.slice(1)].join(''));

/** Joins any number of pieces. With `+=` alone each stays an object of its own, many times the size of a short one. */
export class TextBuilder {
  private blocks = '';
  private tail = '';

  add(piece: string): void {
    if (piece.length >= BLOCK) {
      this.blocks += flat(this.tail) + piece;
      this.tail = '';
      return;
    }
    this.tail += piece;
    if (this.tail.length < BLOCK) return;
    this.blocks += flat(this.tail);
    this.tail = '';
  }

  /** All the pieces so far. */
  get text(): string {
    return this.blocks === '' ? this.tail : this.blocks + flat(this.tail);
  }
}
