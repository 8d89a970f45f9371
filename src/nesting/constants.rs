//! Every figure that was found by measuring, in one place. Tolerances and the sizes of data stay with their code.

/// Which methods run, and for how long. A share is of the budget that is left at that point.
pub(super) mod schedule {
    /// Boxes are used when the parts fill this share of them. Above the second, nothing else can do much better.
    pub const LEAST_BOXINESS: f64 = 0.905;
    pub const EXACT_BOXINESS: f64 = 0.999;
    pub const BOXES_SHARE: f64 = 0.3;
    pub const ONE_PLATE_BOXES_SHARE: f64 = 0.15;
    pub const EXACT_BOXES_SHARE: f64 = 0.8;
    /// With fewer of each drawing, no plate would repeat.
    pub const LEAST_MEAN_QUANTITY_FOR_STAGES: u32 = 6;
    pub const STAGES_SHARE: f64 = 0.7;
    /// A searched sample gives the programme a fuller plate than its own methods make of odd shapes.
    pub const STAGES_BEFORE_PRODUCTION_SHARE: f64 = 0.4;
    pub const LEAST_PLATES_FOR_PRODUCTION: u32 = 4;
    /// Plates of so few parts are soon filled, so the programme pays even if they do not repeat.
    pub const FEW_PARTS_ON_A_PLATE: u32 = 25;
    pub const LEAST_MEAN_QUANTITY_FOR_PRODUCTION: u32 = 3;
    pub const PRODUCTION_SHARE: f64 = 0.9;
    /// The programme has a row for each drawing, and each row takes time to price.
    pub const MOST_DRAWINGS_FOR_PRODUCTION: u32 = 60;
    /// What swapping leaves over counts as so many plates when the time is divided.
    pub const REST_IN_PLATES: f64 = 1.0;
    pub const SWAPPING_SHARES: [f64; 2] = [0.7, 0.93];
    /// The parts that wait to be swapped cover at least this share of a plate.
    pub const LEAST_POOL: f64 = 0.25;
    pub const SWAPPING_BETWEEN_OFFERS: f64 = 0.2;
    /// For the parts that swapping leaves over. The search of the last plates together gets the rest.
    pub const REST_SHARE: f64 = 0.75;
    pub const PLATES_AT_THE_END: u32 = 2;
    pub const GREEDY_SHARE: f64 = 0.03;
    /// Holes get half as much of the time as they have of the area, if that is between these.
    pub const HOLES_SHARES: [f64; 2] = [0.01, 0.12];
    /// Of that share. Greedy layouts with the fillings get the rest.
    pub const FILLINGS_SHARE: f64 = 0.7;
    pub const MATCHER_SHARE: f64 = 0.01;
    /// Of the used stock.
    pub const LEAST_MATCHER_GAIN: f64 = 1e-3;
    /// The matcher finds exact fits that the search misses, in jobs with no more corners than this in all.
    pub const MOST_CORNERS_TO_MATCH: usize = 400;
    /// With more drawings, greedy layouts take too long for their tables when boxes serve as well.
    pub const MOST_DRAWINGS_FOR_GREEDY: u32 = 60;
}

/// The steps of either engine.
pub(super) mod run {
    /// One search takes on this many parts and plates, or any two plates.
    pub const MOST_PARTS_AT_ONCE: usize = 450;
    pub const MOST_PLATES_AT_ONCE: u32 = 12;
    pub const MOST_ROUNDS_OF_STARTS: usize = 60;
    /// Of the budget, for a first good layout of each material before any is searched.
    pub const MOST_SPENT_ON_BEGINNINGS: f64 = 0.1;
}

/// Plates that repeat.
pub(super) mod stages {
    /// Of a stage. Swapping gets the rest.
    pub const SEARCH_SHARE: f64 = 0.6;
    /// What is left for the final search, in plates.
    pub const LAST_PLATES: f64 = 2.5;
    pub const SAMPLE_PLATES: f64 = 1.35;
    /// A stage gets this much of its plates' share of the budget, as the later stages have fewer copies to gain on.
    pub const STAGE_SHARE: f64 = 0.7;
    /// A whole layout is made from the stages so far after this much of the run's budget.
    pub const PROGRESS_BETWEEN_OFFERS: f64 = 0.1;
}

