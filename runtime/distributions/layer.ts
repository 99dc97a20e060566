import { DomainError } from "../numerics/domain-error.ts";
import { affine } from "./affine.ts";
import { type Bend, bend } from "./bend.ts";
import { constant } from "./constant.ts";
import type { Distribution } from "./distribution.ts";

/** min(max(X − attachment, 0), limit). */
export function layer(d: Distribution, attachment: number, limit = Infinity): Distribution {
  checkLimit(limit);
  if (limit === 0 || d.max <= attachment) return constant(0);
  if (d.min >= attachment + limit) return constant(limit);
  if (d.min >= attachment && d.max <= attachment + limit) return affine(d, -attachment, 1);
  return bend(d, { attachment, limit, start: 0, inside: 1, outside: 0 });
}

/** X − share · layer. */
export function netOf(d: Distribution, attachment: number, limit = Infinity, share = 1): Distribution {
  checkLimit(limit);
  if (!(share >= 0 && share <= 1)) {
    throw new DomainError("invalid-value", "the `share` that is ceded must be between 0 and 100%", "share");
  }
  if (share === 0 || limit === 0 || d.max <= attachment) return d;
  if (d.min >= attachment + limit) return affine(d, -share * limit, 1);
  if (d.min >= attachment && d.max <= attachment + limit) return affine(d, share * attachment, 1 - share);
  const retained: Bend = { attachment, limit, start: attachment, inside: 1 - share, outside: 1 };
  return bend(d, retained);
}

function checkLimit(limit: number): void {
  if (!(limit >= 0)) throw new DomainError("invalid-value", "a `limit` cannot be negative", "limit");
}
