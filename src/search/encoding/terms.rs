//! Finds where a pin says that one of many rules must apply, and nothing else reads those rules. They become the terms
//! of a disjunction, and get no clauses.

use super::variables::Variables;
use crate::reduce::{Graph, Node, Traits};
use crate::search::cdcl::{Disjunctions, Unfounded};
use crate::search::literal::Literal;

const NONE: Node = Node::MAX;

/// For the stable base. Also tells, by node, whether they take the place of its clauses.
pub fn disjunctions(
    graph: &Graph,
    variables: &Variables,
    unfounded: &Unfounded,
    fewest: usize,
) -> (Disjunctions, Vec<bool>) {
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
    let rules = private_rules(graph, variables, unfounded);
    let (mut disjunctions, mut is_covered) = (Disjunctions::default(), vec![false; graph.len()]);
    for node in graph.nodes().filter(is_wide) {
        let options = graph.attackers(node).iter().map(|&attacker| variables.is_in(attacker));
        let rule = |option: Literal| Some(rules[option.index()]).filter(|&rule| rule != NONE);
        if options.clone().filter_map(rule).count() >= fewest {
            options
                .clone()
                .filter_map(rule)
                .chain([node])
                .for_each(|own| is_covered[own as usize] = true);
            let premises =
                |rule| graph.attackers(rule).iter().map(|&denial| variables.is_out(denial));
            disjunctions
                .add(variables.count, options.map(|option| (option, rule(option).map(premises))));
        }
    }
    (disjunctions.finish(), is_covered)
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