/// Choosing plates, and how often to cut each.
pub(super) mod production {
    /// A plate is cut more often than the programme says if that adds no more than this share to the order's cost.
    pub const AS_GOOD: f64 = 1e-4;
    pub const TRIES_TO_REPEAT: usize = 6;
    /// Of the budget, before the first plate is settled.
    pub const FIRST_SHARE: f64 = 0.5;
    /// What is left for the other methods, in plates.
    pub const LAST_PLATES: f64 = 2.5;
    /// A whole layout is made from the mix after this much of the run's budget.
    pub const PROGRESS_BETWEEN_OFFERS: f64 = 0.1;
    /// The share of a price that is the part's usual worth.
    pub const LEAST_STEADINESS: f64 = 0.1;
    pub const MOST_STEADINESS: f64 = 0.7;
    /// A short and a long spell of each method. Those of swapping have a patience too.
    pub const BOXES_QUOTAS: [u32; 2] = [20, 150];
    pub const SWAPPING_EFFORTS: [(u32, u32); 2] = [(6, 15), (24, 50)];
    /// A plate that loses less than this share of its cost may pay at later prices.
    pub const NEARLY_PAYING: f64 = 0.02;
    pub const MOST_CARRIED_OVER: usize = 400;
    /// The chance of starting from an empty plate, and not from a chosen one.
    pub const FRESH_CHANCE: f64 = 0.5;
    pub const PLATES_PER_THREAD: usize = 2;
    pub const EVALUATIONS_PER_ROUND: u64 = 1000;
    /// Each round keeps this share of the methods' records.
    pub const MEMORY: f64 = 0.97;
    /// Of the order. Any method saves much at first, which says little of what it will save later.
    pub const MOST_SAVING_COUNTED: f64 = 0.002;
    /// Each method gets this share of the best one's time, so that its record stays true.
    pub const LEAST_RATE: f64 = 0.1;
}

/// Filling each kind of hole once.
pub(super) mod holes {
    /// A round that tries no part still counts, so that a budget of work runs out.
    pub const EVALUATIONS_PER_ROUND: u64 = 1000;
    /// A part's price is its worth to this power, as the small ones also find room between other parts.
    pub const LARGE_PART_POWER: f64 = 1.15;
}

/// Searching the large parts alone.
pub(super) mod large_first {
    /// It pays when the large ones are at most this share of the parts, and the others add at most this much plate.
    pub const MOST_LARGE_PARTS: f64 = 0.5;
    pub const NEARLY_FREE: f64 = 0.05;
    pub const SEARCH_SHARE: f64 = 0.75;
    /// After this share, the large ones lie closer, and the others are tried in their gaps once more.
    pub const TRIAL_SHARE: f64 = 0.12;

    /// The shares of the parts' worth to try leaving out, from the smallest part up.
    pub const SMALL_SHARES: [f64; 2] = [0.2, 0.1];
}

/// The detail that a run can pay for.
pub(super) mod budget {
    /// Steps of angle for each table that there is time for, and a bound on the pairs times the steps.
    pub const STEPS_PER_TABLE: f64 = 8.0;
    pub const MOST_SLOTS: f64 = 5e5;
    pub const LEAST_CORNERS: usize = 16;
    pub const MOST_COARSE_CORNERS: usize = 56;
    pub const MOST_FINE_CORNERS: usize = 260;
    /// The shares of the run that building coarse and fine tables may take.
    pub const COARSE_SHARE: f64 = 0.15;
    pub const FINE_SHARE: f64 = 0.06;
    /// The fine tables that a part needs for its neighbours in the last layout.
    pub const FINE_TABLES_PER_PART: f64 = 4.0;
    /// No search holds more parts than about this.
    pub const MOST_PARTS: u32 = 600;
}

/// Outlines and angles.
pub(super) mod shapes {
    /// The share of its nooks and holes that a part is reckoned to take from others.
    pub const NOOKS_WORTH: f64 = 0.3;
    /// The chance that a move tries an odd angle is this many times the share of its box that a part's hull leaves
    /// bare.
    pub const ASKEW_CHANCE_PER_BARE: f64 = 5.0;
    pub const LEAST_ASKEW_CHANCE: f64 = 0.05;

