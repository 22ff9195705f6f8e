//! What a labelling must satisfy, as binary implications and longer clauses.

use super::threats::Threats;
use super::variables::Variables;
use super::{loops, terms};
use crate::options::Options;
use crate::reduce::{Base, Graph, Traits, forced};
use crate::search::algorithm::Purpose;
use crate::search::cdcl::Problem;
use crate::search::cnf::Cnf;
use crate::search::literal::Literal;

/// Also tells whether the clauses leave out the empty set, which is admissible all the same.
pub fn encode(
    graph: &Graph,
    base: Base,
    options: &Options,
    purpose: Purpose,
) -> (Variables, Problem, bool) {
    let is_pinned = purpose != Purpose::Any && graph.has(Traits::PINNED);
    let mut threats = Threats::new(graph, base);
    let forced = if is_pinned { forced(graph, base) } else { Vec::new() };
    let variables = Variables::new(graph, base, &mut threats, &forced);
    let unfounded = loops::unfounded(graph, base, &variables);
    let (disjunctions, is_covered) =
        match is_pinned && purpose == Purpose::Once && base == Base::Stable {
            true => terms::disjunctions(graph, &variables, &unfounded, options.many_terms),
            false => Default::default(),
        };
    // Where any admissible set will do, it costs more than it gains to find out what cannot be derived.
    let is_lean = is_pinned && purpose == Purpose::Once && base == Base::Preferred;
    let mut cnf = Cnf::default();
    for node in graph.nodes().filter(|&node| is_covered.get(node as usize) != Some(&true)) {
        let (is_in, is_out) = (variables.is_in(node), variables.is_out(node));
        let (traits, attackers) = (graph.traits[node as usize], graph.attackers(node));
        let may_stay_open = is_lean && traits.has(Traits::RULE);
        if !may_stay_open {
            cnf.imply(is_in, !is_out);
        }
        cnf.add(attackers.iter().map(|&attacker| variables.is_in(attacker)).chain([!is_out]));
        for &attacker in attackers {
            if !may_stay_open {
                cnf.imply(variables.is_in(attacker), is_out);
            }
            if base != Base::Stable && base.needs_defence(traits) {
                cnf.imply(is_in, variables.is_out(attacker));
            }
        }
        if traits.has(Traits::BARRED) {
            cnf.add([!is_in]);
        }
        if base == Base::Stable {
            cnf.add([is_in, is_out]);
        } else if base.takes_defended(traits)
            && !traits.has(Traits::BARRED)
            && !(is_lean && traits.has(Traits::DENIAL))
        {
            let threats = threats.of(graph, base, node);
            let or_out = (threats.len() < attackers.len()).then_some(is_out);
            let undefended = threats.iter().map(|&threat| !variables.is_out(threat));
            cnf.add(undefended.chain([is_in]).chain(or_out));
        }
    }
    cnf.add([threats.gate.map_or(Literal::TRUE, |gate| variables.is_out(gate))]);
    for &(first, second) in &graph.ties {
        cnf.imply(variables.is_in(first), variables.is_in(second));
    }
    let problem = Problem { variables: variables.count, cnf, unfounded, disjunctions };
    (variables, problem, threats.gate.is_some())
}
