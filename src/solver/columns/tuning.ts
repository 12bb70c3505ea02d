/**
 * The knobs of the default method: one set for every day and rule set. Costs are shares of a typical duty's.
 * `npm run bench -- solver` shows what a change does.
 */
export const tuning = {
  /** For each row in a round of pricing: the steps that go to filling tables, and to walking. */
  tableSteps: 60,
  walkSteps: 80,
  /** The nearest places to which pricing lets a driver travel. */
  reach: 10,
  /** The share of a new duty's gain that comes off its duals for the rest of the round. */
  lowering: 0.3,
  /** A duty whose reduced cost is below this is worth remembering. */
  nearlyUseful: 0.03,

  /** The master's penalty; and while its duals are to be steady, as a share of a typical task's cost. */
  penalty: 0.04,
  steadyPenalty: 0.1,
  /** Between sweeps, the master visits only columns whose reduced cost is below this. */
  promising: 0.005,
  poolPerRow: 7,
  /** How far multipliers move each pass: usually, while they are to be steady, and in a dive. */
  step: 0.3,
  steadyStep: 0.04,
  diveStep: 0.8,
  /** The most of their speed that steady multipliers keep from round to round. */
  momentum: 0.9,

  /** The share of the remaining duties that a dive fixes at each step, and of rows that it links for each. */
  fixShare: 0.02,
  /** Steps get cheaper as the part shrinks: all that are left cost about this times the last one, over the share. */
  haste: 0.23,
  linksPerFix: 2.5,
  roundsPerStep: 3,
  /** A column or link this near whole is fixed however many have been already. */
  wholeColumn: 0.9,
  wholeLink: 0.97,
  weakestLink: 0.3,
  /** The most by which chance favours one column or link over another. */
  noise: 0.1,
  /** A step that raises the relaxation by more than this earns more rounds. */
  jump: 0.1,
  /** Annealing raises the reward for a favoured pair from the first of these to the second, in so many steps. */
  leaning: [0.003, 0.025],
  annealingSteps: 110,

  /** Rounds of pricing before a tree search, and then rounds that gather duties for it under shaken duals. */
  treeRounds: 10,
  harvestRounds: 3,
  harvestShake: 0.012,
  harvestSlack: 0.15,
  /** A tree's effort, as a multiple of its pricing's. */
  treePatience: 3,

  /** The least and the most chance that a link which the relaxation wholly agrees with is kept. */
  linkStrength: [0.7, 1.05],
  /** Vain jobs in a row, after which the search sets out on an excursion. */
  stagnation: 15,
  /** For this many jobs, present duties then count as up to `push` dearer. */
  excursion: 6,
  push: 0.06,
  /** The chance that an excursion sets out from the best schedule, not from where the last one settled. */
  homing: 0.5,
  /** The chance that it sets out with a leap: a dive whose result is taken whatever it costs. */
  leap: 0.55,
  /** A schedule is given up for a new one when it has gone without a gain for this share of its life. */
  barren: 0.4,
  /** What the approach that gains fastest adds to its claim. */
  reward: 6,
  /** Each approach's claim on the effort while none gains. */
  claims: { DIVE: 0.15, TREE: 0.25, LINKED_TREE: 1 },
  /** An approach's largest part grows when a job gets through, and shrinks when not. */
  growth: 1.04,
  shrinkage: { DIVE: 0.98, TREE: 0.85, LINKED_TREE: 0.85 },
  /** Its smallest part is this many times smaller. */
  partRange: 2.5,
  /** The share of a part that is chosen for its ties to the rest, on average. */
  relatedShare: 0.45,
  /** Added to each duty's reduced cost when drawing, so that none is out of reach. */
  evenChance: 0.01,
  /** The share of parts solved with their number of duties fixed, which tightens the relaxation. */
  countedShare: 0.15,
} as const;
