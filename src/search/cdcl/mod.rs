//! Conflict-driven clause learning. This folder knows literals and clauses, and no labels: `encoding` has those.
//!
//! It is a SAT solver in the line of Kissat, which also lists models and has two propagators of its own, for unfounded
//! sets and for wide disjunctions. [`Cdcl::solve`] is the main loop.

mod analyze;
mod assume;
mod clauses;
mod decide;
mod disjunctions;
mod goal;
mod listing;
mod minimize;
mod phases;
mod proof;
mod propagate;
mod reasons;
mod reduce;
mod rephase;
mod restart;
mod sharing;
mod simplify;
mod trail;
mod unfounded;
mod vsids;
mod walk;

pub use disjunctions::Disjunctions;
pub use proof::Proof;
pub use sharing::{Exchange, Port};
pub use unfounded::Unfounded;

use super::cnf::Cnf;
use super::literal::{Literal, normalize};
use crate::framework::Adjacency;
use crate::options::Options;
use crate::random::Random;
use crate::schedule::{Count, Meter, Step};
use analyze::Analysis;
use assume::Scope;
use clauses::{Attributes, Clauses};
use goal::Goal;
use listing::Listing;
use phases::Phases;
use propagate::{Conflict, Heads};
use reduce::Reductions;
use rephase::Rephasing;
use restart::Restarts;
use simplify::Simplifier;
use trail::{Reason, SCOPE_LEVEL, Trail};
use vsids::Vsids;
use walk::Walks;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Searching,
    /// The trail holds a model that has been reported.
    Found,
    /// The scope has no more models.
    Exhausted,
    /// No scope can have a model.
    Contradictory,
}

/// A formula: clauses over so many variables, and what the propagators add to them.
pub struct Problem {
    pub variables: usize,
    pub cnf: Cnf,
    pub unfounded: Unfounded,
    pub disjunctions: Disjunctions,
}

pub struct Cdcl {
    options: &'static Options,
    /// Those of the problem. Any after them stand for scopes.
    variables: usize,
    /// By literal: the literals that it implies. Binary clauses that came after the last simplification are in `clauses`.
    implications: Adjacency,
    clauses: Clauses,
    unfounded: Unfounded,
    disjunctions: Disjunctions,
    trail: Trail,
    heads: Heads,
    /// From chronological backtracking: literals that were asserted above the level that implies them, with that level.
    out_of_order: Vec<(Literal, Reason, u32)>,
    analysis: Analysis,
    vsids: Vsids,
    phases: Phases,
    rephasing: Rephasing,
    walks: Walks,
    restarts: Restarts,
    reductions: Reductions,
    simplifier: Simplifier,
    scope: Scope,
    goal: Goal,
    listing: Listing,
    state: State,
    conflicts: u64,
    /// Work that the meter has not been told of.
    work: u64,
    proof: Option<Proof>,
    port: Option<Port>,
}

/// Each binary clause once, though `implications` holds it in both directions.
fn binary_clauses(implications: &Adjacency) -> impl Iterator<Item = [Literal; 2]> {
    let pairs = implications.pairs().map(|(a, b)| [!Literal(a), Literal(b)]);
    pairs.filter(|[a, b]| a.variable() < b.variable())
}

impl Cdcl {
    /// Each variant after 0 starts from its own random order, and the odd ones spend most time in the focused mode.
    pub fn new(problem: Problem, meter: &Meter) -> Self {
        let Meter { options, variant, .. } = *meter;
        let Problem { variables, cnf, unfounded, disjunctions } = problem;
        let mut this = Self {
            options,
            variables,
            vsids: Vsids::new(Vec::new(), options),
            phases: Phases::default(),
            implications: Adjacency::default(),
            clauses: Clauses::with_capacity(&cnf.longer),
            unfounded,
            disjunctions,
            trail: Trail::default(),
            heads: Heads::default(),
            out_of_order: Vec::new(),
            analysis: Analysis::default(),
            rephasing: Rephasing::new(options),
            walks: Walks::default(),
            restarts: Restarts::new(options, variant.is_multiple_of(2)),
            reductions: Reductions::new(options, variables),
            simplifier: Simplifier::new(variables),
            scope: Scope::default(),
            goal: Goal::default(),
            listing: Listing::default(),
            state: State::Exhausted,
            conflicts: 0,
            work: 0,
            proof: None,
            port: None,
        };
        this.grow(variables);
        this.trail.assign(Literal::TRUE, Reason::None);
        this.disjunctions.replaced().for_each(|term| this.simplifier.set_aside(term.variable()));
        this.load(&cnf);
        let mut random = Random::varied(variant);
        let activity = |variable| {
            let reach = this.reach(Literal::new(variable, true));
            1.0 - 1.0 / (2 + if variant == 0 { reach } else { random.below(2 * reach + 8) }) as f32
        };
        this.vsids = Vsids::new((0..variables).map(activity).collect(), options);
        this.shorten(&cnf, meter);
        this
    }

