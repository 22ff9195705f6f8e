//! What a labelling must satisfy, as binary implications and longer clauses.

use super::disjunctions::Disjunctions;
use super::threats::Threats;
use super::unfounded::Unfounded;
use super::variables::Variables;
use crate::framework::Adjacency;
use crate::options::Options;
use crate::reduce::{Base, Graph, Traits, forced};
use crate::search::algorithm::Purpose;
use crate::search::cnf::Cnf;
use crate::search::literal::Literal;

pub struct Encoding {
    pub variables: Variables,
    /// By literal: the literals that it implies.
    pub implications: Adjacency,
    /// The clauses that are not binary.
    pub clauses: Adjacency,
    pub unfounded: Unfounded,
    pub disjunctions: Disjunctions,
    /// Whether they leave out the empty set, which is admissible all the same.
    pub omits_empty_set: bool,
}

pub fn encode(graph: &Graph, base: Base, options: &Options, purpose: Purpose) -> Encoding {
    let is_pinned = purpose == Purpose::Pins && graph.has(Traits::PINNED);
    let mut threats = Threats::new(graph, base);
    let forced = if is_pinned { forced(graph, base) } else { Vec::new() };
    let variables = Variables::new(graph, base, &mut threats, &forced);
    let unfounded = Unfounded::new(graph, base, &variables);
    let (disjunctions, is_covered) = match is_pinned && base == Base::Stable {
        true => Disjunctions::new(graph, &variables, &unfounded, options.many_terms),
        false => Default::default(),
    };
    // Where any admissible set will do, it costs more than it gains to find out what cannot be derived.
    let is_lean = is_pinned && base == Base::Preferred;
    let mut encoder = Cnf::default();
    for node in graph.nodes().filter(|&node| is_covered.get(node as usize) != Some(&true)) {
        let (is_in, is_out) = (variables.is_in(node), variables.is_out(node));
        let (traits, attackers) = (graph.traits[node as usize], graph.attackers(node));
        let may_stay_open = is_lean && traits.has(Traits::RULE);
        if !may_stay_open {
            encoder.imply(is_in, !is_out);
        }
        encoder.add(attackers.iter().map(|&attacker| variables.is_in(attacker)).chain([!is_out]));
        for &attacker in attackers {
            if !may_stay_open {
                encoder.imply(variables.is_in(attacker), is_out);
            }
            if base != Base::Stable && base.needs_defence(traits) {
                encoder.imply(is_in, variables.is_out(attacker));
            }
        }
        if traits.has(Traits::BARRED) {
            encoder.add([!is_in]);
        }
        if base == Base::Stable {
            encoder.add([is_in, is_out]);
        } else if base.takes_defended(traits)
            && !traits.has(Traits::BARRED)
            && !(is_lean && traits.has(Traits::DENIAL))
        {
            let threats = threats.of(graph, base, node);
            let or_out = (threats.len() < attackers.len()).then_some(is_out);
            let undefended = threats.iter().map(|&threat| !variables.is_out(threat));
            encoder.add(undefended.chain([is_in]).chain(or_out));
        }
    }
    encoder.add([threats.gate.map_or(Literal::TRUE, |gate| variables.is_out(gate))]);
    for &(first, second) in &graph.ties {
        encoder.imply(variables.is_in(first), variables.is_in(second));
    }
    let implications = encoder.implications(variables.count);
    let mut clauses = encoder.longer;
    encoder.units.iter().for_each(|unit| clauses.push_row([unit.0]));
    Encoding {
        variables,
        implications,
        clauses,
        unfounded,
        disjunctions,
        omits_empty_set: threats.gate.is_some(),
    }
}
