//! What is known so far of the nodes that EC or ES asks about. All members write to one board.

use crate::reduce::{Label, Node};
use crate::semantics::acceptance::Acceptance;
use crate::sync::lock;
use std::sync::{Arc, Mutex, MutexGuard};

#[derive(Clone)]
pub struct Board {
    pub acceptance: Acceptance,
    lists: Arc<Mutex<Lists>>,
}

struct Lists {
    open: Vec<Node>,
    /// Those that an extension holds or, if sceptical, lacks.
    witnessed: Vec<Node>,
    /// Those that a query has shown to have no witness.
    refuted: Vec<Node>,
}

impl Board {
    pub fn new(acceptance: Acceptance, open: Vec<Node>) -> Self {
        Self {
            acceptance,
            lists: Arc::new(Mutex::new(Lists { open, witnessed: Vec::new(), refuted: Vec::new() })),
        }
    }

    fn lists(&self) -> MutexGuard<'_, Lists> {
        lock(&self.lists)
    }

    pub fn open(&self) -> Vec<Node> {
        self.lists().open.clone()
    }

    /// An open node. Each worker has another, while there are enough.
    pub fn next(&self, worker: usize) -> Option<Node> {
        let open = &self.lists().open;
        open.iter().rev().nth(worker.checked_rem(open.len())?).copied()
    }

    pub fn witnessed(&self) -> Vec<Node> {
        self.lists().witnessed.clone()
    }

    pub fn refuted(&self) -> Vec<Node> {
        self.lists().refuted.clone()
    }

    /// Has the nodes with the highest key asked about first.
    pub fn sort(&self, key: impl Fn(Node) -> u32) {
        self.lists().open.sort_by_key(|&node| key(node));
    }

    /// Takes in an extension or, if credulous, part of one. Blank labels say nothing. False once no
    /// node is open.
    pub fn note(&self, labels: &[Label]) -> bool {
        let Lists { open, witnessed, .. } = &mut *self.lists();
        witnessed.extend(open.extract_if(.., |node| match labels[*node as usize] {
            Label::Blank => false,
            label => (label == Label::In) == (self.acceptance == Acceptance::Credulous),
        }));
        !open.is_empty()
    }

    /// Takes in whether a node has a witness.
    pub fn close(&self, node: Node, has_witness: bool) {
        let Lists { open, witnessed, refuted } = &mut *self.lists();
        open.retain(|&other| other != node);
        if has_witness { witnessed } else { refuted }.push(node);
    }
}