    /// Odd angles are tried while building tables has cost less than this share of the search's evaluations.
    pub const TABLES_SHARE: f64 = 0.3;
    /// The shares of a part's area that dropping corners may add.
    pub const FINE_ALLOWANCE: f64 = 1e-3;
    pub const COARSE_ALLOWANCE: f64 = 6e-3;
    /// Steps in a full circle to choose from. Each is a multiple of four.
    pub const STEP_COUNTS: [u32; 8] = [360, 180, 120, 72, 36, 24, 8, 4];
    /// Square edges half way round a part's box make up for this share of the box.
    pub const SQUARE_EDGES_WORTH: f64 = 0.1;
    /// The most first angles of one drawing, when its allowed angles do not fall on the common step.
    pub const MOST_FIRST_ANGLES: usize = 6;
    /// A ring with so few corners is quick as it is, so it only loses corners that cost next to nothing.
    pub const FEW_CORNERS: usize = 14;
}

/// Greedy layouts and lattices.
pub(super) mod construct {
    /// With more drawings than this, one that does not fit speaks for those of about its size.
    pub const FEW_DRAWINGS: usize = 40;
    /// Fewer parts than this make no lattice.
    pub const LEAST_FOR_LATTICE: u32 = 16;
    /// Of the budget. The drawings divide it by their area, within these numbers of climbs.
    pub const LATTICES_SHARE: f64 = 0.015;
    pub const CLIMBS: [usize; 2] = [48, 1000];
    pub const TRIES_PER_CLIMB: usize = 60;
    pub const STEPS_PER_CLIMB: usize = 120;
    /// Making one lattice is about as much work as this many evaluations of the search.
    pub const EVALUATIONS_PER_LATTICE: usize = 20;
    /// Bounds the work of trying lattices at different offsets.
    pub const MOST_POSITIONS: f64 = 1.5e6;
}

/// Parts as boxes, and clusters of them.
pub(super) mod cover {
    /// A further box must uncover this share of an area between the mean part's (power 0) and the part's own (power 1).
    pub const TOLL: f64 = 0.03;
    pub const OWN_AREA_POWER: f64 = 0.2;
    pub const MOST_BOXES: usize = 12;
    /// The share of the nooks between its boxes that a cluster is reckoned to take from others.
    pub const NOOKS_BULK: f64 = 0.3;
    /// A price is the bulk to the power of one and this, so that large parts go first.
    pub const LARGE_PART_POWER: f32 = 0.05;
    pub const MOST_EVEN_STEPS: f64 = 24.0;
    pub const MOST_TALL_EDGES: usize = 48;
    /// A shorter edge than this share of the cluster's diagonal is not worth joining.
    pub const LEAST_EDGE: f64 = 0.2;
    pub const MOST_EDGES: usize = 4;
    /// A pair of one drawing must save this share of its cost.
    pub const LEAST_SAVING: f64 = 0.01;
    /// Only outlines of few corners are searched for the edges of other drawings.
    pub const MOST_CORNERS_TO_CHAIN: usize = 16;
    pub const MOST_BOXES_OF_STOCK: usize = 200;
}

/// Clearing a patch of boxes and filling it.
pub(super) mod refill {
    pub const TRIES_FOR_A_BARE_SPOT: u32 = 6;
    /// In mean distances between pieces: how far a patch reaches at most, and how far round it pieces may go.
    pub const REACH: f32 = 2.0;
    pub const MARGIN: f32 = 0.5;
    /// Pieces that compete for a place.
    pub const MOST_CANDIDATES: u32 = 4;
    /// The chance of passing over a piece, which fades with each one that is laid.
    pub const MOST_BLINK: f32 = 0.9;
    pub const BLINK_FADE: f32 = 0.5;
    /// What the wider of the two strips that a piece leaves counts, beside the narrower.
    pub const WIDE_STRIP_WEIGHT: f32 = 0.1;
    /// Past this many separate ranges of places for one piece, further ones are passed over.
    pub const MOST_RANGES: usize = 24;
}

/// Filling plate after plate with boxes.
pub(super) mod one_by_one {
    /// Of the boxes' budget. Shortening gets the rest.
    pub const FILLING_SHARE: f64 = 0.6;

    /// Of that rest, for one plate of plain rectangles.
    pub const SKYLINE_SHARE: f64 = 0.6;
    pub const LEAST_CANDIDATES: usize = 4;
    pub const HEAT: f64 = 0.003;
    /// So many times the worse half of the candidates gives way to the better.
    pub const CULLS: f64 = 6.0;
    /// Each candidate's evaluations between two meetings.
    pub const QUOTA: u64 = 1500;
    /// A plate that is worked on at new prices starts at a heat of up to this.
    pub const MOST_HEAT_TO_ENRICH: f64 = 0.0015;
}