    /// Looks for the next model of the scope.
    pub fn solve(&mut self, meter: &Meter) -> Step {
        if self.state == State::Found {
            self.leave_model();
        }
        while self.state == State::Searching {
            self.pay(meter);
            if meter.take_pause() {
                return Step::Paused;
            } else if let Err(conflict) = self.propagate() {
                meter.count(Count::Conflicts, 1);
                self.resolve(conflict);
            } else if self.disjunctions.is_overworked() {
                self.give_terms_variables();
            } else if self.simplification_is_due() {
                self.simplify(meter);
            } else if self.trail.level() < SCOPE_LEVEL {
                self.enter_scope();
            } else if self.reduction_is_due() {
                meter.count(Count::Reductions, 1);
                self.reduce();
            } else if self.rephasing_is_due() {
                self.rephase(meter);
            } else if self.restart_is_due() {
                meter.count(Count::Restarts, 1);
                self.restart();
            } else if self.import_is_due() {
                self.import(meter);
            } else {
                self.decide();
            }
        }
        self.pay(meter);
        if self.state == State::Found { Step::Found } else { Step::Exhausted }
    }

    /// In the model that was just found.
    #[inline]
    pub fn is_true(&self, literal: Literal) -> bool {
        self.state == State::Found && self.disjunctions.is_true(literal, &self.trail)
    }

    /// Adds a clause for all later scopes. If the model just found breaks it, the listing may go on.
    pub fn add_clause(&mut self, literals: &mut Vec<Literal>) {
        self.work += 20 * literals.len() as u64;
        self.go_to_root();
        if normalize(literals) {
            self.bring_back(literals);
            self.add_at_root(literals, Attributes::IRREDUNDANT);
        }
    }

    #[inline]
    fn pay(&mut self, meter: &Meter) {
        self.simplifier.note_search(self.work);
        self.walks.credit += self.work;
        meter.spend(std::mem::take(&mut self.work));
    }

    fn grow(&mut self, variables: usize) {
        self.trail.grow(variables);
        self.analysis.marks.grow(variables);
        self.clauses.watches.resize_with(2 * variables, Vec::new);
        self.phases.grow(variables);
    }

    fn resolve(&mut self, first: Conflict) {
        let mut next = Some(first);
        while let Some(conflict) = next.take() {
            self.conflicts += 1;
            let level = match conflict {
                Conflict(_, Reason::Binary(_)) => self.trail.level(),
                _ => self.conflict_level(&conflict),
            };
            match level {
                0 => self.state = State::Contradictory,
                SCOPE_LEVEL => self.exhaust_scope(conflict),
                _ => next = self.learn(conflict, level),
            }
        }
    }

    /// Undoes the levels above this one, and saves their phases.
    fn backtrack(&mut self, level: u32) {
        let undone = &self.trail.literals[self.trail.length_at(level)..];
        undone.iter().for_each(|&literal| self.phases.save(literal));
        self.undo(level);
    }

    fn undo(&mut self, level: u32) {
        self.trail.undo(level, |literal| self.vsids.insert(literal.variable()));
        self.goal.backtrack(level);
        self.phases.rewind(self.trail.literals.len() - self.trail.length_at(0));
        self.rewind_heads(self.trail.literals.len());
        self.unfounded.backtrack(&self.trail);
        self.restore_out_of_order();
    }

    /// Has every propagator look at the trail again from this place on.
    fn rewind_heads(&mut self, length: usize) {
        self.heads.rewind(length);
        self.unfounded.rewind(length);
        self.disjunctions.rewind(length);
    }

    fn go_to_root(&mut self) {
        self.backtrack(0);
        self.phases.forget_best();
        if self.state != State::Contradictory {
            self.state = State::Searching;
        }
    }

    /// Adds a clause without repeats while the trail is on level 0.
    fn add_at_root(&mut self, literals: &mut Vec<Literal>, attributes: Attributes) {
        if literals.iter().any(|&literal| self.trail.is_true(literal)) {
            return;
        }
        literals.retain(|&literal| !self.trail.is_false(literal));
        match literals[..] {
            [] => self.state = State::Contradictory,
            [unit] => self.trail.assign(unit, Reason::None),
            _ => _ = self.clauses.add(literals, attributes),
        }
    }

    /// The clauses of the disjunctions that have been violated too often to do without.
    fn give_terms_variables(&mut self) {
        self.backtrack(0);
        let (terms, clauses) = self.disjunctions.give_up();
        terms.into_iter().for_each(|term| self.activate(term.variable()));
        clauses.into_iter().for_each(|mut clause| self.add_clause(&mut clause));
    }
}
