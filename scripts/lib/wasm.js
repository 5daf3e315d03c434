// As much of WebAssembly's binary format as split.js needs.

export const SECTION = { custom: 0, type: 1, import: 2, function: 3, table: 4, memory: 5, global: 6, export: 7, start: 8, element: 9, code: 10, data: 11, dataCount: 12 };
export const KIND = { function: 0, table: 1, memory: 2, global: 3 };

export class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  /** An unsigned LEB128 number, which a byte below 128 also is. */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  }

  /** Bytes that follow their count. */
  block() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /**
   * Items that follow their count.
   * @template T
   * @param {(reader: Reader) => T} item
   */
  list(item) {
    return Array.from({ length: this.number() }, () => item(this));
  }

  /** The rest, as blocks that each follow an id. */
  sections() {
    const sections = [];
    while (!this.done) sections.push({ id: this.number(), content: this.block() });
    return sections;
  }

  /**
   * The bytes that `skip` reads.
   * @param {() => unknown} skip
   */
  span(skip) {
    const start = this.at;
    skip();
    return this.bytes.subarray(start, this.at);
  }
}

/** @typedef {number | Buffer} Part A number, or bytes as they are. */

/**
 * LEB128. A number takes the same bytes whether it is read as signed or as unsigned.
 * @param {number} value not negative
 * @returns {number[]}
 */
const leb = (value) => (value < 64 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);

/** @param {...Part} parts */
export const join = (...parts) => Buffer.concat(parts.map((part) => (typeof part === "number" ? Buffer.from(leb(part)) : part)));
/** @param {...Part} parts */
export const block = (...parts) => join(join(...parts).length, ...parts);
/** @param {Buffer[]} items */
export const list = (items) => Buffer.concat([join(items.length), ...items]);
/** @param {string} text */
export const name = (text) => block(Buffer.from(text));
