//! General ABA, restated as flat ABA whose stable labellings are the sets of interest.
//!
//! In a closed set, an assumption that a rule derives is a member anyway. So such a rule gets a new
//! head, which says that the assumption is *derived*, and closure becomes a condition on that.

use super::rules::{self, Derivations};
use crate::framework::{Closures, Edges, Logic, Rules, Sentence};
use crate::reduce::{Graph, Node, Traits};

/// The new sentences about a sentence s.
#[derive(Clone, Copy)]
enum About {
    /// A rule derives the assumption s.
    Derived = 1,
    /// A contrary of s is derived.
    Hit,
    /// An assumption that is IN when s is not.
    Shadow,
    /// An assumption that must be IN, and its contrary.
    Guard,
    Breach,
    /// An assumption in the closure of s is hit.
    Beaten,
    /// An assumption that is IN when s is not hit, and s as such assumptions derive it.
    Unhit,
    Possible,
    /// They derive a contrary of s.
    Threatened,
    /// s leads to a derived assumption that is hit.
    Tainted,
    /// An assumption that is IN when s is neither hit nor tainted, and s as these and the members
    /// derive it.
    Safe,
    Sure,
    /// They derive a contrary of s.
    Exposed,
}

struct Flat<'a> {
    logic: &'a Logic,
    assumptions: Vec<Sentence>,
    rules: Rules,
    sentences: usize,
}

/// What a search for sets can tell of one assumption. Each is a node that is IN when it holds.
#[derive(Clone, Copy)]
pub struct Signs {
    pub derived: Node,
    pub hit: Node,
    /// The assumptions that are not hit attack it together, as any attacker that is unanswered would.
    pub threatened: Option<Node>,
    /// One closed set that is not hit attacks it: the members, and all that cannot lead to an
    /// assumption that is hit.
    pub exposed: Option<Node>,
}

/// The graph whose stable labellings are the stable or, with `closures`, the set-stable extensions.
pub fn stable(
    logic: &Logic,
    closures: Option<&Closures>,
    queries: &[Sentence],
) -> (Graph, Vec<Node>) {
    let mut flat = Flat::new(logic);
    for (own, parent, added) in closures.iter().flat_map(|closures| closures.iter()) {
        let contraries = added.iter().flat_map(|&other| logic.contraries.row(other)).copied();
        for cause in contraries.chain(parent.map(|parent| flat.at(About::Beaten, parent))) {
            flat.rule(flat.at(About::Beaten, own), [cause]);
        }
    }
    for &own in &logic.assumptions {
        let beaten = [flat.at(About::Beaten, own)];
        let is_head = !logic.provers.row(own).is_empty();
        for &contrary in if closures.is_some() { &beaten } else { logic.contraries.row(own) } {
            flat.rules.contraries.push(own, contrary);
            if is_head {
                flat.rule(flat.at(About::Hit, own), [contrary]);
            }
        }
        if is_head {
            flat.assume(flat.at(About::Guard, own), [flat.at(About::Breach, own)]);
            flat.rule(
                flat.at(About::Breach, own),
                [flat.at(About::Derived, own), flat.at(About::Hit, own)],
            );
        }
    }
    let Derivations { mut graph, wanted: queries, .. } = flat.lower(queries);
    graph.traits[logic.assumptions.len()..flat.assumptions.len()].fill(Traits::REQUIRED);
    (graph, queries)
}

/// A graph with one stable labelling for each set of assumptions.
pub struct Free {
    pub graph: Graph,
    pub signs: Vec<Signs>,
    pub queries: Vec<Node>,
    /// By rule, if it matters: the node that is IN when the set applies it and, with threats, when the assumptions that
    /// are not hit do.
    pub applies: Vec<Option<Node>>,
    pub may_apply: Vec<Option<Node>>,
}

