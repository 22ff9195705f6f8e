//! The CDCL search: labels as literals on a trail, and a nogood from every conflict.

mod analyze;
mod clauses;
mod decide;
mod disjunctions;
mod encode;
mod goal;
mod minimize;
mod propagate;
mod reasons;
mod reduce;
mod report;
mod restart;
mod scope;
mod threats;
mod trail;
mod unfounded;
mod variables;
mod vsids;

use super::algorithm::{Algorithm, Condition, Purpose, Sets};
use super::hint::Hint;
use super::literal::Literal;
use crate::framework::Adjacency;
use crate::options::Options;
use crate::proof::Log;
use crate::reduce::{Base, Graph, Label, Traits};
use crate::schedule::{Count, Meter, Step};
use analyze::Analysis;
use clauses::{Clauses, Standing};
use decide::{Decision, Turn};
use disjunctions::Disjunctions;
use encode::{Encoding, encode};
use goal::Goal;
use propagate::{Conflict, Heads};
use reduce::Forgetting;
use report::Report;
use restart::Restarts;
use trail::{Reason, SCOPE_LEVEL, Trail};
use unfounded::Unfounded;
use variables::Variables;
use vsids::Vsids;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Searching,
    /// The trail holds a set that has been reported.
    Found,
    Exhausted,
    /// No listing can have a set.
    Contradictory,
}

pub struct Cdcl {
    nodes: u32,
    variables: Variables,
    /// By literal: the literals that it implies.
    implications: Adjacency,
    clauses: Clauses,
    unfounded: Unfounded,
    disjunctions: Disjunctions,
    trail: Trail,
    heads: Heads,
    analysis: Analysis,
    order: Vsids,
    /// By variable: the value that it had last.
    phases: Vec<bool>,
    /// By variable: the value that implies far more than the other, or that gives a node the label
    /// that it has in the last hint. It overrides the last value.
    leanings: Vec<Option<bool>>,
    hint: Option<Hint>,
    /// By variable: whether its being false also says that a node is IN or OUT.
    two_sided: Vec<bool>,
    restarts: Restarts,
    forgetting: Forgetting,
    sets: Sets,
    /// The literal of the scope, then its conditions.
    scope: Vec<Literal>,
    /// Variables that are free to stand for a scope.
    spare_scopes: Vec<usize>,
    /// The words of the arena that the scope's own clauses take.
    scope_size: usize,
    options: &'static Options,
    goal: Goal,
    /// Literals that were asserted above the level that implies them, with that level.
    late: Vec<(Literal, Reason, u32)>,
    path: Vec<Turn>,
    state: State,
    /// Whether the clauses leave out the empty set, and no lasting condition does.
    omits_empty_set: bool,
    /// Whether the listing is to end with the empty set, as it has had no other.
    owes_empty_set: bool,
    /// Work that the meter has not been told of.
    work: u64,
    report: Option<Report>,
}

impl Cdcl {
    pub fn new(graph: &Graph, base: Base, options: &'static Options, purpose: Purpose) -> Self {
        let Encoding { variables, implications, clauses, unfounded, disjunctions, omits_empty_set } =
            encode(graph, base, options, purpose);
        // Leanings pay only among rules.
        let has_rules = graph.has(Traits::RULE);
        let reach = |variable, value| implications.row(Literal::new(variable, value).0).len();
        let leaning = |variable| {
            let (positive, negative) = (reach(variable, true), reach(variable, false));
            (positive.abs_diff(negative) > options.leaning && has_rules)
                .then_some(positive > negative)
        };
        let leanings: Vec<_> = (0..variables.count).map(leaning).collect();
        let activity =
            (0..variables.count).map(|variable| 1.0 - 1.0 / (2.0 + reach(variable, true) as f32));
        let count = variables.count;
        let mut this = Self {
            nodes: graph.len() as u32,
            order: Vsids::new(activity.collect(), options),
            unfounded,
            disjunctions,
            phases: leanings.iter().map(|leaning| leaning.unwrap_or(true)).collect(),
            leanings,
            hint: None,
            two_sided: variables.two_sided(),
            implications,
            variables,
            clauses: Clauses::default(),
            trail: Trail::default(),
            heads: Heads::default(),
            analysis: Analysis::default(),
            restarts: Restarts::new(options),
            forgetting: Forgetting::new(options.reduce_interval, count),
            sets: Sets::Every,
            scope: Vec::new(),
            spare_scopes: Vec::new(),
            scope_size: 0,
            options,
            goal: Goal::default(),
            late: Vec::new(),
            path: Vec::new(),
            state: State::Exhausted,
            omits_empty_set,
            owes_empty_set: false,
            work: 0,
            report: None,
        };
        this.grow(this.variables.count);
        this.trail.assign(Literal::TRUE, Reason::None);
        this.disjunctions.replaced().for_each(|idle| this.trail.assign(idle, Reason::None));
        let mut literals = Vec::new();
        for clause in 0..clauses.rows() as u32 {
            literals.clear();
            literals.extend(clauses.row(clause).iter().map(|&literal| Literal(literal)));
            this.add_at_root(&mut literals, Standing::ESSENTIAL);
        }
        this
    }

    fn grow(&mut self, variables: usize) {
        self.trail.grow(variables);
        self.analysis.marks.grow(variables);
        self.clauses.watches.resize_with(2 * variables, Vec::new);
        self.phases.resize(variables, true);
        self.leanings.resize(variables, None);
    }

