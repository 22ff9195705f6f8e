//! Attacks under preferences, read off a framework's own rules and its order.

use super::stated::{Stated, derive};
use crate::framework::{Adjacency, Comparer, Framework, Rules, Sentence, Structure};

const UNSEEN: u32 = u32::MAX;

pub struct Preferences<'a> {
    framework: &'a Framework,
    rules: &'a Rules,
    is_assumption: Vec<bool>,
    contraries: Adjacency,
    provers: Adjacency,
    comparer: Comparer<'a>,
    /// By sentence: its number in the cone at hand.
    numbers: Vec<u32>,
}

/// The sentences and rules from which a theory derives the contraries of one assumption, and the weaker leaves among them.
#[derive(Default)]
struct Cone {
    sentences: Vec<Sentence>,
    rules: Vec<u32>,
    weaker: Vec<Sentence>,
}

impl<'a> Preferences<'a> {
    pub fn of(framework: &'a Framework) -> Option<Self> {
        let (Structure::Rules(rules), false) = (&framework.structure, framework.order.is_empty())
        else {
            return None;
        };
        Some(Self {
            framework,
            rules,
            is_assumption: framework.flags(&framework.assumptions),
            contraries: rules.contraries.clone().into_rows(framework.size()),
            provers: Adjacency::from_pairs(framework.size(), rules.heads.iter().copied().zip(0..)),
            comparer: Comparer::new(&framework.order),
            numbers: vec![UNSEEN; framework.size()],
        })
    }

    /// Flags those of the `targets` that the set with this theory attacks on their own.
    pub fn attacked_by(&mut self, theory: &[bool], targets: &[bool]) -> Vec<bool> {
        let mut attacked = Stated(self.framework).attacked_by(theory);
        for &own in &self.framework.assumptions {
            let is_opposed = attacked[own as usize] && targets[own as usize];
            attacked[own as usize] = is_opposed && self.is_attacked_normally(own, theory);
        }
        let is_open = |&own: &Sentence| targets[own as usize] && !attacked[own as usize];
        let open = Vec::from_iter(self.framework.assumptions.iter().copied().filter(is_open));
        self.attacked_in_reverse(open, theory)
            .into_iter()
            .for_each(|own| attacked[own as usize] = true);
        attacked
    }

    /// The assumptions of a theory, less those that could reverse one of its attacks on a member.
    pub fn without_weaker(&mut self, theory: &[bool], members: &[bool]) -> Vec<bool> {
        let mut rest = Vec::from_iter(
            theory.iter().zip(&self.is_assumption).map(|(holds, is_own)| holds & is_own),
        );
        for &member in self.framework.assumptions.iter().filter(|&&own| members[own as usize]) {
            self.cone(member, theory, |_, cone| {
                cone.weaker.iter().for_each(|&own| rest[own as usize] = false)
            });
        }
        rest
    }

    fn is_attacked_normally(&mut self, target: Sentence, theory: &[bool]) -> bool {
        let derives_contrary = |this: &Self, cone: &Cone| {
            let number = |own: Sentence| this.numbers[own as usize];
            let mut holds =
                Vec::from_iter(cone.sentences.iter().map(|&own| this.is_assumption[own as usize]));
            cone.weaker.iter().for_each(|&own| holds[number(own) as usize] = false);
            let Rules { heads, bodies, .. } = this.rules;
            let premise = |rule: usize, index| {
                bodies.row(cone.rules[rule]).get(index).map(|&own| number(own))
            };
            derive(
                &mut holds,
                cone.rules.len(),
                |rule| number(heads[cone.rules[rule] as usize]),
                premise,
            );
            this.contraries
                .row(target)
                .iter()
                .any(|&own| holds.get(number(own) as usize) == Some(&true))
        };
        self.cone(target, theory, derives_contrary).unwrap_or(true)
    }

    /// Looks at the target's cone, if that has a weaker leaf.
    fn cone<T>(
        &mut self,
        target: Sentence,
        theory: &[bool],
        look: impl FnOnce(&Self, &Cone) -> T,
    ) -> Option<T> {
        let (mut cone, bodies) = (Cone::default(), &self.rules.bodies);
        let has_weaker = self.framework.order.ceiling(target) > 0;
        let mut pending = Vec::from_iter(
            self.contraries.row(target).iter().filter(|&&own| has_weaker && theory[own as usize]),
        );
        while let Some(&own) = pending.pop() {
            if self.numbers[own as usize] == UNSEEN {
                self.numbers[own as usize] = cone.sentences.len() as u32;
                cone.sentences.push(own);
                for &rule in self.provers.row(own) {
                    if bodies.row(rule).iter().all(|&premise| theory[premise as usize]) {
                        cone.rules.push(rule);
                        pending.extend(bodies.row(rule));
                    }
                }
            }
        }
        cone.weaker.extend(cone.sentences.iter().filter(|&&own| self.is_assumption[own as usize]));
        self.comparer.keep_weaker(&mut cone.weaker, target);
        let seen = (!cone.weaker.is_empty()).then(|| look(self, &cone));
        cone.sentences.iter().for_each(|&own| self.numbers[own as usize] = UNSEEN);
        seen
    }

    /// Those of the `leaves` that are the only leaf of a derivation of a contrary of a stronger member.
    fn attacked_in_reverse(&mut self, leaves: Vec<Sentence>, members: &[bool]) -> Vec<Sentence> {
        let (size, Rules { heads, bodies, .. }) = (self.framework.size(), self.rules);
        let (users, opposed) = (bodies.transposed(size), self.contraries.transposed(size));
        let facts = Stated(self.framework).theory(vec![false; size]);
        let (mut rests_on, mut pairs) = (vec![None; size], Vec::new());
        for leaf in leaves {
            let mut pending = vec![leaf];
            while let Some(own) = pending.pop() {
                if rests_on[own as usize].replace(leaf) != Some(leaf) {
                    let holds = |&premise: &Sentence| {
                        facts[premise as usize] || rests_on[premise as usize] == Some(leaf)
                    };
                    let rules =
                        users.row(own).iter().filter(|&&rule| bodies.row(rule).iter().all(holds));
                    pending.extend(rules.map(|&rule| heads[rule as usize]));
                    pairs.extend(
                        opposed
                            .row(own)
                            .iter()
                            .filter(|&&by| members[by as usize])
                            .map(|&by| (by, leaf)),
                    );
                }
            }
        }
        let (by_member, mut attacked) =
            (Adjacency::from_pairs(size, pairs.into_iter()), Vec::new());
        for &member in &self.framework.assumptions {
            let mut weaker = by_member.row(member).to_vec();
            self.comparer.keep_weaker(&mut weaker, member);
            attacked.append(&mut weaker);
        }
        attacked
    }
}
