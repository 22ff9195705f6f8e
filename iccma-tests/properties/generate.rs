//! Random frameworks of each kind.

use super::case::Case;
use super::seeded::Random;
use crate::Support;

fn pairs(random: &mut Random, nodes: usize, count: usize) -> Vec<(usize, usize)> {
    // A short reach makes many strongly connected components.
    let reach = random.pick(&[nodes, nodes, 4]);
    let mut pairs = Vec::new();
    for _ in 0..count {
        let from = random.below(nodes);
        let to = (from + nodes - 1 + random.below(reach)) % nodes;
        if from != to || random.chance(0.3) {
            pairs.push((from, to));
        }
    }
    pairs
}

/// An AF or, with `supports` per argument, a BAF.
pub fn graph(
    random: &mut Random,
    arguments: usize,
    degree: f64,
    mutual: f64,
    supports: f64,
) -> Case {
    let mut attacks = pairs(random, arguments, (arguments as f64 * degree) as usize);
    let answered: Vec<_> =
        attacks.iter().filter(|_| random.chance(mutual)).map(|&(a, b)| (b, a)).collect();
    attacks.extend(answered);
    let supports = pairs(random, arguments, (arguments as f64 * supports).ceil() as usize);
    let reading = random.pick(&[Support::Deductive, Support::Necessary]);
    Case::baf(arguments, &attacks, &supports, reading)
}

/// Rings with chords, each attacked from an earlier one.
pub fn layered(random: &mut Random, rings: usize, size: usize) -> Case {
    let mut attacks = Vec::new();
    for ring in 0..rings {
        let first = ring * size;
        attacks.extend((0..size).map(|place| (first + place, first + (place + 1) % size)));
        for _ in 0..random.below(size * size / 3 + 1) {
            attacks.push((first + random.below(size), first + random.below(size)));
        }
        for _ in 0..ring.min(1) * random.between(1, size) {
            attacks.push((random.below(first), first + random.below(size)));
        }
    }
    Case::baf(rings * size, &attacks, &[], Support::Deductive)
}

/// Contraries may be missing, several, shared, or assumptions.
fn contraries(random: &mut Random, assumptions: usize, sentences: usize) -> Vec<(usize, usize)> {
    let mut contraries = Vec::new();
    for assumption in 0..assumptions {
        for _ in 0..random.pick(&[0, 1, 1, 1, 1, 1, 1, 1, 1, 2]) {
            let least = if random.chance(0.2) { 0 } else { assumptions };
            contraries.push((assumption, random.between(least, sentences - 1)));
        }
    }
    contraries
}

pub fn bipolar(random: &mut Random, assumptions: usize, others: usize, rules: usize) -> Case {
    let sentences = assumptions + others;
    let rule = |_| {
        let least = if random.chance(0.2) { 0 } else { assumptions };
        (random.between(least, sentences - 1), vec![random.below(assumptions)])
    };
    let rules = (0..rules).map(rule).collect();
    Case::aba(assumptions, sentences, contraries(random, assumptions, sentences), rules)
}

/// Flat ABA with facts and many circles.
pub fn flat(random: &mut Random, assumptions: usize, others: usize, rules: usize) -> Case {
    general(random, assumptions, others, rules, 0.0)
}

/// Likewise, but a share of the rules may have any head.
pub fn general(
    random: &mut Random,
    assumptions: usize,
    others: usize,
    rules: usize,
    share: f64,
) -> Case {
    let sentences = assumptions + others;
    let rule = |_| {
        let length =
            if random.chance(0.3 / others as f64) { 0 } else { random.pick(&[1, 1, 2, 2, 3]) };
        let body = (0..length).map(|_| random.below(sentences)).collect();
        let derives_assumption = share > 0.0 && random.chance(share);
        (
            if derives_assumption {
                random.below(assumptions)
            } else {
                random.between(assumptions, sentences - 1)
            },
            body,
        )
    };
    let rules = (0..rules).map(rule).collect();
    Case::aba(assumptions, sentences, contraries(random, assumptions, sentences), rules)
}

/// Random communities, each of which attacks a few later ones.
pub fn communities(random: &mut Random, count: usize, size: usize) -> Case {
    let (mut attacks, degree, links) = (Vec::new(), random.between(2, 4), random.between(1, size));
    for community in 0..count {
        let member = |random: &mut Random, of: usize| of * size + random.below(size);
        attacks.extend(
            (0..degree * size).map(|_| (member(random, community), member(random, community))),
        );
        for _ in 0..community.min(random.pick(&[1, 1, 1, 2])) {
            let parent = random.below(community);
            attacks.extend((0..links).map(|_| (member(random, parent), member(random, community))));
        }
    }
    Case::baf(count * size, &attacks, &[], Support::Deductive)
}

/// Clusters that derive their own sentences, and attack most assumptions of the others with them.
pub fn clusters(random: &mut Random, count: usize, size: usize) -> Case {
    let (assumptions, mut rules) = (count * size, Vec::new());
    for cluster in 0..count {
        let derived = 2 * assumptions + cluster * size;
        for head in (derived..derived + size).flat_map(|head| [head; 2]) {
            let length = random.between(1, 2);
            let premise = |_| random.pick(&[cluster * size, derived]) + random.below(size);
            rules.push((head, (0..length).map(premise).collect()));
        }
        for target in (0..assumptions).filter(|target| target / size != cluster) {
            if random.chance(0.8) {
                rules.push((assumptions + target, vec![derived + random.below(size)]));
            }
        }
    }
    let contraries = (0..assumptions).map(|a| (a, assumptions + a)).collect();
    Case::aba(assumptions, 3 * assumptions, contraries, rules)
}

