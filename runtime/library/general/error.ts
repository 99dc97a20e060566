import { failureType } from "../../../language/types.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { anything, text, typed } from "../shapes.ts";

export const error: Definition = defineFunction({
  name: "error",
  doc: "Stops with an error in your own words, so that a function can refuse an argument that makes no sense.",
  example:
    'let odds = chance => if chance < 1 then chance / (1 - chance) else error("a chance must be below 100%")\nlet x = odds(20%)',
  forms: [
    form(
      { message: required(text, "What is wrong, and what to change.") },
      typed(anything, failureType),
      ({ message }) => {
        throw new DomainError("invalid-value", message.slice(0, 1000));
      },
    ),
  ],
});
