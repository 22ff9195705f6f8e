//! From any framework to an attack graph of linear size.

mod flat;
pub mod free;
pub mod general;
mod preferences;
mod rules;
mod supports;

use super::{Graph, Node, Traits};
use crate::framework::{Adjacency, Edges, Framework, Logic, Sentence, Structure, Support};
use crate::options::Options;

/// How a semantics looks at supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// An assumption shares the fate of its closure, and is IN whenever that is defended.
    Closure,
    /// Likewise, but a defended assumption may be left out.
    Admissible,
    /// It falls with its closure and is tied to it, and defence does not count.
    Range,
    /// An assumption is also IN whenever its direct attackers are OUT.
    Complete,
    /// An assumption that is not IN must also have a direct attacker that is.
    Stable,
    /// Defence does not count, so a support only ties one assumption to another.
    Ties,
}

pub struct Lowered {
    pub graph: Graph,
    /// The node of each assumption, in the order of their declaration. Some may share one.
    pub nodes: Vec<Node>,
    /// For each query, the node that is IN when it is derived.
    pub queries: Vec<Node>,
}

/// For a framework that is not general. Preferences do not change what is in conflict, so `Reading::Ties` leaves them out.
pub fn lower(
    framework: &Framework,
    reading: Reading,
    queries: &[Sentence],
    options: &Options,
) -> Lowered {
    let (mut lowered, supporters) = match &framework.structure {
        Structure::Arguments { attacks, supports, support } => {
            let graph = Graph::new(attacks.clone(), vec![Traits::NONE; attacks.rows()]);
            let supporters = match support {
                _ if supports.is_empty() => Adjacency::default(),
                Support::Deductive => supports.clone().reversed().into_rows(graph.len()),
                Support::Necessary => supports.clone().into_rows(graph.len()),
            };
            (
                Lowered { graph, nodes: framework.assumptions.clone(), queries: queries.into() },
                supporters,
            )
        }
        Structure::Rules(rules) => {
            let restated = (framework.reversals().is_some() && reading != Reading::Ties)
                .then(|| preferences::restate(&Logic::new(framework), rules));
            let (rules, sentences) =
                restated.as_ref().map_or((rules, framework.size()), |(own, size)| (own, *size));
            let rules::LoweredRules { graph, wanted: queries, supporters, .. } = rules::lower(
                sentences,
                &framework.assumptions,
                rules,
                queries,
                options.direct_contrary,
            );
            let nodes = (0..framework.assumptions.len() as Node).collect();
            (Lowered { graph, nodes, queries }, supporters)
        }
    };
    if supporters.items().is_empty() || reading == Reading::Ties {
        lowered
            .graph
            .ties
            .extend(supporters.pairs().map(|(forced, supporter)| (supporter, forced)));
        lowered
    } else {
        supports::lower(lowered, &supporters, reading, options.support_growth)
    }
}

/// A graph that is gaining nodes and attacks.
struct Growing {
    traits: Vec<Traits>,
    attacks: Edges,
}

impl Growing {
    fn add(&mut self, traits: Traits, attackers: impl IntoIterator<Item = Node>) -> Node {
        let node = self.traits.len() as Node;
        self.traits.push(traits);
        attackers.into_iter().for_each(|attacker| self.attacks.push(attacker, node));
        node
    }

    fn finish(self) -> Graph {
        Graph::new(self.attacks.into_rows(self.traits.len()).into(), self.traits)
    }
}
