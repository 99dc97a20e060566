import type { Reading } from "../reading.ts";

const OF_VALUE_ALONE = ["service_margin", "own_credit"];
const OF_GAIN_ALONE = ["premium", "acquisition_costs"];
const OF_METHODS = ["margin", "compare", "capital", "tax", "risk_driver"];
const WITHOUT_A_METHOD = ["best_estimate", "nominal", "sd", "present_value"];

/** Whether a field of a liability or a portfolio bears on one of its results. `details` is the method's working. */
export function bearsOn(field: string, result: string, details: Reading): boolean {
  if (field === "name" || field === "basis" || field === "compare") return false;
  if (field === "allocate") return result === "allocation";
  if (OF_GAIN_ALONE.includes(field)) return result === "gain_at_issue";
  if (result === "own_credit_effect") return field !== "service_margin" && !OF_METHODS.includes(field);
  if (OF_VALUE_ALONE.includes(field)) return result === "value" || result === "gain_at_issue";
  if (WITHOUT_A_METHOD.includes(result))
    return !OF_METHODS.includes(field) && (result !== "nominal" || field !== "discount");
  if (result === "capital") return field !== "margin" && field !== "tax";
  // `greatest` shows the working of the winner alone, though the losers' inputs decided who won.
  const isUnsure =
    details.names.includes("margins") ||
    ["runoff", "implied", "allocation", "standalone", "diversification"].includes(result);
  if (field === "tax") return isUnsure || details.names.includes("tax");
  return (field !== "capital" && field !== "risk_driver") || isUnsure || details.names.includes("capital");
}
