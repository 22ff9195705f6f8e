//! The irredundant clauses with full occurrence lists, as subsumption and elimination need them.

use super::reconstruct::Eliminated;
use crate::options::Options;
use crate::search::cdcl::proof::Proof;
use crate::search::cnf::Cnf;
use crate::search::literal::Literal;

/// The number of a clause.
pub type Id = u32;

#[derive(Clone, Copy)]
pub struct Clause {
    start: u32,
    /// 0 once it is removed.
    pub length: u32,
    /// A bit for each of its variables, modulo 64.
    pub signature: u64,
}

pub struct Formula<'a> {
    pub options: &'static Options,
    literals: Vec<Literal>,
    pub clauses: Vec<Clause>,
    /// By literal: the clauses that have it, and some that have been removed. Empty until `connect`.
    pub occurrences: Vec<Vec<Id>>,
    /// By literal: whether it is true, and a mark that each user leaves clear.
    is_true: Vec<bool>,
    pub marks: Vec<bool>,
    units: Vec<Literal>,
    propagated: usize,
    pub is_contradictory: bool,
    /// By variable: whether it must stay, and whether its clauses have changed since it was last tried.
    pub is_frozen: Vec<bool>,
    pub is_touched: Vec<bool>,
    /// By literal: what has taken its place. Empty if nothing has.
    pub substitutes: Vec<Literal>,
    /// The variables that have gone, and the clauses that went with them.
    gone: Vec<usize>,
    eliminated: &'a mut Eliminated,
    /// Clauses that have yet to be tried against others.
    pub unchecked: Vec<Id>,
    proof: Option<&'a Proof>,
    pub work: u64,
    pub limit: u64,
}

impl<'a> Formula<'a> {
    pub fn new(
        is_frozen: Vec<bool>,
        proof: Option<&'a Proof>,
        eliminated: &'a mut Eliminated,
        options: &'static Options,
    ) -> Self {
        let literals = 2 * is_frozen.len();
        Self {
            options,
            literals: Vec::new(),
            clauses: Vec::new(),
            occurrences: Vec::new(),
            is_true: vec![false; literals],
            marks: vec![false; literals],
            units: Vec::new(),
            propagated: 0,
            is_contradictory: false,
            is_touched: vec![true; is_frozen.len()],
            is_frozen,
            substitutes: Vec::new(),
            gone: Vec::new(),
            eliminated,
            unchecked: Vec::new(),
            proof,
            work: 0,
            limit: u64::MAX,
        }
    }

    pub fn variables(&self) -> usize {
        self.is_frozen.len()
    }

    pub fn has_time(&self) -> bool {
        self.work < self.limit && !self.is_contradictory
    }

    #[inline]
    pub fn literals(&self, id: Id) -> &[Literal] {
        let Clause { start, length, .. } = self.clauses[id as usize];
        &self.literals[start as usize..(start + length) as usize]
    }

    pub fn is_assigned(&self, variable: usize) -> bool {
        self.is_true[2 * variable] || self.is_true[2 * variable + 1]
    }

    /// Variables past those of the problem are passed over.
    pub fn assign(&mut self, literal: Literal) {
        if literal.variable() < self.variables()
            && !std::mem::replace(&mut self.is_true[literal.index()], true)
        {
            self.is_contradictory |= self.is_true[(!literal).index()];
            self.units.push(literal);
        }
    }

    /// Adds a clause without repeats, less its false literals.
    pub fn add(&mut self, literals: &[Literal]) {
        if literals.iter().any(|literal| self.is_true[literal.index()]) {
            return;
        }
        let start = self.literals.len();
        self.literals.extend(literals.iter().filter(|&&literal| !self.is_true[(!literal).index()]));
        let (own, id) = (&self.literals[start..], self.clauses.len() as Id);
        match *own {
            [] => self.is_contradictory = true,
            [unit] => self.assign(unit),
            _ => {
                let signature =
                    own.iter().fold(0, |bits, literal| bits | 1 << (literal.variable() % 64));
                self.clauses.push(Clause {
                    start: start as u32,
                    length: own.len() as u32,
                    signature,
                });
                if !self.occurrences.is_empty() {
                    own.iter().for_each(|literal| self.occurrences[literal.index()].push(id));
                    self.unchecked.push(id);
                    self.work += 40 + 15 * own.len() as u64;
                }
            }
        }
    }

    pub fn log(&self, literals: &[Literal]) {
        self.proof.iter().for_each(|proof| proof.derive(literals));
    }

    /// Adds a clause that unit propagation shows to follow.
    pub fn derive(&mut self, literals: &[Literal]) {
        self.log(literals);
        self.add(literals);
    }

    pub fn remove(&mut self, id: Id) {
        let Clause { start, length, .. } = self.clauses[id as usize];
        for literal in &self.literals[start as usize..(start + length) as usize] {
            self.is_touched[literal.variable()] = true;
        }
        self.clauses[id as usize].length = 0;
    }

    /// Replaces a clause by the same without one literal.
    pub fn strengthen(&mut self, id: Id, without: Literal) {
        let shorter =
            Vec::from_iter(self.literals(id).iter().copied().filter(|&own| own != without));
        self.remove(id);
        self.derive(&shorter);
    }

    /// Takes a variable out, and keeps the clauses that will give it a value.
    pub fn retire(&mut self, variable: usize, ids: &[Id], others: &[&[Literal]]) {
        let Self { eliminated, literals, clauses, .. } = self;
        let stored = ids.iter().map(|&id| clauses[id as usize]);
        let stored =
            stored.map(|own| &literals[own.start as usize..(own.start + own.length) as usize]);
        eliminated.push(variable, stored.chain(others.iter().copied()));
        ids.iter().for_each(|&id| self.remove(id));
        self.gone.push(variable);
        self.is_frozen[variable] = true;
    }

    /// Makes the occurrence lists.
    pub fn connect(&mut self) {
        let mut counts = vec![0; self.marks.len()];
        self.literals.iter().for_each(|literal| counts[literal.index()] += 1);
        let mut occurrences = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
        for id in 0..self.clauses.len() as Id {
            self.literals(id).iter().for_each(|literal| occurrences[literal.index()].push(id));
        }
        self.occurrences = occurrences;
        self.unchecked.extend((0..self.clauses.len() as Id).rev());
        self.propagate();
    }

    /// Drops the removed clauses from a literal's list.
    pub fn flush(&mut self, literal: Literal) {
        self.work += 2 * self.occurrences[literal.index()].len() as u64;
        self.occurrences[literal.index()].retain(|&id| self.clauses[id as usize].length > 0);
    }

    /// Afterwards no clause has a variable with a value.
    pub fn propagate(&mut self) {
        while let Some(&unit) = self.units.get(self.propagated) {
            self.propagated += 1;
            std::mem::take(&mut self.occurrences[unit.index()])
                .into_iter()
                .for_each(|id| self.remove(id));
            for id in std::mem::take(&mut self.occurrences[(!unit).index()]) {
                if self.clauses[id as usize].length > 0 {
                    self.strengthen(id, !unit);
                }
            }
        }
    }

    /// The clauses, the variables that have gone, and the substitutes.
    pub fn finish(mut self) -> (Cnf, Vec<usize>, Vec<Literal>) {
        self.propagate();
        let mut cnf = Cnf::default();
        for id in (0..self.clauses.len() as Id).filter(|&id| self.clauses[id as usize].length > 0) {
            cnf.add(self.literals(id).iter().copied());
        }
        cnf.units = self.units;
        cnf.units.extend(self.is_contradictory.then_some(Literal::FALSE));
        (cnf, self.gone, self.substitutes)
    }
}
