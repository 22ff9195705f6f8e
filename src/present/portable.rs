//! The same framework, as other solvers need it: with nothing stated twice, and perhaps one contrary for each assumption.

use crate::framework::{Adjacency, Edges, Rules, Sentence, Structure};
use std::collections::HashSet;

pub fn without_repeats(structure: &Structure) -> Structure {
    match structure {
        Structure::Arguments { attacks, supports, support } => Structure::Arguments {
            attacks: distinct_rows(attacks, attacks.rows()).into(),
            supports: distinct_edges(supports),
            support: *support,
        },
        Structure::Rules(rules) => {
            let sentences = rules.bodies.items().iter().max().map_or(0, |&last| last as usize + 1);
            let (all, mut seen) = (distinct_rows(&rules.bodies, sentences), HashSet::new());
            let (mut heads, mut bodies) = (Vec::new(), Adjacency::default());
            for (rule, &head) in (0..).zip(&rules.heads) {
                let mut premises = all.row(rule).to_vec();
                premises.sort_unstable();
                if seen.insert((head, premises)) {
                    heads.push(head);
                    bodies.push_row(all.row(rule).iter().copied());
                }
            }
            Structure::Rules(Rules {
                contraries: distinct_edges(&rules.contraries),
                heads,
                bodies,
                ..*rules
            })
        }
    }
}

fn distinct_rows(rows: &Adjacency, columns: usize) -> Adjacency {
    let (mut kept, mut last_row) = (Adjacency::default(), vec![u32::MAX; columns]);
    for row in 0..rows.rows() as u32 {
        let is_new = |&item: &u32| std::mem::replace(&mut last_row[item as usize], row) != row;
        kept.push_row(rows.row(row).iter().copied().filter(is_new));
    }
    kept
}

fn distinct_edges(edges: &Edges) -> Edges {
    let (mut kept, mut seen) = (Edges::default(), HashSet::new());
    edges.iter().filter(|&edge| seen.insert(edge)).for_each(|(from, to)| kept.push(from, to));
    kept
}

/// An assumption with several contraries or none gets a fresh one, which each of the old ones derives. The fresh sentences
/// follow the others. Returns their number.
pub fn give_one_contrary_each(
    rules: &mut Rules,
    assumptions: &[Sentence],
    is_assumption: &[bool],
) -> usize {
    let sentences = is_assumption.len();
    let old = Adjacency::from_pairs(sentences, rules.contraries.iter());
    let rules_for = Adjacency::from_pairs(sentences, rules.heads.iter().copied().zip(0..));
    let mut fresh = sentences as Sentence;
    rules.contraries = Edges::default();
    for &assumption in assumptions {
        if let &[only] = old.row(assumption) {
            rules.contraries.push(assumption, only);
            continue;
        }
        let mut premises = Vec::new();
        for &contrary in old.row(assumption) {
            // Bipolar ABA would turn general with a premise that is no assumption.
            if rules.bipolar && !rules.flat && !is_assumption[contrary as usize] {
                premises
                    .extend(rules_for.row(contrary).iter().map(|&rule| rules.bodies.row(rule)[0]));
            } else {
                premises.push(contrary);
            }
        }
        premises.sort_unstable();
        premises.dedup();
        for premise in premises {
            rules.heads.push(fresh);
            rules.bodies.push_row([premise]);
        }
        rules.contraries.push(assumption, fresh);
        fresh += 1;
    }
    fresh as usize - sentences
}
