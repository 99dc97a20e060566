import { Random } from "../../numerics/random.ts";

/** The figures with these inputs new and the rest old; undefined where that mix cannot be evaluated. */
export type Trial = (switched: readonly string[]) => Promise<readonly number[] | undefined>;

export interface Shares {
  /** Inputs that can only change together stand in one group. */
  readonly groups: readonly (readonly string[])[];
  /** For each group, its effect on each figure. */
  readonly effects: readonly (readonly number[])[];
  readonly isSampled: boolean;
}

const MOST_EXACT = 10;
const SAMPLED_TRIALS = 1024;

/** A set of groups, by their indexes, that cannot be evaluated. */
class DeadEnd {
  readonly members: readonly number[];

  constructor(members: readonly number[]) {
    this.members = members;
  }
}

type Game = (members: readonly number[]) => Promise<readonly number[]>;

function addStep(effects: number[], weight: number, before: readonly number[], after: readonly number[]): void {
  for (const [figure, reached] of after.entries())
    effects[figure] = (effects[figure] ?? 0) + weight * (reached - before[figure]);
}

/** Shapley (1953): each player's mean step over all the orders in which the players could move. */
async function exactShares(count: number, game: Game): Promise<number[][]> {
  const players = Array.from({ length: count }, (_, player) => player);
  const membersOf = (set: number): number[] => players.filter((player) => set & (1 << player));
  const outcomes: (readonly number[])[] = [];
  for (let set = 0; set < 1 << count; set++) outcomes.push(await game(membersOf(set)));
  const weights = [1 / count];
  for (let size = 1; size < count; size++) weights.push((weights[size - 1] * size) / (count - size));
  return players.map((player) => {
    const effects: number[] = [];
    for (const [set, before] of outcomes.entries()) {
      if (!(set & (1 << player)))
        addStep(effects, weights[membersOf(set).length], before, outcomes[set | (1 << player)]);
    }
    return effects;
  });
}

/** Each order is taken forwards and backwards, which makes the shares exact where inputs interact only in pairs. */
async function sampledShares(count: number, game: Game): Promise<number[][]> {
  const pairs = Math.max(4, Math.round(SAMPLED_TRIALS / (2 * count)));
  const random = new Random(1);
  const effects = Array.from({ length: count }, (): number[] => []);
  for (let pair = 0; pair < pairs; pair++) {
    const ranks = random.fillUniform(new Float64Array(count));
    const shuffled = effects.map((_, player) => player).sort((a, b) => ranks[a] - ranks[b]);
    for (const order of [shuffled, shuffled.toReversed()]) {
      let before = await game([]);
      for (const [moved, player] of order.entries()) {
        const after = await game(order.slice(0, moved + 1));
        addStep(effects[player], 1 / (2 * pairs), before, after);
        before = after;
      }
    }
  }
  return effects;
}

/** Two groups behind a dead end: one without which it can be evaluated, and one with which it can. */
async function culprits(
  dead: readonly number[],
  count: number,
  works: (members: readonly number[]) => Promise<boolean>,
): Promise<[number, number]> {
  let members = [...dead];
  for (const player of dead) {
    const fewer = members.filter((each) => each !== player);
    if (!(await works(fewer))) members = fewer;
  }
  const [needed] = members;
  let missing = -1;
  for (let player = 0; player < count; player++) {
    if (members.includes(player)) continue;
    if (await works([...members, player])) missing = player;
    else members.push(player);
  }
  return [needed, missing];
}

/** Shares out the move from `before`, with every input old, to `after`, with every input new. */
export async function shareOut(
  inputs: readonly string[],
  before: readonly number[],
  after: readonly number[],
  trial: Trial,
): Promise<Shares> {
  const known = new Map<string, readonly number[] | undefined>();
  const places = new Map(inputs.map((input, place) => [input, place]));
  let groups = inputs.map((input) => [input]);
  const outcomeOf = async (members: readonly number[]): Promise<readonly number[] | undefined> => {
    if (members.length === 0 || members.length === groups.length) return members.length === 0 ? before : after;
    const switched = members.flatMap((member) => groups[member]);
    const key = switched
      .map((input) => places.get(input))
      .sort()
      .join();
    if (!known.has(key)) known.set(key, await trial(switched));
    return known.get(key);
  };
  const game: Game = async (members) => {
    const outcome = await outcomeOf(members);
    if (!outcome) throw new DeadEnd(members);
    return outcome;
  };
  for (;;) {
    const isSampled = groups.length > MOST_EXACT;
    try {
      return { groups, effects: await (isSampled ? sampledShares : exactShares)(groups.length, game), isSampled };
    } catch (error) {
      if (!(error instanceof DeadEnd)) throw error;
      const pair = await culprits(
        error.members,
        groups.length,
        async (members) => (await outcomeOf(members)) !== undefined,
      );
      const [first, second] = pair.sort((a, b) => a - b);
      groups = groups
        .map((group, index) => (index === first ? [...group, ...groups[second]] : group))
        .toSpliced(second, 1);
    }
  }
}
