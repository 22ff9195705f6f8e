//! Clauses in one flat arena, and the lists that watch them.

use crate::search::literal::Literal;

/// Where a clause starts in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseRef(u32);

/// A clause is these words, then its literals. The first two literals are watched.
const LENGTH: usize = 0;
const STANDING: usize = 1;
/// Where the last search for a new watch ended.
const CURSOR: usize = 2;
const HEADER: usize = 3;

/// How much a clause is worth keeping.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    /// The number of levels among its literals, or 0 for a clause that must stay.
    pub lbd: u16,
    /// For how many more rounds of forgetting its last use protects it.
    pub lease: u16,
}

impl Standing {
    pub const ESSENTIAL: Self = Self { lbd: 0, lease: 0 };

    fn pack(self) -> Literal {
        Literal(u32::from(self.lbd) << 16 | u32::from(self.lease))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read.
    pub blocker: Literal,
    pub clause: ClauseRef,
}

#[derive(Default)]
pub struct Clauses {
    arena: Vec<Literal>,
    /// By literal: the clauses to visit when it becomes false.
    pub watches: Vec<Vec<Watch>>,
}

impl Clauses {
    /// The size of the arena in words.
    pub fn size(&self) -> usize {
        self.arena.len()
    }

    /// Stores and watches a clause of two literals or more.
    pub fn add(&mut self, literals: &[Literal], standing: Standing) -> ClauseRef {
        let clause = ClauseRef(u32::try_from(self.size()).expect("the clauses fit in 16 GB"));
        self.arena.extend([Literal(literals.len() as u32), standing.pack(), Literal(2)]);
        self.arena.extend_from_slice(literals);
        self.watches[literals[0].index()].push(Watch { blocker: literals[1], clause });
        self.watches[literals[1].index()].push(Watch { blocker: literals[0], clause });
        clause
    }

    #[inline]
    pub fn literals(&self, clause: ClauseRef) -> &[Literal] {
        let words = &self.arena[clause.0 as usize..];
        &words[HEADER..HEADER + words[LENGTH].index()]
    }

    /// The literals of a clause, and its cursor.
    #[inline]
    pub fn open(&mut self, clause: ClauseRef) -> (&mut [Literal], &mut u32) {
        let (header, rest) = self.arena[clause.0 as usize..].split_at_mut(HEADER);
        (&mut rest[..header[LENGTH].index()], &mut header[CURSOR].0)
    }

    #[inline]
    pub fn standing(&self, clause: ClauseRef) -> Standing {
        let word = self.arena[clause.0 as usize + STANDING].0;
        Standing { lbd: (word >> 16) as u16, lease: word as u16 }
    }

    #[inline]
    pub fn set_standing(&mut self, clause: ClauseRef, standing: Standing) {
        self.arena[clause.0 as usize + STANDING] = standing.pack();
    }

    /// All clauses, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = ClauseRef> + '_ {
        let mut next = 0;
        std::iter::from_fn(move || {
            let clause = ClauseRef(next as u32);
            next += HEADER + self.arena.get(next)?.index();
            Some(clause)
        })
    }

    /// Takes all clauses out, and leaves the watch lists empty.
    pub fn take(&mut self) -> Self {
        self.watches.iter_mut().for_each(Vec::clear);
        let fresh = Vec::with_capacity(self.size());
        Self { arena: std::mem::replace(&mut self.arena, fresh), watches: Vec::new() }
    }
}
