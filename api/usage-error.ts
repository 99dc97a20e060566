/** A wrong request, such as a spec that is not there. A fault inside a spec is a diagnostic instead. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
