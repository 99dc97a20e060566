import { spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { type Ages, agesFromLags, type LagAges } from "./ages.ts";
import { isDayFirst, type Label, lastMonthOf, periodLabel, readPeriods } from "./calendar.ts";
import { badLabel, type Entries, type TriangleOptions, wrongPeriod } from "./entries.ts";
import { commonStep, greatest, isMostlyEven } from "./lags.ts";
import { calendarOrigins, type Origins, originSpacing, originsOffCalendar, originsOnCalendar } from "./origins.ts";

export interface Axes {
  readonly origins: Origins;
  readonly ages: Ages;
}

const STEPS_PER_LABEL = 40;

/** Axes whose ages are lags, with all that they were read from. */
interface LagAxes {
  readonly down: readonly Label[];
  readonly across: readonly Label[];
  readonly isWide: boolean;
  readonly options: TriangleOptions;
  readonly origins: Origins;
  readonly ages: LagAges;
}

/** The triangles of one file mostly share their labels, which take longer to read than their amounts. */
let latest: LagAxes | undefined;

function areSame(first: readonly Label[], second: readonly Label[]): boolean {
  return first.length === second.length && first.every((label, index) => label === second[index]);
}

function suits({ down, across, isWide, options: known }: LagAxes, entries: Entries, options: TriangleOptions): boolean {
  return (
    isWide === entries.isWide &&
    known.incremental === options.incremental &&
    known.periodsPerYear === options.periodsPerYear &&
    known.dayFirst === options.dayFirst &&
    areSame(down, entries.origins.labels) &&
    areSame(across, entries.developments.labels)
  );
}

function forEntries({ origins, ages: { ofLabel, name, areCounts } }: LagAxes, { developments }: Entries): Axes {
  return { origins, ages: { ofEntry: (entry) => ofLabel[developments.ofEntry[entry]], name, areCounts } };
}

function byLags(entries: Entries, options: TriangleOptions, origins: Origins): Axes {
  const ages = agesFromLags(entries, options.periodsPerYear, options.incremental);
  const [down, across] = [entries.origins.labels, entries.developments.labels];
  latest = { down, across, isWide: entries.isWide, options, origins, ages };
  return forEntries(latest, entries);
}

/** Reads the labels: which origin and which age each entry belongs to. */
export function readAxes(entries: Entries, options: TriangleOptions, caveats: Caveat[]): Axes {
  spendSteps(STEPS_PER_LABEL * (entries.origins.labels.length + entries.developments.labels.length));
  return latest && suits(latest, entries, options)
    ? forEntries(latest, entries)
    : readLabels(entries, options, caveats);
}

function readLabels(entries: Entries, options: TriangleOptions, caveats: Caveat[]): Axes {
  const { origins: down, developments: across, source } = entries;
  const { incremental, periodsPerYear } = options;
  const period = 12 / periodsPerYear;
  const dayFirst =
    options.dayFirst ?? isDayFirst(down.labels.concat(across.labels), !incremental || entries.isWide, source);
  const starts = calendarOrigins(down, readPeriods(down.labels, dayFirst));
  const readings = readPeriods(across.labels, dayFirst);
  const dates = readings.filter((reading) => reading !== undefined);
  const byCalendar = dates.length > readings.length / 2;
  if (byCalendar && dates.length < readings.length) {
    throw badLabel(across, readings.indexOf(undefined), "is not a calendar period like the others");
  }

  if (!starts) {
    if (!byCalendar) return byLags(entries, options, originsOffCalendar(down));
    const advice = entries.isWide ? "; origins go down the first column and ages across" : "";
    throw badLabel(
      down,
      0,
      `is not a year, quarter, month or date, as an origin must be when development is by the calendar${advice}`,
    );
  }

  const spacing = originSpacing(starts);
  const areFiner = spacing % period !== 0 || spacing === 0;
  // Amounts paid can be added up into longer periods; balances cannot, nor can lags that count from a shorter period.
  if (areFiner && !(incremental && (byCalendar || spacing === 0))) {
    if (spacing > 0) throw wrongPeriod(source, "origins are", spacing, periodsPerYear);
    throw new DomainError(
      "bad-data",
      `${source}: the origins are dates on all sorts of days; if each row is a payment, pass \`incremental: true\``,
    );
  }
  const origins = originsOnCalendar(down, starts, areFiner ? period : undefined);
  if (!byCalendar) return byLags(entries, options, origins);

  const longest = greatest(dates.map(({ months }) => months));
  if (longest > period) throw wrongPeriod(source, "development periods are", longest, periodsPerYear);
  const ends = dates.map(lastMonthOf);
  const step = commonStep(ends);
  if (!areFiner && step % period === 0) {
    if (step > period && (!incremental || step === 12))
      throw wrongPeriod(source, "development periods are", step, periodsPerYear);
    return { origins, ages: agesAtValuations(entries, origins, ends, period, starts[0].day !== undefined) };
  }
  if (!incremental) {
    if (isMostlyEven(ends, step)) throw wrongPeriod(source, "development periods are", step, periodsPerYear);
    const odd = ends.findIndex((end) => (end - ends[0]) % period !== 0);
    throw badLabel(across, odd, `is not a whole number of periods from the valuation at ${across.labels[0]}`);
  }
  if (areFiner && periodsPerYear === 1 && starts[0].day === undefined)
    caveats.push(gatheredIntoYears(source, starts[0].months));
  const last = greatest(ends);
  // Origins dated 1 April are financial years if the payments stop in March; else they are accidents in a calendar year.
  const arePeriods =
    starts[0].months > 1 || ((starts[0].day ?? 1) === 1 && (last + 1 - starts[0].month) % period === 0);
  const gathered = arePeriods ? origins : originsOnCalendar(down, starts, period);
  if ((last + 1 - (gathered.months ?? [])[0]) % period !== 0) caveats.push(incompletePeriod(source, last));
  return { origins: gathered, ages: agesOfPayments(entries, gathered, ends, period) };
}

function startOf({ origins }: Entries, { months = [], ofLabel }: Origins, entry: number): number {
  return months[ofLabel[origins.ofEntry[entry]]];
}

/** For valuations a whole number of periods apart, which need not be at the calendar's year or quarter ends. */
function agesAtValuations(
  entries: Entries,
  origins: Origins,
  ends: readonly number[],
  period: number,
  fromDates: boolean,
): Ages {
  const elapsed = (entry: number): number =>
    ends[entries.developments.ofEntry[entry]] - startOf(entries, origins, entry);
  // An origin may be named by its last day, and be first valued before that.
  const earliest = fromDates ? 1 - period : 0;
  let first = Number.POSITIVE_INFINITY;
  for (let entry = 0; entry < entries.amounts.length; entry++) {
    if (elapsed(entry) >= earliest) first = Math.min(first, elapsed(entry));
  }
  return {
    ofEntry: (entry) => (elapsed(entry) < earliest ? -1 : (elapsed(entry) - first) / period),
    name: (origin, age) => `in ${periodLabel((origins.months ?? [])[origin] + first + age * period, period)}`,
    areCounts: false,
  };
}

/** For payments on any date, which are gathered into periods that start with their origins. */
function agesOfPayments(entries: Entries, origins: Origins, ends: readonly number[], period: number): Ages {
  return {
    ofEntry: (entry) =>
      Math.floor((ends[entries.developments.ofEntry[entry]] - startOf(entries, origins, entry)) / period),
    name: (origin, age) => `in ${periodLabel((origins.months ?? [])[origin] + age * period, period)}`,
    areCounts: false,
  };
}

function gatheredIntoYears(source: string, months: number): Caveat {
  return {
    code: "periods-gathered",
    message: `the origins in ${source} were added up into years; to keep them apart, pass \`periods_per_year: ${12 / months}\``,
  };
}

function incompletePeriod(source: string, lastMonth: number): Caveat {
  return {
    code: "incomplete-period",
    message:
      `the last payment in ${source} is in ${periodLabel(lastMonth, 1)}, before the end of its period, which is taken as ` +
      "complete; if the data stops there, the reserve is too low: use a larger `periods_per_year`",
  };
}
