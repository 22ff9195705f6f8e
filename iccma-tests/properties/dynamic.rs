//! Random changes and queries, against the static solver on the framework as it then is.

use super::case::{Case, Set};
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, restless};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::options::Options;
use crate::{DynamicFramework, Semantics, Support};
use std::collections::BTreeSet;

/// The same framework twice over. Argument n is called `name(n)` in the dynamic one.
struct Twins {
    dynamic: DynamicFramework,
    arguments: Vec<usize>,
    attacks: BTreeSet<(usize, usize)>,
}

fn name(argument: usize) -> u32 {
    argument as u32 * 7_000_003 + 1
}

impl Twins {
    fn toggle_argument(&mut self, argument: usize) {
        if self.arguments.contains(&argument) {
            self.dynamic.remove_argument(name(argument)).unwrap();
            self.arguments.retain(|&other| other != argument);
            self.attacks.retain(|&(a, b)| a != argument && b != argument);
        } else {
            self.dynamic.add_argument(name(argument)).unwrap();
            self.arguments.push(argument);
        }
    }

    fn toggle_attack(&mut self, a: usize, b: usize) {
        if self.attacks.remove(&(a, b)) {
            self.dynamic.remove_attack(name(a), name(b)).unwrap();
        } else {
            self.dynamic.add_attack(name(a), name(b)).unwrap();
            self.attacks.insert((a, b));
        }
    }

    fn change(&mut self, random: &mut Random, size: usize) {
        if self.arguments.len() < 2 || random.chance(0.1) {
            self.toggle_argument(random.below(size));
        } else if self.attacks.len() > 2 * self.arguments.len() {
            let (a, b) = random.pick(&Vec::from_iter(self.attacks.iter().copied()));
            self.toggle_attack(a, b);
        } else {
            let (a, b) = (random.pick(&self.arguments), random.pick(&self.arguments));
            self.toggle_attack(a, b);
            if random.chance(0.4) {
                self.toggle_attack(b, a);
            }
        }
    }

    /// Asks some queries, and counts the witnesses.
    fn check(&mut self, random: &mut Random, semantics: Semantics) -> u32 {
        let place = |argument| self.arguments.iter().position(|&other| other == argument).unwrap();
        let attacks: Vec<_> = self.attacks.iter().map(|&(a, b)| (place(a), place(b))).collect();
        let framework =
            Case::baf(self.arguments.len(), &attacks, &[], Support::Deductive).framework();
        let asking = Asking::new(&framework, semantics, Options::DEFAULT);
        let all = (self.arguments.len() <= 12).then(|| asking.list(usize::MAX));
        let mut witnesses = 0;
        for _ in 0..self.arguments.len().min(5) {
            let count = if all.is_some() { random.pick(&[0, 1, 1, 1, 2, 3]) } else { 1 };
            // Asking the same few again and again is what makes a stale answer show.
            let asked: Set =
                (0..count).map(|_| random.below(self.arguments.len().min(6))).collect();
            let names: Vec<u32> = asked.iter().map(|&place| name(self.arguments[place])).collect();
            let acceptance = random.pick(&[Credulous, Sceptical]);
            let shows = |set: &Set| asked.is_subset(set) == (acceptance == Credulous);
            let has_witness = match &all {
                Some(all) => all.iter().any(shows),
                None => asking.decide(acceptance, *asked.first().unwrap()).1.is_some(),
            };
            let holds = if acceptance == Credulous {
                self.dynamic.credulous(&names)
            } else {
                self.dynamic.sceptical(&names)
            };
            assert_eq!(
                holds.unwrap(),
                has_witness == (acceptance == Credulous),
                "{acceptance:?} {asked:?}"
            );
            if random.chance(0.5) {
                let place =
                    |own| self.arguments.iter().position(|&other| name(other) == own).unwrap();
                let witness =
                    self.dynamic.witness().map(|set| set.into_iter().map(place).collect::<Set>());
                assert_eq!(witness.is_some(), has_witness);
                assert!(witness.iter().all(|set| shows(set) && asking.verify(set)), "{witness:?}");
                witnesses += u32::from(has_witness);
            }
        }
        witnesses
    }
}

fn follow(rounds: u64, size: usize) {
    let mut witnesses = 0;
    for seed in seeds(rounds) {
        let random = &mut Random::new(seed);
        let mut semantics = Semantics::ALL[seed as usize % Semantics::ALL.len()];
        let mut twins = Twins {
            dynamic: DynamicFramework::new(semantics),
            arguments: Vec::new(),
            attacks: BTreeSet::new(),
        };
        twins.dynamic.inner.options =
            super::solving::leak(random.pick(&[restless(), Options::DEFAULT]));
        (0..size).for_each(|argument| twins.toggle_argument(argument));
        (0..2 * size).for_each(|_| twins.change(random, size));
        for step in 0..40 {
            let _context = Context(format!("seed {seed}, step {step}, {semantics:?}"));
            (0..random.below(4)).for_each(|_| twins.change(random, size));
            if random.chance(0.03) {
                semantics = random.pick(Semantics::ALL);
                twins.dynamic.set_semantics(semantics);
            } else if random.chance(0.03) {
                // So many come and go that the slots are compacted.
                (0..2)
                    .for_each(|_| (100..200).for_each(|argument| twins.toggle_argument(argument)));
            }
            witnesses += twins.check(random, semantics);
        }
    }
    assert!(u64::from(witnesses) > 20 * rounds);
}

#[test]
fn small_frameworks_agree_on_any_set_of_arguments() {
    follow(270, 10);
}

#[test]
fn larger_frameworks_agree_at_every_step() {
    follow(45, 45);
}

/// With few circles most labels are settled, and many changes leave them alone.
#[test]
fn settled_labels_follow_each_single_change() {
    for seed in seeds(180) {
        let random = &mut Random::new(seed);
        let semantics = Semantics::ALL[seed as usize % Semantics::ALL.len()];
        let mut twins = Twins {
            dynamic: DynamicFramework::new(semantics),
            arguments: Vec::new(),
            attacks: BTreeSet::new(),
        };
        (0..9).for_each(|argument| twins.toggle_argument(argument));
        for step in 0..80 {
            let _context = Context(format!("seed {seed}, step {step}, {semantics:?}"));
            let (a, b) = (random.below(9), random.below(9));
            let is_there = twins.attacks.contains(&(a, b));
            if is_there || random.chance(if a > b { 0.7 } else { 0.1 }) {
                twins.toggle_attack(a, b);
                twins.check(random, semantics);
            }
        }
    }
}
