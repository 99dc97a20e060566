import { fromBase64 } from "../../runtime/data/base64.ts";
import { decodeText } from "../../runtime/data/decode.ts";
import { type Content, type Files, isSpec } from "./paths.ts";

export const FIRST_EXAMPLE = "motor.margo";

export function contentOf(path: string, bytes: Uint8Array): Content {
  return isSpec(path) ? decodeText(bytes) : bytes;
}

export function exampleFiles(): Files {
  return new Map(Object.entries(EXAMPLE_FILES).map(([path, text]) => [path, contentOf(path, fromBase64(text))]));
}
