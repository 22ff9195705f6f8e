//! Proofs of the answers that have no witness: a formula that is plain to read, and its refutation.
//!
//! Of n arguments, variable a says that the a-th is in the extension, and n + a that the extension
//! attacks it. The searches only report the clauses that they derive and forget to a [`Log`].

mod formula;
mod text;

pub use formula::{Question, write_formula};

use crate::reduce::{Node, Origin};
use crate::sync::lock;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard};
use text::Text;

/// A variable of the formula, or its negative.
pub type Fact = i32;

/// The refutation as one subgraph sees it, perhaps under some assumptions.
#[derive(Clone)]
pub struct Log {
    shared: Arc<Mutex<Shared>>,
    /// By node of the subgraph.
    numbers: Arc<[Fact]>,
    arguments: Fact,
    /// The variable that stands for the assumptions. Every clause has its negative.
    selector: Option<Fact>,
}

struct Shared {
    text: Text<Box<dyn Write + Send>>,
    variables: Fact,
    defences: Vec<Vec<Fact>>,
}

impl Log {
    /// For a whole AF, whose arguments are these nodes. The refutation is written as it comes.
    pub fn new(nodes: &[Node], out: Box<dyn Write + Send>) -> Self {
        let (mut numbers, arguments) = (vec![0; nodes.len()], nodes.len() as Fact);
        (1..).zip(nodes).for_each(|(number, &node)| numbers[node as usize] = number);
        let shared =
            Shared { text: Text::new(out), variables: 2 * arguments, defences: Vec::new() };
        Self { shared: Arc::new(shared.into()), numbers: numbers.into(), arguments, selector: None }
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        lock(&self.shared)
    }

    /// The log for a subgraph of this one's.
    pub fn within(&self, origin: &Origin) -> Self {
        Self {
            numbers: origin.nodes().iter().map(|&node| self.is_in(node)).collect(),
            ..self.clone()
        }
    }

    /// The log in which some facts are assumed too.
    pub fn assuming(&self, facts: &[Fact]) -> Self {
        let Shared { text, variables, .. } = &mut *self.shared();
        *variables += 1;
        let facts = || facts.iter().copied().chain(self.selector);
        facts().for_each(|fact| text.clause("", [-*variables, fact]));
        text.clause("", [*variables].into_iter().chain(facts().map(|fact| -fact)));
        Self { selector: Some(*variables), ..self.clone() }
    }

    #[inline]
    pub fn is_in(&self, node: Node) -> Fact {
        self.numbers[node as usize]
    }

    pub fn is_out(&self, node: Node) -> Fact {
        self.arguments + self.is_in(node)
    }

    /// Adds a clause that unit propagation shows to follow.
    pub fn derive(&self, clause: impl IntoIterator<Item = Fact>) {
        self.write("", clause);
    }

    pub fn forget(&self, clause: impl IntoIterator<Item = Fact>) {
        self.write("d ", clause);
    }

    fn write(&self, mark: &str, clause: impl IntoIterator<Item = Fact>) {
        self.shared().text.clause(mark, clause.into_iter().chain(self.selector.map(|own| -own)));
    }

    /// Adds to the formula that an admissible set with the query is attacked.
    pub fn add_defence(&self, members: Vec<Fact>) {
        self.shared().defences.push(members);
    }

    pub fn has_failed(&self) -> bool {
        self.shared().text.has_failed()
    }

    /// Writes out the rest, and returns the defences.
    pub fn finish(&self) -> io::Result<Vec<Vec<Fact>>> {
        let Shared { text, defences, .. } = &mut *self.shared();
        text.finish().map(|()| std::mem::take(defences))
    }
}
