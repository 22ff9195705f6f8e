//! The paths that only large inputs take. Each marks itself, so that the tests can show that odd
//! frameworks reach it. Outside the tests a mark is no code at all.

macro_rules! paths {
    ($($(#[$meaning:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Path { $($(#[$meaning])* $name,)* }

        #[cfg(test)]
        pub const ALL: &[Path] = &[$(Path::$name,)*];
    };
}

paths! {
    /// A racer has found so many results that it goes on alone.
    DecisiveLead,
    /// Lowering: supports have used up the room for inherited attacks.
    RelayPastBudget,
    /// Lowering: a bipolar contrary has over four rules and over four assumptions.
    WidelySharedContrary,
    /// General ABA in which at most one assumption in eight is a head.
    NearlyFlat,
    /// From 64 nodes: layers with few levels, and with over twelve.
    TopLayer,
    HalvedLayers,
    /// From 19,200 attacks: the descent has found an extension.
    DescendedSet,
    /// From 64 nodes: it has found a set of maximal range.
    DescendedRange,
    /// Its tree is over 127 blocks deep.
    LumpedBlock,
    /// From 64 nodes: each scout has found a set.
    WalkedSet,
    SwarmedSet,
    LuckyPreferred,
    /// A search has taken over another racer's defence of a query.
    AdoptedFind,
    /// From 513 nodes: the swarm has found a set among plain attacks.
    SwarmedAttacks,
    /// The learning search has started anew from the swarm's best set there.
    FollowedLead,
    /// The swarm has given up on a circle of rules, after 48 passes.
    UnfinishedCircle,
    /// On a circle of 300 sentences or more, the swarm has not waited for its slower sets.
    Laggards,
    /// Under SST or STG, a set with the query was beaten by a change near the query.
    WidenedNearby,
    /// CF2 or STG2 has come back to a choice over 64 pieces ago.
    ResumedChoice,
    /// The swarm's set was not stable, and was grown into a preferred one.
    GrownSet,
    /// From 64 nodes: the short cuts of ID and SST.
    GreedyDefence,
    IdealLayers,
    RangeFromPreferred,
    /// From 64 nodes: a product keeps the search of a part.
    KeptSearch,
    /// A part has more extensions than a product remembers.
    OverflowedWheel,
    /// The dense search on up to 64, 256, 512 and 2,048 nodes, and a graph with more.
    OneWord,
    FewWords,
    EightWords,
    ManyWords,
    BeyondDense,
    /// It counts attackers anew, as over 28 nodes have gone at once.
    Recount,
    /// It gives up looking for implications.
    SomeImplications,
    /// Either search has found more maximal sets than it remembers.
    ForgetfulDense,
    ForgetfulLearning,
    /// From 256 nodes with few attacks: the learning search is the favourite.
    LearningFavoured,
    /// It has a variable with a leaning.
    Leaning,
    /// One of 16 rules or more must apply, and none can.
    ViolatedDisjunction,
    /// It is to meet one of 200 conditions or more.
    LongGoal,
    /// It would have jumped over 16 levels.
    ShortJump,
    /// It would have undone over 2,000 literals for a nogood of one.
    LateUnit,
    /// It has had many conflicts, or many listings.
    ForgottenNogoods,
    QuickRestarts,
    RescaledActivity,
    ReusedScope,
    /// From 24 nodes: the counting search has split a component, and has filled its cache.
    SplitCount,
    FullCache,
    /// A component is under a quarter of the list that it shares.
    ShortenedList,
    /// Its plan has a chain of over 500 bags.
    CutChain,
    /// The preferred extensions of a component are known to be its stable ones.
    Coherent,
    /// A shard, or threads past their patience, with each kind of cube.
    ThriftyCubes,
    OtherCubes,
    RankedCubes,
    /// A set is maximal in its cube alone.
    ExceededBeyondCube,
    /// A part has left that question to the join.
    UnsureSet,
    /// All other cubes were empty.
    LoneCube,
    /// A proof goes through layers, and one of DS-PR through a defence.
    LoggedLayer,
    LoggedDefence,
    /// A framework that changes: what it keeps, and when it lets go.
    IdleChange,
    ChangeOutsideCones,
    RecalledSets,
    LastingSearch,
    CompactedSlots,
}

#[cfg(test)]
thread_local! {
    /// By path: how often this thread has taken it.
    pub static TAKEN: [std::cell::Cell<u64>; ALL.len()] = const { [const { std::cell::Cell::new(0) }; ALL.len()] };
}

#[inline(always)]
pub fn reach(path: Path) {
    reach_if(true, path);
}

#[inline(always)]
pub fn reach_if(_is_taken: bool, _path: Path) {
    #[cfg(test)]
    TAKEN.with(|taken| taken[_path as usize].update(|count| count + u64::from(_is_taken)));
}
