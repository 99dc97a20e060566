import { bootstrap } from "../../valuation/reserving/bootstrap.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { pathsKind } from "../paths-shape.ts";
import { number } from "../shapes.ts";
import { triangleKind } from "./triangle.ts";

export const bootstrapDefinition: Definition = defineFunction({
  name: "bootstrap",
  doc:
    "Paths of a triangle's future payments by year, from the over-dispersed Poisson bootstrap of the chain ladder. " +
    "Each scenario refits a triangle made from resampled Pearson residuals, then draws its payments from gammas. There is no tail.",
  formula: "residual = √(n / (n − p)) · (payment − fitted) / √|fitted|",
  reference: "England and Verrall (1999); England (2002)",
  example: 'let future = bootstrap(triangle(table("motor_paid.csv")), count: 1_000, seed: 1)',
  forms: [
    form(
      {
        triangle: required(triangleKind, "The claims."),
        count: required(number, "How many scenarios.", { atLeast: 1, whole: true }),
        seed: required(number, "Any whole number. The same seed gives the same scenarios.", {
          atLeast: -Number.MAX_SAFE_INTEGER,
          atMost: Number.MAX_SAFE_INTEGER,
          whole: true,
        }),
      },
      pathsKind,
      ({ triangle, count, seed }, context) => {
        const { paths, caveats } = bootstrap(triangle, count, seed);
        for (const caveat of caveats) context.warn(caveat);
        return paths;
      },
    ),
  ],
});
