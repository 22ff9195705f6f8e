//! The attack graph that every framework is lowered to, and that the searches label.

use crate::framework::Adjacency;
use std::ops::{BitOr, BitOrAssign};
use std::sync::{Arc, OnceLock};

pub type Node = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    /// Still open.
    Blank,
    /// In the set.
    In,
    /// Attacked by the set.
    Out,
    /// Neither.
    Undec,
}

impl Label {
    /// The final label of a node that may be in the set, and may be in its range.
    #[inline]
    pub fn of(is_in: bool, is_in_range: bool) -> Self {
        [Self::Undec, Self::Out, Self::In, Self::In]
            [2 * usize::from(is_in) + usize::from(is_in_range)]
    }
}

/// A label for each node of a graph.
pub type Labelling = Vec<Label>;

/// What sets a node apart from a plain argument.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits(u8);

impl Traits {
    pub const NONE: Self = Self(0);
    /// Not an assumption. Under every semantics it is IN exactly when its attackers are OUT.
    pub const HIDDEN: Self = Self(1);
    /// A hidden node that is IN when a rule applies. It attacks the denial of the rule's head.
    pub const RULE: Self = Self(2);
    /// A hidden node that is OUT when a sentence is derived, and IN when it cannot be. A circle
    /// of rules and denials derives nothing.
    pub const DENIAL: Self = Self(4);
    /// Never IN, since it attacks itself or has an attacker that was settled as UNDEC.
    pub const BARRED: Self = Self(8);
    /// Pinned: only extensions that hold this node are wanted.
    pub const REQUIRED: Self = Self(16);
    /// Pinned: only extensions that lack this node are wanted.
    pub const FORBIDDEN: Self = Self(32);
    /// Pinned: only extensions that have this node in their range are wanted.
    pub const COVERED: Self = Self(64);
    pub const PINNED: Self = Self(Self::REQUIRED.0 | Self::FORBIDDEN.0 | Self::COVERED.0);

    /// Whether it has any of `traits`.
    #[inline]
    pub fn has(self, traits: Self) -> bool {
        self.0 & traits.0 != 0
    }

    pub fn without(self, traits: Self) -> Self {
        Self(self.0 & !traits.0)
    }

    /// Whether the pins allow a final label.
    #[inline]
    pub fn allows(self, label: Label) -> bool {
        !self.has(match label {
            Label::In => Self::FORBIDDEN,
            Label::Out => Self::REQUIRED,
            Label::Undec | Label::Blank => Self::REQUIRED | Self::COVERED,
        })
    }
}

impl BitOr for Traits {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Traits {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// The kind of set that a reduction keeps and a search finds. All are conflict-free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    ConflictFree,
    Admissible,
    Complete,
    /// Admissible sets, of which a search may pass over any that are not preferred.
    Preferred,
    Stable,
}

impl Base {
    /// Whether a node is IN only if its attackers are OUT.
    #[inline]
    pub fn needs_defence(self, traits: Traits) -> bool {
        self != Self::ConflictFree || traits.has(Traits::HIDDEN)
    }

    /// Whether a node is IN as soon as its attackers are OUT.
    #[inline]
    pub fn takes_defended(self, traits: Traits) -> bool {
        !matches!(self, Self::ConflictFree | Self::Admissible) || traits.has(Traits::HIDDEN)
    }
}

/// A clone shares the attacks, and has traits of its own.
#[derive(Clone, Debug)]
pub struct Graph {
    targets: Arc<Adjacency>,
    attackers: Arc<OnceLock<Adjacency>>,
    pub traits: Vec<Traits>,
    /// Pairs whose second node must be IN if the first is. Only CO, CF, NA and STG with supports have any.
    pub ties: Vec<(Node, Node)>,
}

impl Graph {
    pub fn new(targets: Arc<Adjacency>, traits: Vec<Traits>) -> Self {
        Self { targets, attackers: Arc::default(), traits, ties: Vec::new() }
    }

    pub fn unpinned(&self) -> Self {
        let mut graph = self.clone();
        graph.traits.iter_mut().for_each(|traits| *traits = traits.without(Traits::PINNED));
        graph
    }

    pub fn len(&self) -> usize {
        self.traits.len()
    }

    /// Nodes and attacks together: the cost of one pass over the graph.
    pub fn size(&self) -> u64 {
        (self.len() + self.attacks().items().len()) as u64
    }

    pub fn nodes(&self) -> std::ops::Range<Node> {
        0..self.len() as Node
    }

    /// From attacker to target.
    pub fn attacks(&self) -> &Adjacency {
        &self.targets
    }

    #[inline]
    pub fn targets(&self, node: Node) -> &[Node] {
        self.targets.row(node)
    }

    /// The attackers of a node, each once. They are indexed on first use.
    #[inline]
    pub fn attackers(&self, node: Node) -> &[Node] {
        let index = || self.targets.transposed(self.len()).deduplicated(self.len());
        self.attackers.get_or_init(index).row(node)
    }

    #[inline]
    pub fn is(&self, node: Node, traits: Traits) -> bool {
        self.traits[node as usize].has(traits)
    }

    /// Whether some node has any of `traits`.
    pub fn has(&self, traits: Traits) -> bool {
        self.traits.iter().fold(Traits::NONE, |all, &own| all | own).has(traits)
    }

    /// Whether every conflict is one attack.
    pub fn is_plain(&self) -> bool {
        !self.has(Traits::HIDDEN) && self.ties.is_empty()
    }

    pub fn pins_allow(&self, labels: &[Label]) -> bool {
        self.traits.iter().zip(labels).all(|(traits, &label)| traits.allows(label))
    }
}
