import { Inflate } from "fflate";
import { DomainError } from "../../numerics/domain-error.ts";
import { decodeText } from "../decode.ts";
import { MOST_FILE_BYTES } from "../table.ts";

// The ZIP directory is read here because fflate neither checks a checksum nor stops at a size that was understated.

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
/** Deflate expands at most a thousandfold, so a piece of this size cannot overshoot by much. */
const PIECE_BYTES = 16_384;

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** The text of a part by its path, or undefined where the archive has none. */
export type Archive = (path: string) => string | undefined;

export function damaged(file: string): DomainError {
  const advice = "open it in a spreadsheet and save it as .xlsx or CSV";
  return new DomainError("bad-data", `${file} is damaged, or is not an xlsx workbook; ${advice}`);
}

export function openArchive(bytes: Uint8Array, file: string): Archive {
  const entries = orDamaged(file, () => readDirectory(bytes));
  let unpackedBytes = 0;
  const count = (size: number): void => {
    unpackedBytes += size;
    if (unpackedBytes <= MOST_FILE_BYTES) return;
    throw new DomainError("limit", `${file} unpacks to more than the 200 MB that a data file may be`);
  };
  for (const { size } of entries.values()) count(size);
  unpackedBytes = 0;
  return (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return undefined;
    count(entry.size);
    return decodeText(orDamaged(file, () => unpack(entry)));
  };
}

function orDamaged<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw damaged(file);
  }
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  const entries = new Map<string, Entry>();
  let at = long(end - 20) === ZIP64_LOCATOR ? huge(huge(end - 12) + 48) : long(end + 16);
  while (long(at) === DIRECTORY_ENTRY) {
    const extras = at + 46 + short(at + 28);
    const path = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    let wideField = 0;
    const [size, packedSize, offset] = [long(at + 24), long(at + 20), long(at + 42)].map((figure) => {
      if (figure !== IN_ZIP64_FIELD) return figure;
      let extra = extras;
      while (short(extra) !== 1) extra += 4 + short(extra + 2);
      return huge(extra + 4 + 8 * wideField++);
    });
    const start = offset + 30 + short(offset + 26) + short(offset + 28);
    const packed = bytes.subarray(start, start + packedSize);
    entries.set(path.replaceAll("\\", "/").toLowerCase(), {
      method: short(at + 10),
      checksum: long(at + 16),
      size,
      packed,
    });
    at = extras + short(at + 30) + short(at + 32);
  }
  return entries;
}

function unpack({ method, checksum, size, packed }: Entry): Uint8Array {
  const content = new Uint8Array(size);
  let length = 0;
  // `set` throws as soon as the content outgrows its declared size.
  const append = (piece: Uint8Array): void => {
    content.set(piece, length);
    length += piece.length;
  };
  if (method === STORED) append(packed);
  else {
    const inflate = new Inflate(append);
    for (let at = 0; at < packed.length; at += PIECE_BYTES) {
      inflate.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    }
  }
  if (length !== size || crc32(content) !== checksum) throw new RangeError("the content is not as declared");
  return content;
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++) remainder = table[(remainder ^ bytes[at]) & 0xff] ^ (remainder >>> 8);
  return ~remainder >>> 0;
}