/// Rectangles on one plate.
pub(super) mod skyline {

    /// Lengths that differ by less than this share of the plate's width fit exactly.
    pub const EXACT: f64 = 2e-4;
    /// The work of laying all parts grows with the square of their number.
    pub const MOST_PARTS: usize = 1000;
    /// The share of a mean part's area that a step may typically lose.
    pub const HEAT: f64 = 0.02;
    pub const QUOTA: u64 = 20_000;
}

/// Ending the last plate of boxes sooner.
pub(super) mod shorten {
    /// The share of a mean piece's room that a step may typically lose, at first.
    pub const HEAT: f64 = 0.01;
    pub const STEPS_BETWEEN_PRICINGS: u32 = 32;
    pub const PRICE_RISE: f32 = 0.01;
    pub const PRICE_FALL: f32 = 0.002;
    /// A cut that is made good within this many steps was too timid.
    pub const QUICK_STEPS: u32 = 30;
    pub const LEAST_CUT: f32 = 0.0005;
    pub const LARGEST_CUT: f32 = 0.2;
    pub const QUOTA: u64 = 20_000;
    pub const MOST_PATCHES: usize = 2;
}

/// The threads of the overlap search.
pub(super) mod team {
    /// A heat takes this many evaluations for each worker and pair of parts.
    pub const HEAT_EVALUATIONS: f64 = 1e3;
    pub const MOST_ROUNDS: u32 = 4;
    /// With fewer, a worker ends too few attempts to be of use.
    pub const LEAST_EVALUATIONS_PER_WORKER: f64 = 3e7;

    pub const HEATS_SHARE: f64 = 0.5;
    /// Each worker's evaluations between two meetings: a few milliseconds.
    pub const QUOTA: u64 = 30_000;
    pub const COMPRESS_SHARE: f64 = 0.15;
}

/// Shortening by the overlap search.
pub(super) mod worker {
    /// Steps are fractions of the length, but on a long coil of no more than this many widths.
    pub const LONGEST_IN_WIDTHS: f64 = 6.0;
    /// The rounds without less overlap that count as a strike against an attempt, while exploring and while
    /// compressing.
    pub const EXPLORING_PATIENCE: u32 = 400;
    pub const COMPRESSING_PATIENCE: u32 = 50;
    pub const FIRST_STEP: f64 = 0.004;
    pub const LARGEST_STEP: f64 = 0.03;
    /// An attempt that succeeds within this many rounds was too timid.
    pub const QUICK_ROUNDS: u32 = 60;
    /// A stuck attempt is let out until it is this share as much shorter than the best, down to `LEAST_SHORTFALL`.
    pub const LET_OUT: f64 = 0.4;
    pub const LEAST_SHORTFALL: f64 = 0.001;
    /// After that comes a step between these, as often from the best layout as from the stuck one.
    pub const FRESH_STEPS: [f64; 2] = [0.002, 0.02];
    pub const SWAP_CHANCE: f64 = 0.3;
    /// While compressing, the first step, and the least one at the start and at the end.
    pub const FIRST_FINE_STEP: f64 = 0.002;
    pub const LEAST_FINE_STEPS: [f64; 2] = [5e-4, 2.5e-5];
    /// Below this step, squeezing has nothing left to gain.
    pub const LEAST_SQUEEZE: f64 = 5e-5;
}

/// Pulling parts apart.
pub(super) mod separator {
    /// Any overlap costs as if it were deeper by this share of a typical part's size, so few deep ones beat many
    /// slight.
    pub const TOLL: f64 = 0.03;
    /// A part's stiffness is its area to this power, so that large parts push small ones aside.
    pub const STIFFNESS_POWER: f64 = 0.35;
    /// Moving all parts at once is tried whenever the loss has fallen to this share of what it was at the last try.
    pub const RELAX_AT: f32 = 0.8;
    /// The gap that moving all parts at once aims for, as a share of a typical part's size.
    pub const RELAX_GAP: f64 = 2e-4;
    /// A loss above this share of the least one is no progress.
    pub const PROGRESS: f32 = 0.98;
    /// Each round, the weight of an overlapping pair grows by the first factor, and the worst pair's by the second.
    pub const GROWTH: [f32; 2] = [1.12, 1.67];
    pub const DECAY: f32 = 0.93;
    pub const MOST_FINALISTS: usize = 8;
    pub const DESCENT_STEPS: u32 = 6;
    /// A descent is given up when its model cannot hope for less than this many times the best cost so far.
    pub const HOPELESS: f32 = 2.5;
    /// While staying costs less than this many times what a jump has lately, looking round seldom pays.
    pub const SETTLED: f32 = 1.2;
    pub const REMEMBERED_STEPS: usize = 6;
    pub const MOST_ITERATIONS: usize = 200;
    /// It gives up when this many iterations lower the energy by less than `LEAST_GAIN`.
    pub const WINDOW: usize = 10;
    pub const LEAST_GAIN: f64 = 0.1;
}

