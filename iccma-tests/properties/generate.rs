//! Random frameworks of each kind.

use super::case::Case;
use super::random::Random;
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
    let sentences = assumptions + others;
    let rule = |_| {
        let length =
            if random.chance(0.3 / others as f64) { 0 } else { random.pick(&[1, 1, 2, 2, 3]) };
        let body = (0..length).map(|_| random.below(sentences)).collect();
        (random.between(assumptions, sentences - 1), body)
    };
    let rules = (0..rules).map(rule).collect();
    Case::aba(assumptions, sentences, contraries(random, assumptions, sentences), rules)
}
