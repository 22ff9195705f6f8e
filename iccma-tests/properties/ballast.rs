//! A small odd framework joined to many duels, which carry it past each size threshold. The duels are
//! all alike, so the answers are those that brute force gives with two or three of them.

use super::case::Case;
use super::generate;
use super::oracle::Oracle;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, ahead, done};
use crate::Support;
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::options::Options;

struct Joint {
    core: Case,
    /// The sentence that the duels' first sides derive, alone or each with its neighbour.
    derived: usize,
    is_pairwise: bool,
    /// An assumption that attacks their second sides.
    attacker: Option<usize>,
}

impl Joint {
    fn new(random: &mut Random, seed: u64) -> Self {
        let size = random.between(1, 4);
        let core = generate::odd(random, seed, size);
        let derived = random.between(size, core.sentences - 1);
        let is_pairwise = core.rules.iter().any(|(_, body)| body.len() != 1) && random.chance(0.8);
        Self {
            core,
            derived,
            is_pairwise,
            attacker: random.chance(0.5).then(|| random.below(size)),
        }
    }

    /// The number of one of the core's sentences among so many duels.
    fn moved(&self, sentence: usize, duels: usize) -> usize {
        if sentence < self.core.assumptions { sentence } else { sentence + 2 * duels }
    }

    fn with(&self, duels: usize) -> Case {
        let (core, size) = (&self.core, self.core.assumptions);
        let side = |duel: usize| size + 2 * (duel % duels);
        let mut attacks = Vec::new();
        for first in (0..duels).map(side) {
            attacks.extend([(first, first + 1), (first + 1, first)]);
            attacks.extend(self.attacker.map(|attacker| (attacker, first + 1)));
        }
        if core.is_baf {
            let (own, supports): (Vec<_>, Vec<_>) = core
                .rules
                .iter()
                .map(|(head, body)| (body[0], *head))
                .partition(|&(_, head)| head >= size);
            let blows = own.into_iter().chain((0..duels).map(|duel| (side(duel), self.derived)));
            attacks.extend(blows.map(|(attacker, contrary)| (attacker, contrary - size)));
            return Case::baf(size + 2 * duels, &attacks, &supports, Support::Deductive);
        }
        let moved = |sentence: &usize| self.moved(*sentence, duels);
        let own = core.contraries.iter().map(|(own, contrary)| (*own, moved(contrary)));
        let contraries = own.chain(attacks.iter().map(|&(attacker, target)| (target, attacker)));
        let body = |duel| (duel..=duel + usize::from(self.is_pairwise)).map(side).collect();
        let own =
            core.rules.iter().map(|(head, body)| (moved(head), body.iter().map(moved).collect()));
        let rules = own.chain((0..duels).map(|duel| (moved(&self.derived), body(duel))));
        Case::aba(
            size + 2 * duels,
            core.sentences + 2 * duels,
            contraries.collect(),
            rules.collect(),
        )
    }
}

fn carry(rounds: u64, duels: &[usize], options: Options) {
    for seed in seeds(rounds) {
        let random = &mut Random::new(seed);
        let (joint, duels) = (Joint::new(random, seed), random.pick(duels));
        // With just two, one pair would be the only way to derive the sentence.
        let few = 2 + usize::from(joint.is_pairwise);
        let (small, framework) = (joint.with(few), joint.with(duels).framework());
        let oracle = Oracle::new(&small);
        for semantics in small.semantics() {
            let query = random.pick(&joint.core.queries());
            let _context = Context(format!(
                "seed {seed}, {semantics:?}, {duels} duels, s{query} of\n{}",
                small.text
            ));
            let (wanted, asking) =
                (oracle.extensions(semantics), Asking::new(&framework, semantics, options));
            assert_eq!(done(asking.solver.exists()).unwrap(), !wanted.is_empty(), "EX");
            let holds = || wanted.iter().map(|set| small.theory(set)[joint.moved(query, few)]);
            for (acceptance, wanted) in
                [(Credulous, holds().any(|own| own)), (Sceptical, holds().all(|own| own))]
            {
                let (holds, witness) = asking.decide(acceptance, joint.moved(query, duels));
                assert_eq!(holds, wanted, "{acceptance:?}");
                assert!(witness.is_none_or(|set| asking.verify(&set)), "{acceptance:?}");
            }
        }
    }
}

#[test]
fn odd_frameworks_beside_dozens_of_duels() {
    carry(200, &[35, 80], Options::DEFAULT);
}

#[test]
fn odd_frameworks_beside_hundreds_of_duels() {
    carry(40, &[140, 300, 1100], Options::DEFAULT);
}

#[test]
fn odd_frameworks_where_the_short_cuts_go_first() {
    carry(100, &[35], ahead(Options::DEFAULT));
}
