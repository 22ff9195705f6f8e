//! The propagator for a pin that one of many rules must apply, where nothing else reads those rules.
//!
//! With a variable each, thousands would be made false by every decision. Here each is only a *term*,
//! its premises. One term that may still hold is kept in view. When none is left, a false premise of
//! each makes a clause.

use super::trail::Trail;
use super::unfounded::Unfounded;
use super::variables::Variables;
use crate::framework::{Adjacency, Edges};
use crate::reduce::{Graph, Node, Traits};
use crate::search::literal::Literal;
use std::ops::Range;

const NONE: u32 = u32::MAX;

struct Disjunction {
    terms: Range<u32>,
    /// A term with no false literal, once the trail has been seen.
    in_view: u32,
    is_queued: bool,
}

#[derive(Default)]
pub struct Disjunctions {
    all: Vec<Disjunction>,
    terms: Adjacency,
    /// By literal: the term that it stands for, if any. Such a literal is in no clause.
    term_of: Vec<u32>,
    /// By literal: the disjunctions that have its negation.
    threatened_by: Adjacency,
    /// How much of the trail has been seen.
    head: usize,
    queue: Vec<u32>,
    /// By literal: whether the clause being made has it.
    is_chosen: Vec<bool>,
}

impl Disjunctions {
    /// For the stable base. Also tells, by node, whether they take the place of its clauses.
    pub fn new(
        graph: &Graph,
        variables: &Variables,
        unfounded: &Unfounded,
        fewest: usize,
    ) -> (Self, Vec<bool>) {
        let is_wide = |&node: &Node| {
            variables.is_out(node) == Literal::TRUE
                && variables.is_in(node) == Literal::FALSE
                && graph.attackers(node).len() >= fewest
        };
        if !graph.has(Traits::RULE)
            || !graph.ties.is_empty()
            || !graph.nodes().any(|node| is_wide(&node))
        {
            return Default::default();
        }
        let (rules, literals) = (private_rules(graph, variables, unfounded), 2 * variables.count);
        let mut this = Self {
            term_of: vec![NONE; literals],
            is_chosen: vec![false; literals],
            ..Self::default()
        };
        let (mut is_covered, mut threats, mut last) =
            (vec![false; graph.len()], Edges::default(), vec![NONE; literals]);
        for node in graph.nodes().filter(is_wide) {
            let options = graph.attackers(node).iter().map(|&attacker| variables.is_in(attacker));
            if options.clone().filter(|option| rules[option.index()] != NONE).count() < fewest {
                continue;
            }
            let (own, first, items) =
                (this.all.len() as u32, this.terms.rows() as u32, this.terms.items().len());
            is_covered[node as usize] = true;
            for option in options {
                let rule = rules[option.index()];
                if rule == NONE {
                    this.terms.push_row([option.0]);
                    continue;
                }
                (is_covered[rule as usize], this.term_of[option.index()]) =
                    (true, this.terms.rows() as u32);
                this.terms.push_row(
                    graph.attackers(rule).iter().map(|&denial| variables.is_out(denial).0),
                );
            }
            for &literal in &this.terms.items()[items..] {
                if std::mem::replace(&mut last[literal as usize], own) != own {
                    threats.push((!Literal(literal)).0, own);
                }
            }
            this.all.push(Disjunction {
                terms: first..this.terms.rows() as u32,
                in_view: first,
                is_queued: false,
            });
        }
        this.threatened_by = threats.into_rows(literals);
        (this, is_covered)
    }

    /// The literals that stand for terms.
    pub fn replaced(&self) -> impl Iterator<Item = Literal> {
        (0..)
            .zip(&self.term_of)
            .filter(|&(_, &term)| term != NONE)
            .map(|(literal, _)| Literal(literal))
    }

    /// The value of any literal, once the trail is complete.
    #[inline]
    pub fn is_true(&self, literal: Literal, trail: &Trail) -> bool {
        let term =
            |own: Literal| self.term_of.get(own.index()).copied().filter(|&term| term != NONE);
        match (term(literal), term(!literal)) {
            (Some(term), _) => self.may_hold(term, trail),
            (_, Some(term)) => !self.may_hold(term, trail),
            _ => trail.is_true(literal),
        }
    }

    /// Looks at the trail again from this place on.
    pub fn rewind(&mut self, length: usize) {
        self.head = self.head.min(length);
    }

    /// A clause that follows from some disjunction and is false, with its latest literals first.
    #[inline]
    pub fn violated(&mut self, trail: &Trail, work: &mut u64) -> Option<Vec<Literal>> {
        if self.all.is_empty() {
            return None;
        }
        let fresh = &trail.literals[std::mem::replace(&mut self.head, trail.literals.len())..];
        for literal in fresh.iter().filter(|literal| literal.index() < self.threatened_by.rows()) {
            for &own in self.threatened_by.row(literal.0) {
                *work += 2;
                if !std::mem::replace(&mut self.all[own as usize].is_queued, true) {
                    self.queue.push(own);
                }
            }
        }
        while let Some(&own) = self.queue.last() {
            let Disjunction { ref terms, in_view, .. } = self.all[own as usize];
            let mut others =
                (in_view..terms.end).chain(terms.start..in_view).inspect(|_| *work += 15);
            let Some(next) = others.find(|&term| self.may_hold(term, trail)) else {
                *work += 20 * terms.len() as u64;
                return Some(self.clause(terms.clone(), trail));
            };
            (self.all[own as usize].in_view, self.all[own as usize].is_queued) = (next, false);
            self.queue.pop();
        }
        None
    }

    #[inline]
    fn may_hold(&self, term: u32, trail: &Trail) -> bool {
        self.terms.row(term).iter().all(|&literal| !trail.is_false(Literal(literal)))
    }

    /// For each term that the clause has nothing of yet, it takes the literal that was false first.
    fn clause(&mut self, terms: Range<u32>, trail: &Trail) -> Vec<Literal> {
        let mut clause = vec![Literal::FALSE];
        for term in terms {
            let literals = self.terms.row(term).iter().map(|&literal| Literal(literal));
            if !literals.clone().any(|literal| self.is_chosen[literal.index()]) {
                let first = literals
                    .filter(|&own| trail.is_false(own))
                    .min_by_key(|&own| trail.of(own).position);
                clause.extend(first.inspect(|own| self.is_chosen[own.index()] = true));
            }
        }
        clause.iter().for_each(|literal| self.is_chosen[literal.index()] = false);
        clause.sort_unstable_by_key(|&literal| std::cmp::Reverse(trail.of(literal).position));
        clause
    }
}

/// By literal: the node that it is IN for, if its variable is in the clauses of just one other node.
fn private_rules(graph: &Graph, variables: &Variables, unfounded: &Unfounded) -> Vec<Node> {
    let (mut rules, mut mentions) = (vec![NONE; 2 * variables.count], vec![0u32; variables.count]);
    unfounded.literals().for_each(|literal| mentions[literal.variable()] += 2);
    for node in graph.nodes() {
        let (own, attackers) = (variables.is_in(node), graph.attackers(node));
        if !matches!(attackers, &[only] if variables.is_in(only) == !own && variables.is_out(node) == !own)
        {
            rules[own.index()] = node;
            mentions[own.variable()] += 1;
            attackers.iter().for_each(|&other| mentions[variables.is_in(other).variable()] += 1);
        }
    }
    for (literal, rule) in rules.iter_mut().enumerate() {
        if literal < 2 || mentions[literal / 2] != 2 {
            *rule = NONE;
        }
    }
    rules
}
