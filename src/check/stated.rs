//! What a set derives and attacks, read off a framework's own attacks, supports and rules. A set is
//! a flag for each sentence.

use crate::framework::{Edges, Framework, Rules, Sentence, Structure, Support};

pub struct Stated<'a>(pub &'a Framework);

impl Stated<'_> {
    pub fn theory(&self, mut set: Vec<bool>) -> Vec<bool> {
        match &self.0.structure {
            Structure::Arguments { supports, support, .. } => {
                follow(&mut set, supports, *support == Support::Deductive);
            }
            Structure::Rules(Rules { heads, bodies, .. }) => {
                let premise = |rule, index| bodies.row(rule as u32).get(index).copied();
                derive(&mut set, heads.len(), |rule| heads[rule], premise);
            }
        }
        set
    }

    pub fn attacked_by(&self, theory: &[bool]) -> Vec<bool> {
        let mut attacked = vec![false; theory.len()];
        match &self.0.structure {
            Structure::Arguments { attacks, .. } => {
                for (attacker, _) in (0..).zip(theory).filter(|(_, holds)| **holds) {
                    attacks.row(attacker).iter().for_each(|&own| attacked[own as usize] = true);
                }
            }
            Structure::Rules(rules) => {
                for (own, contrary) in rules.contraries.iter() {
                    attacked[own as usize] |= theory[contrary as usize];
                }
            }
        }
        attacked
    }

    /// Flags at least the assumptions whose closure a closed, conflict-free set attacks, and no other
    /// assumption.
    pub fn beaten(&self, held: &[bool], mut beaten: Vec<bool>) -> Vec<bool> {
        self.fell_supporters(&mut beaten);
        if self.0.is_general() {
            // Longer rules may lead to an attacked assumption too. A scattered order lets one such
            // closure settle much of a chain.
            let count = self.0.assumptions.len() as u64;
            for index in (0..count).map(|index| index * 1_000_000_007 % count) {
                let own = self.0.assumptions[index as usize] as usize;
                if !held[own] && !beaten[own] && self.closure_meets(own, &beaten) {
                    beaten[own] = true;
                    self.fell_supporters(&mut beaten);
                }
            }
        }
        beaten
    }

    pub fn assumptions_but(&self, others: &[bool]) -> Vec<bool> {
        let mut set = vec![false; others.len()];
        self.0.assumptions.iter().for_each(|&own| set[own as usize] = !others[own as usize]);
        set
    }

    fn closure_meets(&self, assumption: usize, others: &[bool]) -> bool {
        let closure = self.theory((0..others.len()).map(|own| own == assumption).collect());
        closure.iter().zip(others).any(|(holds, other)| holds & other)
    }

    /// Adds each sentence that derives one of the set through rules with one premise.
    pub fn fell_supporters(&self, set: &mut [bool]) {
        match &self.0.structure {
            Structure::Arguments { supports, support, .. } => {
                follow(set, supports, *support != Support::Deductive);
            }
            Structure::Rules(rules) if rules.flat => {}
            Structure::Rules(Rules { heads, bodies, .. }) => {
                let mut supports = Edges::default();
                for (rule, &head) in (0..).zip(heads) {
                    if let [premise, rest @ ..] = bodies.row(rule)
                        && rest.iter().all(|other| other == premise)
                    {
                        supports.push(*premise, head);
                    }
                }
                follow(set, &supports, false);
            }
        }
    }
}

/// Adds all that edges lead to, `forwards` or else against their direction.
fn follow(set: &mut [bool], edges: &Edges, forwards: bool) {
    let end = |edge, is_target| if is_target { edges.get(edge).1 } else { edges.get(edge).0 };
    let premise = |edge, index| (index == 0).then(|| end(edge, !forwards));
    derive(set, edges.len(), |edge| end(edge, forwards), premise);
}

/// Forward chaining in linear time: each rule waits for its first premise that does not hold.
pub fn derive(
    holds: &mut [bool],
    rules: usize,
    head: impl Fn(usize) -> Sentence,
    premise: impl Fn(usize, usize) -> Option<Sentence>,
) {
    // By sentence: the last of its `waits`, from 1. Each has a rule, a premise's index and the wait
    // before it.
    let (mut last_wait, mut waits) = (vec![0; holds.len()], Vec::<[u32; 3]>::new());
    let mut woken = Vec::new();
    for rule in 0..rules {
        woken.push((rule, 0));
        while let Some((rule, mut index)) = woken.pop() {
            let head = head(rule) as usize;
            if holds[head] {
                continue;
            }
            while premise(rule, index).is_some_and(|premise| holds[premise as usize]) {
                index += 1;
            }
            if let Some(missing) = premise(rule, index) {
                waits.push([rule as u32, index as u32, last_wait[missing as usize]]);
                last_wait[missing as usize] = waits.len() as u32;
                continue;
            }
            holds[head] = true;
            let mut wait = last_wait[head];
            while wait > 0 {
                let [rule, index, before] = waits[wait as usize - 1];
                woken.push((rule as usize, index as usize));
                wait = before;
            }
        }
    }
}
