//! The conditions of a listing.
//!
//! A listing is a *scope*. It has a literal of its own, which is assumed on level 1 along with
//! the listing's conditions. Clauses that hold only in the scope contain its negation, so that
//! making it false retires them all.

use super::clauses::Standing;
use super::goal::Goal;
use super::propagate::Conflict;
use super::reduce::fresh_standing;
use super::trail::{Reason, SCOPE_LEVEL};
use super::{Cdcl, Condition, State};
use crate::search::literal::{Literal, normalize};

impl Cdcl {
    /// Retires the last scope, and opens an empty one. The trail is on level 0.
    pub(super) fn replace_scope(&mut self) {
        if let Some(&old) = self.scope.first() {
            self.add_at_root(&mut vec![!old], Standing::ESSENTIAL);
            self.forgetting.stale += 1 + std::mem::take(&mut self.scope_size);
        }
        let variable = self.spare_scopes.pop().unwrap_or(self.trail.variables());
        self.scope = vec![Literal::new(variable, true)];
        self.grow(self.trail.variables().max(variable + 1));
    }

    /// Frees the variables of retired scopes. The trail is on level 0, and no clause has them.
    pub(super) fn free_scopes(&mut self) {
        let (first, current) = (self.variables.count, self.scope[0].variable());
        let is_retired =
            |literal: Literal| literal.variable() >= first && literal.variable() != current;
        let start = self
            .trail
            .remove_at_root(is_retired, |literal| self.spare_scopes.push(literal.variable()));
        self.heads.rewind(start);
        self.unfounded.rewind(start);
        self.disjunctions.rewind(start);
    }

    pub(super) fn enter_scope(&mut self) {
        self.trail.open_level();
        for &literal in &self.scope {
            match self.trail.value(literal) {
                1.. => {}
                0 => self.trail.assign(literal, Reason::None),
                _ => self.state = State::Exhausted,
            }
        }
    }

    /// Adds a clause for good or, with the scope's literal in `unless`, for the scope.
    pub(super) fn add_conditions(&mut self, any_of: &[Condition], unless: Option<Literal>) {
        let literals = any_of.iter().flat_map(|&condition| self.literals(condition));
        let mut literals: Vec<Literal> = literals.chain(unless).collect();
        self.work += 20 * literals.len() as u64;
        self.scope_size += if unless.is_some() { literals.len() } else { 0 };
        if normalize(&mut literals) {
            self.add_at_root(&mut literals, Standing::ESSENTIAL);
        }
    }

    /// A condition holds when one of these does.
    pub(super) fn literals(&self, condition: Condition) -> [Literal; 2] {
        match condition {
            Condition::In(node) => [self.variables.is_in(node); 2],
            Condition::NotIn(node) => [!self.variables.is_in(node); 2],
            Condition::Out(node) => [self.variables.is_out(node); 2],
            Condition::Decided(node) => [self.variables.is_in(node), self.variables.is_out(node)],
        }
    }

    pub(super) fn demand(&mut self, all_of: &[Condition]) {
        for &condition in all_of {
            match self.literals(condition) {
                [Literal::FALSE, only] | [only, Literal::FALSE] => self.scope.push(only),
                [first, second] if first == second => self.scope.push(first),
                _ => self.add_conditions(&[condition], Some(!self.scope[0])),
            }
        }
    }

    /// Moves on from a maximal set. While memory lasts, a clause rules it and its subsets out for
    /// good. After that the path keeps the listing from repeating itself, and the clause only saves
    /// work, so it may be forgotten.
    pub(super) fn block_preferred(&mut self) {
        let is_kept = self.path.is_empty() && self.scope_size < self.options.listing_memory;
        if !is_kept {
            self.extend_path();
            if self.one_sided_turns().all(|turn| turn.flipped) {
                return self.turn_back();
            }
        }
        let clause = self.attack_on_trail();
        if clause.len() == 1 || !is_kept && !self.flip_path() {
            self.state = State::Exhausted;
            return;
        }
        self.state = State::Searching;
        self.scope_size += if is_kept { clause.len() } else { 0 };
        let standing =
            if is_kept { Standing::ESSENTIAL } else { fresh_standing(u16::MAX, self.options) };
        let reason = Reason::Clause(self.clauses.add(&clause, standing));
        self.forgetting.passing += usize::from(!is_kept) * clause.len();
        if clause.iter().all(|&literal| self.trail.is_false(literal)) {
            self.resolve(Conflict(clause[0], reason));
        }
    }

    /// Every other preferred extension attacks the one on the trail. The latest literals come first.
    fn attack_on_trail(&mut self) -> Vec<Literal> {
        let members =
            (0..self.nodes).filter(|&node| self.trail.is_true(self.variables.is_in(node)));
        let attacked = members.map(|node| self.variables.is_out(node));
        let open = attacked.filter(|&literal| self.trail.of(literal).level > SCOPE_LEVEL);
        let mut clause: Vec<Literal> = open.chain([!self.scope[0]]).collect();
        clause.sort_unstable_by_key(|&literal| std::cmp::Reverse(self.trail.of(literal).position));
        clause.dedup();
        self.work += 5 * u64::from(self.nodes) + 30 * clause.len() as u64;
        clause
    }

    /// Goes back to level 0 and to the start of the listing.
    pub(super) fn rewind(&mut self) {
        self.backtrack(0);
        self.path.clear();
        self.goal = Goal::default();
        self.owes_empty_set = false;
        if self.state != State::Contradictory {
            self.state = State::Searching;
        }
    }
}
