import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { Sum } from "../../numerics/sum.ts";
import { type Timing, yearlySchedule } from "../schedule.ts";

const BALANCES = ["due", "advance", "unearned", "claim_reserve", "active_life_reserve", "deferred_costs"] as const;
type Balance = (typeof BALANCES)[number];

/** What is left of terms that cancel to within this share of their size is rounding. */
const ROUNDING = 1e-13;

/** A block's books, under the names that a spec gives them. A balance has its opening amount first. */
export interface Books extends Readonly<Record<Balance, Float64Array | undefined>> {
  readonly interest: number;
  readonly timing: Timing;
  readonly premiums: Float64Array;
  readonly claims: Float64Array;
  readonly expenses: Float64Array | undefined;
}

/** One year's lines, valued at its start; or the present values of all years' lines. */
export interface Account {
  readonly incurredPremium: number;
  readonly earnedPremium: number;
  readonly incurredClaims: number;
  readonly reserveIncrease: number;
  readonly incurredExpenses: number;
}

export interface Statement {
  readonly years: readonly Account[];
  readonly total: Account;
}

export interface Experience {
  readonly adjusted: Statement;
  /** The same without interest. */
  readonly unadjusted: Statement;
  readonly caveats: readonly Caveat[];
}

function checkLengths(books: Books): void {
  const years = books.premiums.length;
  if (years === 0) throw new DomainError("invalid-value", "`premiums` needs at least one year", "premiums");
  for (const name of ["claims", "expenses"] as const) {
    const length = books[name]?.length ?? years;
    if (length === years) continue;
    const message = `\`${name}\` needs one amount for each year of \`premiums\`, which makes ${years}, but it has ${length}`;
    throw new DomainError("invalid-value", message, name);
  }
  for (const name of BALANCES) {
    const length = books[name]?.length ?? years + 1;
    if (length === years + 1) continue;
    const rule = `\`${name}\` needs ${years + 1} balances, the opening one and then one for each year's end, but it has ${length}`;
    const advice = length === years ? "; for new business, put 0 first" : "";
    throw new DomainError("invalid-value", rule + advice, name);
  }
}

/** Rounding must not leave a speck of premium to divide by. */
function netOf(terms: readonly number[]): number {
  const sum = new Sum();
  let size = 0;
  for (const term of terms) {
    sum.add(term);
    size = Math.max(size, Math.abs(term));
  }
  if (!Number.isFinite(sum.total)) {
    throw new DomainError("not-finite", "these amounts overflow when they are discounted and added up");
  }
  return Math.abs(sum.total) <= ROUNDING * size ? 0 : sum.total;
}

/** Margus (2007): each year's cash, with the change in each balance after a year's discount on the closing one. */
function statementAt(books: Books, interest: number): Statement {
  const growth = 1 + interest;
  const claimDiscount = growth ** -yearlySchedule(Float64Array.of(1), books.timing).times[0];
  const years = Array.from(books.premiums, (premium, year): Account => {
    const rise = (name: Balance): number[] => [(books[name]?.[year + 1] ?? 0) / growth, -(books[name]?.[year] ?? 0)];
    const fall = (name: Balance): number[] => rise(name).map((term) => -term);
    const incurred = [premium, ...rise("due"), ...fall("advance")];
    return {
      incurredPremium: netOf(incurred),
      earnedPremium: netOf([...incurred, ...fall("unearned")]),
      incurredClaims: netOf([books.claims[year] * claimDiscount, ...rise("claim_reserve")]),
      reserveIncrease: netOf(rise("active_life_reserve")),
      incurredExpenses: netOf([books.expenses?.[year] ?? 0, ...fall("deferred_costs")]),
    };
  });
  const present = (line: keyof Account): number => netOf(years.map((account, year) => account[line] * growth ** -year));
  const total = {
    incurredPremium: present("incurredPremium"),
    earnedPremium: present("earnedPremium"),
    incurredClaims: present("incurredClaims"),
    reserveIncrease: present("reserveIncrease"),
    incurredExpenses: present("incurredExpenses"),
  };
  return { years, total };
}

function yearsWhere({ years }: Statement, holds: (account: Account) => boolean): string | undefined {
  const found = years.flatMap((account, year) => (holds(account) ? [year + 1] : []));
  if (found.length <= 1) return found.length === 1 ? `year ${found[0]}` : undefined;
  const named = found.slice(0, Math.min(found.length - 1, 5));
  return `years ${named.join(", ")} and ${found.length > 6 ? `${found.length - 5} more` : found.at(-1)}`;
}

function caveatsOn(adjusted: Statement, unadjusted: Statement): Caveat[] {
  const caveat = (where: string | undefined, say: (years: string) => string): Caveat[] =>
    where ? [{ code: "no-premium", message: say(where), subject: "premiums" }] : [];
  const unearning = yearsWhere(adjusted, ({ earnedPremium }) => earnedPremium === 0);
  return [
    ...caveat(
      unearning ?? yearsWhere(unadjusted, ({ earnedPremium }) => earnedPremium === 0),
      (years) =>
        `no premium is earned in ${years}, so a loss ratio is missing there; the block's ratios count every year`,
    ),
    ...caveat(
      yearsWhere(adjusted, ({ earnedPremium }) => earnedPremium < 0),
      (years) =>
        `the earned premium is negative in ${years}, so the ratios there mean little; check it and its balances`,
    ),
    ...caveat(
      yearsWhere(adjusted, (account) => account.earnedPremium !== 0 && expenseRatio(account) === null),
      (years) =>
        `no premium is incurred in ${years}, so the expenses there have no ratio; the block's ratios count them`,
    ),
  ];
}

export function experienceOf(books: Books): Experience {
  checkLengths(books);
  spendSteps(200 * books.premiums.length);
  spendBytes(400 * books.premiums.length);
  const [adjusted, unadjusted] = [statementAt(books, books.interest), statementAt(books, 0)];
  if (adjusted.total.earnedPremium === 0) {
    const message =
      "no premium is earned over these years, so there is no loss ratio: check `premiums` and its balances";
    throw new DomainError("does-not-exist", message, "premiums");
  }
  return { adjusted, unadjusted, caveats: caveatsOn(adjusted, unadjusted) };
}

// A ratio is null where there is no premium below its line.

export function lossRatio({ incurredClaims, reserveIncrease, earnedPremium }: Account): number | null {
  return earnedPremium === 0 ? null : (incurredClaims + reserveIncrease) / earnedPremium;
}

/** No expenses are 0% of any premium, so a year that only earns an earlier premium keeps its combined ratio. */
export function expenseRatio({ incurredExpenses, incurredPremium, earnedPremium }: Account): number | null {
  if (incurredPremium !== 0) return incurredExpenses / incurredPremium;
  return incurredExpenses === 0 && earnedPremium !== 0 ? 0 : null;
}

export function combinedRatio(account: Account): number | null {
  const [losses, expenses] = [lossRatio(account), expenseRatio(account)];
  return losses === null || expenses === null ? null : losses + expenses;
}

export function profitMargin(account: Account): number | null {
  const combined = combinedRatio(account);
  return combined === null ? null : 1 - combined;
}
