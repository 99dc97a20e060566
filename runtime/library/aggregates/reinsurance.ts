import { layer, netOf } from "../../distributions/layer.ts";
import { type Definition, defaulted, defineFunction, form, optional, required } from "../definition.ts";
import { distribution, distributionKind } from "../distribution-shape.ts";
import { number } from "../shapes.ts";

const cover = {
  d: required(distribution, "The gross amount: one claim, or a total."),
  attachment: defaulted(number, 0, "The amount above which the layer pays."),
  limit: optional(number, "The most that the layer pays. Unlimited if left out.", { atLeast: 0 }),
};

export const reinsurance: readonly Definition[] = [
  defineFunction({
    name: "layer",
    doc: "What a layer pays: the amount above `attachment`, up to `limit`. On a claim size it is an excess of loss, a deductible or a policy limit; on a total it is a stop loss. Amounts that do not reach it count as 0.",
    formula: "min(max(X − attachment, 0), limit)",
    example:
      "let claim = lognormal(mean: 40_000, cv: 300%)\nlet ceded = compound(poisson(25), layer(claim, attachment: 250_000, limit: 750_000))",
    forms: [form(cover, distributionKind, ({ d, attachment, limit }) => layer(d, attachment, limit))],
  }),
  defineFunction({
    name: "net_of",
    doc: "What is kept after ceding a share of a layer. With only a `share`, it is a quota share.",
    formula: "X − share · min(max(X − attachment, 0), limit)",
    example:
      "let kept = net_of(lognormal(mean: 100, cv: 30%), attachment: 130, limit: 60, share: 90%)\nlet one_in_200 = quantile(kept, 99.5%)",
    forms: [
      form(
        {
          ...cover,
          share: defaulted(number, 1, "The share of the layer that is ceded.", {
            atLeast: 0,
            atMost: 1,
            percent: { noun: "a share" },
          }),
        },
        distributionKind,
        ({ d, attachment, limit, share }) => netOf(d, attachment, limit, share),
      ),
    ],
  }),
];
