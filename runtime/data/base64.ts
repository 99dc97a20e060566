export function toBase64(bytes: Uint8Array): string {
  // A multiple of three bytes, so that the pieces join without padding.
  const piece = 3 * 4096;
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; from += piece) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(from, from + piece))));
  }
  return pieces.join("");
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
