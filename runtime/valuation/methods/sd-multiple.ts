import { sdOf } from "../../distributions/moments.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

export function sdMultiple(multiple: number): MarginMethod {
  return {
    name: "sd_multiple",
    measure(subject: Subject): Working {
      const sd = sdOf(outcomesFor("sd_multiple", subject));
      return { margin: multiple * sd, details: { multiple, sd } };
    },
  };
}
