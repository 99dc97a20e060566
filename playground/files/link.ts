// A link is `#v1.` and then JSON, gzipped, in URL-safe base 64. People keep links, so version 1 must always open.
// Gzip's checksum is what shows that a link was cut short or altered.

import { fromBase64, toBase64 } from "../../runtime/data/base64.ts";
import { type Content, type Files, isSpec, pathFrom } from "./paths.ts";

const VERSION = 1;
/** Within what every common browser takes in an address. */
const MOST_CHARACTERS = 64_000;
const MOST_UNPACKED_BYTES = 2e6;
const MOST_FILES = 200;

const DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask its sender for it again.";
const TOO_LARGE_TO_OPEN = "This link holds more than a link may. Ask its sender for the files instead.";
const TOO_LARGE_TO_MAKE = "This is too much for a link.";

export class LinkError extends Error {}

export interface Shared {
  readonly entry: string;
  readonly files: Files;
}

type Bytes = Uint8Array<ArrayBuffer>;

async function transform(bytes: Bytes, through: CompressionStream | DecompressionStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(through).getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    length += read.value.length;
    if (length > MOST_UNPACKED_BYTES) {
      await reader.cancel();
      throw new LinkError(TOO_LARGE_TO_OPEN);
    }
    chunks.push(read.value);
  }
  return new Blob(chunks);
}

export async function encodeLink({ entry, files }: Shared): Promise<string> {
  const size = [...files.values()].reduce((total, { length }) => total + length, 0);
  if (size > MOST_UNPACKED_BYTES || files.size > MOST_FILES) throw new LinkError(TOO_LARGE_TO_MAKE);
  const texts = [...files].map(([path, content]) => [path, typeof content === "string" ? content : toBase64(content)]);
  const json = new TextEncoder().encode(JSON.stringify({ entry, files: Object.fromEntries(texts) }));
  if (json.length > MOST_UNPACKED_BYTES) throw new LinkError(TOO_LARGE_TO_MAKE);
  const packed = await transform(json, new CompressionStream("gzip"));
  const text = toBase64(new Uint8Array(await packed.arrayBuffer()));
  const fragment = `#v${VERSION}.${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (fragment.length > MOST_CHARACTERS) throw new LinkError(TOO_LARGE_TO_MAKE);
  return fragment;
}

function sharedIn(json: string): Shared {
  const { entry, files: texts }: { entry: unknown; files: object } = JSON.parse(json);
  const files = new Map<string, Content>();
  for (const [path, text] of Object.entries(texts)) {
    if (typeof text !== "string" || !path || pathFrom(path, "") !== path) throw new LinkError(DAMAGED);
    files.set(path, isSpec(path) ? text : fromBase64(text));
  }
  if (files.size > MOST_FILES) throw new LinkError(TOO_LARGE_TO_OPEN);
  if (typeof entry !== "string" || typeof files.get(entry) !== "string") throw new LinkError(DAMAGED);
  return { entry, files };
}

export async function decodeLink(fragment: string): Promise<Shared> {
  const [, version, text] = /^#v(\d{1,9})\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError(`This link is in format ${version}, from a later Margo. Update Margo to open it.`);
  }
  if (Number(version) !== VERSION) throw new LinkError(DAMAGED);
  if (fragment.length > MOST_CHARACTERS) throw new LinkError(TOO_LARGE_TO_OPEN);
  try {
    const packed = fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
    return sharedIn(await (await transform(packed, new DecompressionStream("gzip"))).text());
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}