pub fn free(logic: &Logic, threats: bool, exposure: bool, queries: &[Sentence]) -> Free {
    let (mut flat, mut shown) = (Flat::new(logic), vec![About::Derived, About::Hit]);
    for &own in &logic.assumptions {
        flat.assume(flat.at(About::Shadow, own), [own]);
        flat.rules.contraries.push(own, flat.at(About::Shadow, own));
        logic
            .contraries
            .row(own)
            .iter()
            .for_each(|&contrary| flat.rule(flat.at(About::Hit, own), [contrary]));
    }
    let mut copies = Vec::new();
    if threats {
        copies = flat.copy(About::Unhit, &[About::Hit], About::Possible, About::Threatened);
        shown.push(About::Threatened);
    }
    if exposure {
        flat.copy(About::Safe, &[About::Hit, About::Tainted], About::Sure, About::Exposed);
        flat.taint();
        shown.push(About::Exposed);
    }
    let signs =
        logic.assumptions.iter().flat_map(|&own| shown.iter().map(move |&about| (about, own)));
    let wanted: Vec<Sentence> =
        signs.map(|(about, own)| flat.at(about, own)).chain(queries.iter().copied()).collect();
    let Derivations { graph, wanted: mut nodes, provers: mut applies, .. } = flat.lower(&wanted);
    let queries = nodes.split_off(nodes.len() - queries.len());
    let signs = nodes.chunks_exact(shown.len()).map(|own| Signs {
        derived: own[0],
        hit: own[1],
        threatened: threats.then(|| own[2]),
        exposed: exposure.then(|| own[own.len() - 1]),
    });
    let may_apply = copies.into_iter().map(|copy| applies[copy?]).collect();
    applies.truncate(logic.heads.len());
    Free { graph, signs: signs.collect(), queries, applies, may_apply }
}

impl<'a> Flat<'a> {
    fn new(logic: &'a Logic) -> Self {
        let (contraries, heads, bodies) =
            (Edges::default(), logic.heads.clone(), logic.bodies.clone());
        let rules = Rules { contraries, heads, bodies, flat: true, bipolar: false, joint: false };
        let mut flat = Self { logic, assumptions: logic.assumptions.clone(), rules, sentences: 0 };
        for (rule, &head) in
            logic.heads.iter().enumerate().filter(|(_, head)| logic.assumes(**head))
        {
            flat.rules.heads[rule] = flat.at(About::Derived, head);
        }
        flat.sentences = flat.at(About::Unhit, 0) as usize;
        flat
    }

    fn at(&self, about: About, sentence: Sentence) -> Sentence {
        about as Sentence * self.logic.sentences() as Sentence + sentence
    }

    fn rule(&mut self, head: Sentence, body: impl IntoIterator<Item = Sentence>) {
        self.rules.heads.push(head);
        self.rules.bodies.push_row(body);
    }

    fn assume(&mut self, assumption: Sentence, contraries: impl IntoIterator<Item = Sentence>) {
        self.assumptions.push(assumption);
        contraries
            .into_iter()
            .for_each(|contrary| self.rules.contraries.push(assumption, contrary));
    }

    /// The rules once more, on assumptions that `stand_in` for each one `unless` something holds of
    /// it. Their `attacks` end up in a sentence of their own. Returns the copy of each rule that has one.
    fn copy(
        &mut self,
        stand_in: About,
        unless: &[About],
        copy: About,
        attacks: About,
    ) -> Vec<Option<usize>> {
        let logic = self.logic;
        for &own in &logic.assumptions {
            let contraries: Vec<_> = unless.iter().map(|&about| self.at(about, own)).collect();
            self.assume(self.at(stand_in, own), contraries);
            self.rule(self.at(copy, own), [self.at(stand_in, own)]);
            logic
                .contraries
                .row(own)
                .iter()
                .for_each(|&other| self.rule(self.at(attacks, own), [self.at(copy, other)]));
        }
        let (first, mut copies) = (self.at(copy, 0), vec![None; logic.heads.len()]);
        for (rule, &head) in (0..).zip(&logic.heads).filter(|(_, head)| !logic.assumes(**head)) {
            copies[rule as usize] = Some(self.rules.heads.len());
            self.rule(first + head, logic.bodies.row(rule).iter().map(|&premise| first + premise));
        }
        self.sentences = self.at(attacks, logic.sentences() as Sentence) as usize;
        copies
    }

    fn taint(&mut self) {
        let logic = self.logic;
        for &own in &logic.assumptions {
            self.rule(self.at(About::Sure, own), [own]);
            if !logic.provers.row(own).is_empty() {
                self.rule(self.at(About::Tainted, own), [self.at(About::Hit, own)]);
            }
        }
        for (rule, premise) in logic.bodies.pairs() {
            self.rule(
                self.at(About::Tainted, premise),
                [self.at(About::Tainted, logic.heads[rule as usize])],
            );
        }
    }

    fn lower(&self, wanted: &[Sentence]) -> Derivations {
        rules::lower(self.sentences, &self.assumptions, &self.rules, wanted, 0)
    }
}