/// One of each kind in turn, thick with self-attacks, several or shared contraries, facts and circles.
pub fn odd(random: &mut Random, seed: u64, size: usize) -> Case {
    let (others, rules) = (random.between(1, 4), random.below(2 * size + 3));
    let case = match seed % 6 {
        0 => return graph(random, size, 1.5, 0.3, 0.0),
        1 => return graph(random, size, 1.2, 0.3, 0.4),
        2 => bipolar(random, size, others, rules),
        3 => general(random, size, others, rules, 0.3),
        _ => flat(random, size, others, rules),
    };
    let mut contraries = case.contraries;
    for _ in 0..random.below(3) {
        let (own, other) = (random.below(size), random.below(size + others));
        contraries.push((own, random.pick(&[own, other])));
    }
    Case::aba(size, size + others, contraries, case.rules)
}

pub fn joint(random: &mut Random, arguments: usize) -> Case {
    let count = random.between(1, 3 * arguments);
    let attack = |_| {
        let attackers =
            (0..random.pick(&[1, 1, 2, 2, 3])).map(|_| random.below(arguments)).collect();
        (attackers, random.below(arguments))
    };
    Case::setaf(arguments, &Vec::from_iter((0..count).map(attack)))
}

/// Copies of one small piece, round a hub of two. A `share` of its edges are joint attacks, or rules for assumptions.
pub fn star(random: &mut Random, copies: usize, share: f64) -> Case {
    let size = random.between(2, 5);
    let (assumptions, mut edges) =
        (2 + copies * size, vec![(3, vec![2], true), (2, vec![3], true), (0, vec![2], true)]);
    for _ in 0..random.between(1, 6) {
        let length = 1 + usize::from(random.chance(2.0 * share));
        let body = (0..length).map(|_| random.below(2 + size)).collect();
        edges.push((random.below(2 + size), body, length == 1 || random.chance(0.6)));
    }
    let mut rules = Vec::new();
    for copy in 0..copies {
        let own = |place: &usize| if *place < 2 { *place } else { place + copy * size };
        for (head, body, attacks) in &edges {
            rules.push((
                own(head) + assumptions * usize::from(*attacks),
                Vec::from_iter(body.iter().map(own)),
            ));
        }
    }
    if rules.iter().all(|(_, body)| body.len() == 1) {
        let attacks =
            Vec::from_iter(rules.iter().map(|(head, body)| (body[0], head - assumptions)));
        return Case::baf(assumptions, &attacks, &[], Support::Deductive);
    }
    Case::aba(
        assumptions,
        2 * assumptions,
        (0..assumptions).map(|own| (own, assumptions + own)).collect(),
        rules,
    )
}

/// Flat ABA gains preferences, in either dialect and with ties among them.
pub fn with_preferences(random: &mut Random, mut case: Case) -> Case {
    let (count, levels) = (case.assumptions, random.between(2, case.assumptions.max(2)));
    let ranks = Vec::from_iter((0..count).map(|_| random.below(levels)));
    let (density, is_asp) = (random.pick(&[1.5 / count as f64, 0.4, 1.0]), random.chance(0.5));
    // From weaker to stronger: 1 if a chain leads there, and 2 if one with a strict step does.
    let mut chains = vec![vec![0; count]; count];
    for (a, b) in (0..count * count).map(|pair| (pair / count, pair % count)) {
        if ranks[a] <= ranks[b] && random.chance(density) {
            let is_strict = !is_asp && ranks[a] < ranks[b] && random.chance(0.7);
            chains[a][b] = 1 + u8::from(is_strict);
            case.text += &match (is_asp, is_strict) {
                (true, _) => format!("preferred(s{b},s{a}).\n"),
                (_, true) => format!("myPrefLT(s{a},s{b}).\n"),
                _ => format!("myPrefLE(s{a},s{b}).\n"),
            };
        }
    }
    let pairs = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
    for (via, (a, b)) in (0..count).flat_map(|via| pairs.clone().map(move |pair| (via, pair))) {
        if chains[a][via] > 0 && chains[via][b] > 0 {
            chains[a][b] = chains[a][b].max(chains[a][via]).max(chains[via][b]);
        }
    }
    case.weaker = pairs
        .filter(
            |&(a, b)| {
                if is_asp { chains[a][b] > 0 && chains[b][a] == 0 } else { chains[a][b] == 2 }
            },
        )
        .collect();
    case
}

/// ABA+ in which the attacks have one leaf each, or several.
pub fn plus(random: &mut Random, size: usize) -> Case {
    let (others, rules) = (random.between(1, size + 1), random.between(size, 3 * size));
    let mut case = flat(random, size, others, rules);
    if random.chance(0.25) {
        case.rules.iter_mut().for_each(|(_, body)| body.truncate(1));
        case = Case::aba(size, size + others, case.contraries, case.rules);
    }
    with_preferences(random, case)
}
