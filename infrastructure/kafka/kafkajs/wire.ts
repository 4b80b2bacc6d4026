export type Field = Buffer | string | null | undefined;

// By arithmetic, since a difference between two timestamps may not fit the 32 bits of a shift.
const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);

/** Writes the types of Kafka's protocol into a buffer that has room for them. */
export class Writer {
  at = 0;

  constructor(readonly buffer: Buffer) {}

  int16(value: number): this {
    this.at = this.buffer.writeInt16BE(value, this.at);
    return this;
  }

  int32(value: number): this {
    this.at = this.buffer.writeInt32BE(value, this.at);
    return this;
  }

  int64(value: number): this {
    this.at = this.buffer.writeBigInt64BE(BigInt(value), this.at);
    return this;
  }

  varint(value: number): this {
    let rest = zigzag(value);
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.buffer[this.at++] = 128 + (rest % 128);
    this.buffer[this.at++] = rest;
    return this;
  }

  raw(bytes: Uint8Array): this {
    this.buffer.set(bytes, this.at);
    this.at += bytes.length;
    return this;
  }

  field(field: Field): this {
    if (field === null || field === undefined) return this.varint(-1);
    if (typeof field !== "string") return this.varint(field.length).raw(field);
    this.varint(Buffer.byteLength(field));
    this.at += this.buffer.write(field, this.at);
    return this;
  }
}

export function varintSize(value: number): number {
  let size = 1;
  for (let rest = zigzag(value); rest >= 128; rest = Math.floor(rest / 128)) size++;
  return size;
}

export class Reader {
  constructor(
    private readonly buffer: Buffer,
    public at: number,
  ) {}

  varint(): number {
    let [value, scale, byte] = [0, 1, 128];
    for (; byte >= 128; scale *= 128) {
      byte = this.buffer.readUInt8(this.at++);
      value += (byte % 128) * scale;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  bytes(): Buffer | null {
    const length = this.varint();
    return length < 0 ? null : this.buffer.subarray(this.at, (this.at += length));
  }

  /** Passes over what `bytes` or `text` would read. */
  skip(): this {
    this.at = this.#endOfField();
    return this;
  }

  text(): string {
    const end = this.#endOfField();
    return this.buffer.toString("utf8", this.at, (this.at = end));
  }

  /** Reads a field's length, which is negative for null. */
  #endOfField(): number {
    const length = Math.max(0, this.varint());
    return this.at + length;
  }
}