/// Swapping waiting parts onto full plates.
pub(super) mod swapping {
    /// Each swapper's evaluations between two meetings, and what a meeting counts for.
    pub const QUOTA: u64 = 20_000;
    pub const EVALUATIONS_PER_MEETING: u64 = 200;
    /// The share of a plate's bare area that an attempt may lose at first. From this share of the time on it loses
    /// none.
    pub const HEAT: f64 = 0.05;
    pub const COLD_FROM: f64 = 0.9;
    /// A swapper is offered no more of one drawing at a time.
    pub const MOST_OF_A_DRAWING: u32 = 8;
    /// A plate's first promise weighs as much as this many evaluations, and each meeting keeps this share of its
    /// record.
    pub const EVALUATIONS_OF_HOPE: f64 = 2e5;
    pub const MEMORY: f64 = 0.99;
    pub const PATIENCE: u32 = 8;
    pub const QUOTAS_FOR_A_HOLE: u32 = 16;
    pub const LEAST_BARE: f64 = 0.002;
    /// An attempt reckons with a share of the bare area between these. A replacement may stick out by so many times
    /// that.
    pub const ROOM: [f64; 2] = [0.05, 0.45];
    pub const EXCESS_IN_ROOMS: f64 = 1.5;
    pub const BATCHES_FOR_A_NEWCOMER: u32 = 60;
}

/// The matcher.
pub(super) mod features {
    /// Trying one match is about as much work as this many evaluations of the search.
    pub const EVALUATIONS_PER_MATCH: u64 = 40;
    /// A target that takes nothing rules out those within this share of the smallest part's size. Curves have many.
    pub const RULED_OUT_RADIUS: f64 = 0.15;
    /// Of each outline, only so many of the longest edges are tried.
    pub const MOST_EDGES: usize = 14;
    /// Edges shorter than this share of the longest are passed over.
    pub const TINY_EDGE: f64 = 0.04;
    pub const MOST_ORIENTATIONS: usize = 24;
    /// The lines by which a shadow's area is measured.
    pub const SCAN_LINES: usize = 8;
}

/// Making a layout look deliberate.
pub(super) mod tidy {
    use std::time::Duration;

    /// Of the budget, but no more than these seconds of one core.
    pub const SHARE: f64 = 0.025;
    pub const MOST_PROCESSOR_SECS: f64 = 1.5;
    pub const AFTER_A_STOP: Duration = Duration::from_millis(20);
    /// A part from the last plate is tried on an earlier one when it needs less than this share of its bare area.
    pub const LARGEST_NEWCOMER: f64 = 0.3;
    /// Shares of a plate. On fuller ones, parts only slide.
    pub const LEAST_BARE_TO_HOP: f64 = 0.1;
    pub const LEAST_BARE_TO_LAY_AFRESH: f64 = 0.12;
    /// A plate is laid afresh several times, until about so many parts have been laid.
    pub const PARTS_LAID_AFRESH: usize = 300;
    pub const MOST_TRIES_AFRESH: usize = 24;
    pub const LEANS: [f64; 3] = [0.5, 1.0, -1.2];
    /// Remnants and lengths that differ by less than this share of the plate count as equal.
    pub const LEAST_NOTICED: f64 = 0.01;
    /// Parts slide in each pass, and in every other one they may hop to the leftmost free place.
    pub const PASSES: usize = 5;
    pub const UPWARD_WEIGHT: f64 = 0.3;
    pub const LEAST_HOP: f64 = 0.25;
    pub const MOST_SLIDES: usize = 12;
    pub const MOST_NUDGES: usize = 16;
    pub const OVERSHOOT: f64 = 1.2;
}