    fn run(&mut self, meter: &Meter) -> Step {
        // A new hint can only have come during a pause.
        let mut hint = self.hint.clone();
        while self.state == State::Searching {
            meter.spend(std::mem::take(&mut self.work));
            if meter.take_pause() {
                return Step::Paused;
            } else if let Err(conflict) = self.propagate() {
                meter.count(Count::Conflicts, 1);
                self.resolve(conflict);
            } else if self.trail.level() < SCOPE_LEVEL {
                self.enter_scope();
            } else if self.forgetting_is_due() {
                self.backtrack(0);
                meter.count(Count::Reductions, 1);
                self.forget();
            } else if let Some(labels) = hint.take().and_then(|hint| hint.fetch()) {
                self.restart(meter);
                meter.count(Count::Hints, 1);
                self.lean_to(&labels);
            } else if self.restarts.take_restart(self.trail.level()) {
                self.restart(meter);
            } else {
                self.branch();
            }
        }
        let owed = std::mem::take(&mut self.owes_empty_set);
        if self.state == State::Found || owed { Step::Found } else { Step::Exhausted }
    }

    fn restart(&mut self, meter: &Meter) {
        meter.count(Count::Restarts, 1);
        self.backtrack(SCOPE_LEVEL + self.path.len() as u32);
    }

    fn resolve(&mut self, first: Conflict) {
        let mut next = Some(first);
        while let Some(conflict) = next.take() {
            let level = match conflict {
                Conflict(_, Reason::Binary(_)) => self.trail.level(),
                _ => self.conflict_level(&conflict),
            };
            match level {
                0 => self.state = State::Contradictory,
                SCOPE_LEVEL => self.state = State::Exhausted,
                _ => next = self.learn(conflict, level),
            }
        }
    }

    fn branch(&mut self) {
        match self.decide() {
            Decision::Assume(literal) => {
                self.trail.open_level();
                self.trail.assign(literal, Reason::None);
            }
            Decision::Complete => self.state = State::Found,
            Decision::Blocked(turns) => {
                self.path.truncate(turns);
                self.turn_back();
            }
        }
    }

    fn turn_back(&mut self) {
        self.state = if self.flip_path() { State::Searching } else { State::Exhausted };
    }

    fn backtrack(&mut self, level: u32) {
        self.trail.undo(level, |literal| {
            self.phases[literal.variable()] =
                self.leanings[literal.variable()].unwrap_or(literal.is_positive());
            self.order.insert(literal.variable());
        });
        self.goal.backtrack(level);
        self.heads.rewind(self.trail.literals.len());
        self.unfounded.backtrack(&self.trail);
        self.disjunctions.rewind(self.trail.literals.len());
        self.restore_late();
    }

    /// Adds a clause without repeats while the trail is on level 0.
    fn add_at_root(&mut self, literals: &mut Vec<Literal>, standing: Standing) {
        if literals.iter().any(|&literal| self.trail.is_true(literal)) {
            return;
        }
        literals.retain(|&literal| !self.trail.is_false(literal));
        match literals[..] {
            [] => self.state = State::Contradictory,
            [unit] => self.trail.assign(unit, Reason::None),
            _ => _ = self.clauses.add(literals, standing),
        }
    }
}

impl Algorithm for Cdcl {
    fn start(&mut self, sets: Sets, all_of: &[Condition]) {
        self.rewind();
        self.sets = sets;
        self.owes_empty_set = self.omits_empty_set
            && all_of.iter().all(|condition| matches!(condition, Condition::NotIn(_)));
        self.replace_scope();
        self.demand(all_of);
    }

    fn narrow(&mut self, all_of: &[Condition], any_of: &[Condition]) {
        self.rewind();
        self.demand(all_of);
        self.add_conditions(any_of, Some(!self.scope[0]));
        self.favour(any_of);
        if any_of.len() >= self.options.long_goal {
            self.goal =
                Goal::new(any_of.iter().flat_map(|&condition| self.literals(condition)).collect());
        }
    }

    fn require(&mut self, any_of: &[Condition]) {
        let path = std::mem::take(&mut self.path);
        self.rewind();
        self.path = path;
        self.omits_empty_set &= any_of.iter().any(|one| matches!(one, Condition::NotIn(_)));
        self.add_conditions(any_of, None);
    }

    fn advance(&mut self, meter: &Meter) -> Step {
        match (self.state, self.sets) {
            (State::Found, Sets::Maximal) => self.block_preferred(),
            (State::Found, Sets::Every) => {
                self.extend_path();
                self.turn_back();
            }
            _ => {}
        }
        self.run(meter)
    }

    /// A superset would lie on the other side of a flipped turn.
    fn is_surely_maximal(&self) -> bool {
        self.one_sided_turns().all(|turn| !turn.flipped)
    }

    fn follow(&mut self, hint: Hint) {
        self.hint = Some(hint);
    }

    fn log_to(&mut self, log: Log) {
        self.report_to(log);
    }

    fn read(&self, labels: &mut [Label]) {
        let found = self.variables.labels(|literal| {
            self.state == State::Found && self.disjunctions.is_true(literal, &self.trail)
        });
        labels.iter_mut().zip(found).for_each(|(label, found)| *label = found);
    }
}
