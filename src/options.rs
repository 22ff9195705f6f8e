//! Every tuning constant, with its default and its reason. None changes an answer.
//!
//! `--tune NAME=VALUE` sets one for a run, and the tests set them to reach, on small frameworks, what only large ones
//! need. *Work* is in the meter's units, of about a nanosecond. A graph's *size* is its nodes and attacks together.
//!
//! Sizes that a type or an array depends on, limits on recursion, the price of each step, and what a framework works out once
//! for all its runs stand at their place in the code.

use crate::error::{Error, Result, quote};

/// The two complete searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Backtracking on bit sets.
    Dense,
    /// Conflict-driven, with learned clauses.
    Cdcl,
}

impl Engine {
    pub const NAMES: [(&str, Self); 2] = [("cdcl", Self::Cdcl), ("dense", Self::Dense)];
}

fn parse<T: std::str::FromStr>(option: &mut T, name: &str, value: &str) -> Result<()> {
    let misfit = |_| Error::new(format!("{} is no value for {name}", quote(value.as_bytes())));
    value.parse().map(|value| *option = value).map_err(misfit)
}

macro_rules! options {
    ($($(#[$reason:meta])* $name:ident: $kind:ty = $default:expr,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub struct Options {
            /// The one search that may run, where a track allows no portfolio.
            pub search: Option<Engine>,
            $($(#[$reason])* pub $name: $kind,)*
        }

        impl Options {
            pub const DEFAULT: Self = Self { search: None, $($name: $default,)* };

            pub fn allows(&self, engine: Engine) -> bool {
                self.search.is_none_or(|only| only == engine)
            }

            pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
                match name {
                    $(stringify!($name) => parse(&mut self.$name, name, value),)*
                    _ => Err(Error::new(format!("there is no option {}", quote(name.as_bytes())))),
                }
            }
        }
    };
}

options! {
    // The meter.
    /// The work between two pauses. A shorter slice costs each member its cache.
    slice: u64 = 100_000,
    /// The program gives up after so much work, which unlike a timeout repeats exactly.
    work_limit: u64 = u64::MAX,
    /// An extension waits in the output buffer for about so much work at most.
    flush_interval: u64 = 10_000_000,
    /// To explain an answer, the search for any extension may take this long, or as long as the answer did.
    explaining_effort: u64 = 50_000_000,

    /// The widest vectors: 512 for AVX-512, 256 for AVX2, or 0. A run's path does not depend on it.
    vector_bits: u32 = 512,

    // The portfolio. Each member has a percentage of its usual share. With 0 it runs only when no other is left.
    /// The dense search.
    dense: u32 = 100,
    /// The CDCL search.
    cdcl: u32 = 100,
    /// The bit-parallel local search.
    bit_parallel: u32 = 100,
    /// The layers.
    layers: u32 = 100,
    /// Backjumping down the tree of SCCs.
    backjumping: u32 = 100,
    /// The counting search.
    counting: u32 = 100,
    /// The decision diagrams.
    symbolic: u32 = 100,
    /// Any preferred extension for DS-PR.
    any_preferred: u32 = 100,
    /// Any stable extension for CF2 and STG2.
    any_stable: u32 = 100,
    /// A query for each argument, under EC and ES.
    queries: u32 = 100,
    /// Evidence divides a share by at most so much, so that no member starves.
    most_penalty: f64 = 64.0,
    /// For a member that has stalled, that grows with the root of a run that is longer than this.
    penalty_grows_from: f64 = 1e7,
    /// A share falls with the root of the work that a member expects beyond this. `--timeout` takes its place.
    horizon: f64 = 1e10,
    /// Or beyond so many times the work so far, since a run that has been long may well go on.
    horizon_growth: f64 = 4.0,
    /// An estimate counts while the part that is done grows so many times, as the member's work grows eightfold.
    least_progress: f64 = 1.25,
    /// The other members together then get this fraction of it, in case one of them is much faster.
    rivals_fraction: f64 = 0.15,
    /// Or this one on rules and encodings, where the CDCL search often is.
    sparse_rivals_fraction: f64 = 0.6,
    /// A member with so many results goes on alone, which bounds the memory for telling repeats.
    decisive_results: usize = 128,

    // The features of a graph.
    /// Up to so many nodes, any search is through at once, and a row of bits is one vector.
    sparse_from: usize = 256,
    /// With fewer attacks for each node, rows of bits are mostly wasted.
    sparse_degree: f64 = 3.5,
    /// Beyond so many nodes, the dense search needs a full matrix to lead.
    loose_from: usize = 512,
    /// With at most so many attacks for each node, a set with faults tends to lie near an extension.
    loose_degree: f64 = 8.0,
    /// A node there that attacks, or is attacked by, over one in so many of the others is the mark of an encoding.
    hub_share: usize = 8,
    /// With an attack for so many bits of the matrix, a row is read as fast as a list.
    dense_fill: u64 = 60,

    // Reduction and decomposition.
    /// Whether to settle labels and take graphs apart before searching.
    reduce: bool = true,
    /// Inherited attacks may make a graph so many times larger. Relays take over after that.
    support_growth: usize = 8,
    /// A bipolar contrary attacks directly if it has at most so many rules, or assumptions.
    direct_contrary: usize = 4,
    /// A smaller graph is searched whole, and gets no local search or other short cut.
    small_graph: usize = 64,
    /// Layers pay sooner when counting, as they multiply rather than repeat.
    small_counted_graph: usize = 24,
    /// Past this depth of nested layers, a graph is searched whole.
    layers_depth: u32 = 40,
    /// With more levels of SCCs, a cut halves them. With fewer it takes off the top one, and the rest falls apart.
    layers_levels: u32 = 12,
    /// With more of a graph's nodes in one SCC, a cut gains little.
    lopsided_percent: usize = 66,
    /// Backjumping needs a graph of so many times its largest SCC.
    least_blocks: usize = 3,
    /// Under ID, an upper layer goes first if the graph is so many times its size, as it then says much for little.
    small_layer: u64 = 8,
    /// Layers stand still once so many labellings of the upper one have led to nothing.
    layers_patience: f64 = 4.0,
    /// Backjumping stands still after so many dead ends without a new block, and then with the root of their number.
    backjumping_patience: f64 = 64.0,
    /// From this size on, layers cost so much to copy that backjumping goes ahead of them.
    backjumping_from: u64 = 19_200,
    /// How many labels of one component a product remembers. With more, it searches on every round.
    product_memory: usize = 1 << 22,
    /// Under CF2 and STG2, so many of the latest choices keep their search, which takes kilobytes.
    live_choices: usize = 64,

    // Both complete searches.
    /// The words for remembering the maximal sets of a listing. Past that, a second search checks each.
    listing_memory: usize = 1 << 20,

    // The dense search.
    /// Finding which nodes imply which may read so many rows for each node.
    implication_effort: u32 = 32,
    /// It learns nothing from round to round of a loop, so it stands still once that has added so many clauses.
    loop_patience: usize = 32,
    /// It looks for nodes that conflict with every defender of another where at least this share of them should.
    drop_chance: f32 = 0.08,
    /// It does not where it has had a result for every so many choices.
    fertile_choices: u64 = 32,
    /// A subtree's size doubles with so many more blank nodes.
    doubling_nodes: f32 = 14.0,
    /// A subtree of so many choices shows that the tree is large, and where its sizes lie.
    gauged_subtree: u64 = 500,
    /// On a subtree of fewer choices, the lanes are through before they have filled, and an estimate gains nothing.
    small_subtree: f32 = 800.0,
    /// The largest subtree for the lanes. A smaller one leaves more of the graph out, but more lanes idle.
    lane_subtree: f32 = 25_000.0,
    /// With more blank attackers for each node in such a subtree, a round takes longer than plain transitions would.
    lane_degree: f32 = 30.0,
    /// Setting a subtree up takes as long as so many rounds.
    lane_set_up: u64 = 12,
    /// This percentage of the work may go to subtrees that the lanes cannot refute.
    lane_waste: u64 = 15,
    /// Idle lanes get new work once they would add this percentage to the busy ones.
    idle_lanes: u32 = 10,
    /// They take it from the busy lanes at the best of so many distances.
    lane_distances: u32 = 16,
    /// An estimate pays above so many choices for each attack that is left, and stands for as many.
    estimate_price: f32 = 0.5,
    /// Where sizes are erratic, that misleads. So all estimates together may read only so many rows for each choice.
    estimate_effort: u64 = 6,
    /// In an estimate: the doublings that all blank nodes are worth together.
    blank_weight: f32 = 8.0,
    /// The halvings that a node with no defender would be worth.
    node_weight: f32 = 0.4,
    /// That worth halves so often, up to the mean number of defenders.
    weight_decay: f32 = 4.3,
    /// So much of it is lost when the node is attacked.
    cover_weight: f32 = 0.5,
    /// Deep in a subtree, a node's cost is the sum of its defenders' sizes, divided by this power of their number.
    thinning: f32 = 0.85,

    // The CDCL search.
    /// The conflicts of the first interval in the stable mode, which finds sets. Every other thread swaps the modes.
    long_interval: u64 = 2000,
    /// Likewise in the focused mode, which refutes.
    short_interval: u64 = 1000,
    /// The unit of the Luby sequence between the stable mode's restarts.
    luby_unit: u64 = 250,
    /// The fewest conflicts between two restarts in the focused mode.
    restart_interval: u64 = 10,
    /// It restarts once new clauses have so many times the usual LBD.
    restart_margin: f32 = 1.1,
    /// The conflicts before the saved phases are first replaced. Each interval is longer by as many.
    rephase_interval: u64 = 400,
    /// Whether phase saving rests in every third period. Where sets are rare and far apart, it keeps a search near its failures.
    forced_phases: bool = true,
    /// The walk on the clauses gets this percentage of the search's work, divided by the clauses that the last one left false.
    walk: u64 = 12,
    /// More false clauses than this lower its effort no further.
    walk_clauses_left: usize = 16,
    /// It takes so much for each word of the formula to set up.
    walk_set_up: u64 = 10,
    /// Of its activity, a variable keeps so much at each conflict.
    decay: f32 = 0.98,
    /// Activities are scaled down at this value, before they overflow.
    activity_ceiling: f32 = 1e30,
    /// In a defence among rules, a variable gets the value that implies so many more literals than the other.
    leaning: usize = 4,
    /// The conflicts before the learned clauses are first reduced.
    reduce_interval: u64 = 350,
    /// Learned clauses of at most this LBD stay for good.
    kept_lbd: u16 = 2,
    /// Up to this LBD, a use protects a clause from two reductions.
    favoured_lbd: u16 = 6,
    /// Of the clauses that nothing protects, a reduction keeps this percentage.
    kept_percent: usize = 25,
    /// A backjump over more levels undoes only one, as the rest would mostly be redone.
    longest_jump: u32 = 16,
    /// A learned unit undoes at most so many literals.
    longest_redo: usize = 2000,
    /// A learned clause that rests on more assumed literals holds for its scope alone, which keeps it short.
    named_assumptions: usize = 16,
    /// From this length on, the literals of a goal are tried one at a time.
    long_goal: usize = 200,
    /// So many variables around such a literal are decided next.
    goal_surroundings: usize = 48,
    /// From so many rules on, of which one must apply, they get no variables.
    many_terms: usize = 16,
    /// They get them after so many violations for each.
    term_violations: u64 = 10,
    /// Or after so many in all, since each violation takes a pass over the terms.
    most_violations: u64 = 1000,
    /// Threads share the learned clauses of at most this LBD.
    shared_lbd: u16 = 6,
    /// They trade them after so many conflicts.
    import_interval: u64 = 200,
    /// A thread that has fallen so many words behind gets no more.
    inbox_size: usize = 1 << 20,

    // Simplification.
    /// The clauses are shortened at once where over this percentage of the variables needs no search.
    settled_percent: usize = 5,
    /// The first round waits for so much search for each word of the formula.
    simplify_delay: u64 = 60,
    /// Each later one waits so many times that longer than the last.
    simplify_growth: u64 = 6,
    /// Each also waits for so many conflicts, without which there is nothing to gain.
    simplify_conflicts: u64 = 150,
    /// Probing gets this percentage of the search's work.
    probe_effort: u64 = 5,
    /// Likewise subsumption and elimination.
    eliminate_effort: u64 = 10,
    /// They also get so much work for each word of the formula, since the first round gains most.
    eliminate_passes: u64 = 200,
    /// Gaussian elimination gets this percentage of both.
    xor_effort: u64 = 20,
    /// Symmetries are sought once, for at most so much work. Where there are none, a few passes show that.
    symmetry_effort: u64 = 100_000_000,
    /// Vivification gets this percentage of the search's work.
    vivify_effort: u64 = 10,
    /// It takes the learned clauses of at most this LBD.
    vivify_lbd: u16 = 6,
    /// Whether equivalent literals are merged.
    equivalences: bool = true,
    /// Whether an elimination looks for the variable's definition, which spares resolvents.
    gates: bool = true,
    /// A clause subsumes others only if one of its variables is in at most so many.
    subsume_occurrences: usize = 200,
    /// A variable is eliminated only if each of its literals is in at most so many clauses.
    eliminate_occurrences: usize = 100,
    /// And if no resolvent is longer.
    resolvent_length: usize = 30,
    /// Each round allows an elimination to add so many more clauses.
    eliminate_growth: usize = 2,
    /// But no more than this.
    eliminate_slack: usize = 8,

    // Local search.
    /// On a larger graph, one bit-parallel sweep would be too long to go without a pause.
    sweep_size: u64 = 1 << 20,
    /// Nothing steers its sets towards the pins, so they would hardly meet more of them.
    sweep_pins: usize = 8,
    /// Whether it gives hints to the CDCL search.
    hints: bool = true,
    /// In sweeps: how often its sets are pruned, and the best one is given as a hint.
    pruning_period: u64 = 64,
    /// Pruning gives up after so many rounds.
    pruning_rounds: usize = 24,
    /// In sweeps: how long its most short-lived sets go on before they start anew.
    shortest_life: u64 = 128,
    /// It stands still after so much work for each node and attack without a new best.
    sweep_patience: f64 = 400.0,
    /// While one assumption is a fault in all its sets, its work in vain counts so many times.
    stubborn_fault: u64 = 4000,
    /// That does not hold of so many sweeps at the start, when all sets are alike.
    first_sweeps: u64 = 8,
    /// A circle of rules that still grows after so many passes is given up on.
    circle_passes: usize = 48,
    /// On a circle of so many sentences, the last sets take several times the passes of the first.
    long_circle: usize = 300,
    /// There a sweep does not wait for so many sets.
    laggards: u32 = 256,
    /// A stable set may always be among those, so their number halves after so many sweeps.
    laggards_half_life: u64 = 64,
    /// A long circle is dear to compile, so the others first get so much work for each node and attack.
    circle_delay: u64 = 100,
    /// An admissible set is grown by a portfolio with a local search of its own, down to this depth.
    growth_depth: u32 = 4,

    // Counting.
    /// The bytes for the caches of all counting searches together, for each 4 GB that the process may use. A decision
    /// diagram may take half as many.
    cache: usize = 1 << 30,
    /// Once a cache is full, it still keeps each count that took so many steps.
    dear_count: u64 = 64,
    /// Up to this width, cutting a long chain adds too few states to matter.
    thin_width: usize = 2,
    /// Up to this width a count takes about a second, however many sets there are.
    narrow_width: usize = 14,
    /// The work that a count expects there.
    narrow_work: f64 = 1e10,
    /// Each further node in a bag multiplies that, as about so many of its states come up.
    node_states: f64 = 2.3,
    /// Beyond this it wins only where propagation does most of the work, and listing is good at that too.
    wide_width: usize = 24,
    /// Past this size of bag, the rest of the nodes just go by their degree.
    widest_bag: usize = 32,
    /// A chain of more bags is cut, so that no decision propagates far.
    long_chain: u32 = 500,
    /// It is cut into so many pieces, and so on. Each level costs a pass for each state of a cut.
    chain_cuts: u32 = 16,
    /// Looking for a better elimination order stops after so much work, or about a percent of what the count will take.
    planning_effort: u64 = 60_000_000,

    // Decision diagrams.
    /// On a wider graph, they are not even tried.
    symbolic_width: usize = 20,
    /// Whether they serve CF2 and STG2.
    recursive_diagrams: bool = true,
    /// Whether they serve general ABA and ABA+.
    proposal_diagrams: bool = true,
    /// They stand still at so many nodes.
    bdd_nodes: usize = 2_000_000,
    /// And so many more for each node of the graph.
    bdd_growth: usize = 200,

    // Semantics.
    /// Under DS-NA in general ABA, whether a set that is not maximal rules out all that look alike.
    lemmas: bool = true,
    /// Its lemmas may go over the framework so many times.
    lemma_effort: usize = 4,
    /// So many defences pass before the first is shrunk.
    shrink_delay: u64 = 8,
    /// Dropping one of its members may take a slice, and this part of the work so far.
    shrink_part: u64 = 10_000,
    /// Under SST and STG, whether a set that is too narrow rules out all that look alike around its fault.
    swaps: bool = true,
    /// One wider set gives at most so many such clauses.
    most_swaps: usize = 8,
    /// ID looks for defences greedily for so much work for each node and attack.
    greedy_effort: u64 = 10,
    /// Whether ABA+ gets a larger graph, which tells most attackers.
    exposure: bool = true,
    /// There and in general ABA, one unanswered attacker gives at most so many clauses.
    most_faults: usize = 16,
    /// A library's call takes about so much beside its search, as in starting a thread.
    call_work: u64 = 50_000,
    /// Lowering a framework, and checking a set against it, take about so much for each node and attack.
    lowering_work: u64 = 20,
    /// What is kept from earlier queries gets so much work for each node and attack before a fresh search does.
    easy_query: u64 = 500,
    /// It is kept under so many attacks for each node. With 3.5, encodings of 3-SAT took six times as long.
    kept_search_degree: f64 = 5.0,

    /// Sampling derivations goes on while each sample finds a new one, and another for every so many premises of rules.
    sampling_effort: usize = 5000,

    // Threads, shards and parts.
    /// After so much work, a run is no longer so easy that threads would only be in its way.
    thread_delay: u64 = 4_000_000,
    /// A shard works so long before a plain run joins in.
    shard_delay: u64 = 40_000_000,
    /// So many branches of the dense search for each shard even out the load.
    shard_branches: usize = 64,
    /// Threads take theirs as they come, so fewer do.
    thread_branches: usize = 16,
    /// But planning takes some 20 µs for each, and every shard does all of it.
    most_branches: usize = 1024,
    /// Other cubes each cost about as much as the whole, if that is easy.
    cubes_each: usize = 2,
    /// More cubes than this would take longer to plan than to search, however many shards there are.
    most_cubes: usize = 1 << 16,
    /// A smaller graph is soon listed, so it does not matter that each branch would be counted afresh.
    counted_from: usize = 56,
    /// A helper thread reports after so much work even with no results, and so halts once nobody asks for more.
    report_interval: u64 = 2_000_000,
    /// It reports after so many results too.
    report_results: usize = 256,
    /// The work that a part spends on showing that one set is maximal beyond its cubes.
    part_effort: u64 = 300_000,
    /// It leaves at most so many sets to the join. Those that are hard to prove maximal are small, and few.
    most_unsure: usize = 32,
    /// Other components multiply each such set. With so many nodes they do so at most 81 times.
    beside_unsure: usize = 12,
}
