//! Symmetry breaking by clausal fixing. Where symmetries map one literal of a clause to each of the others, some model
//! makes that literal true, if there is any. So the first node of a graph to be coloured may as well be red.
//!
//! Symmetries are found by colour refinement and individualisation, with no backtracking, and each is checked. The units
//! lose models, so this is only for a search that stops at its first.

use super::formula::{Formula, Id};
use crate::random::{Random, Scrambled, scramble};
use crate::reduce::Forest;
use crate::search::literal::Literal;
use std::collections::HashMap;

/// By literal: a hash of its surroundings. A symmetry keeps it.
type Colours = Vec<u64>;

impl Formula<'_> {
    /// Makes literals true for as long as that works, and returns them. Frozen variables are never moved.
    pub fn break_symmetry(&mut self) -> Vec<Literal> {
        let (mut units, mut random) = (Vec::new(), Random::default());
        while let Some(unit) = self.free_choice(&mut random) {
            self.assign(unit);
            self.propagate();
            units.push(unit);
        }
        units
    }

    fn free_choice(&mut self, random: &mut Random) -> Option<Literal> {
        let is_fixed = |own: usize| self.is_frozen[own / 2] || self.is_assigned(own / 2);
        let first = |own: usize| if is_fixed(own) { scramble(own as u64) } else { 0 };
        let mut colours = Colours::from_iter((0..2 * self.variables()).map(first));
        let mut ids = Vec::from_iter(
            (0..self.clauses.len() as Id).filter(|&id| !self.literals(id).is_empty()),
        );
        // Most formulas have no clause of one colour after a round or two.
        self.refine(&mut colours, |this, colours| {
            let alike = |pair: &[Literal]| colours[pair[0].index()] == colours[pair[1].index()];
            ids.retain(|&id| this.literals(id).windows(2).all(alike));
            !ids.is_empty()
        })?;
        let shortened = |id| self.occurrences[(!self.literals(id)[0]).index()].len() as u32;
        let gain = |&id: &Id| (shortened(id), self.clauses[id as usize].length);
        let clause = self.literals(ids.into_iter().max_by_key(gain)?).to_vec();
        let mut orbits = Forest::new(colours.len());
        for other in &clause[1..] {
            if orbits.root(other.0) != orbits.root(clause[0].0) {
                let images = self.symmetry(&colours, [clause[0], *other], random)?;
                (0..).zip(images).for_each(|(own, image)| orbits.join(own, [image.0]));
            }
        }
        Some(clause[0])
    }

    /// Colours each literal by its clauses until that tells no more apart. `None` unless it `goes_on` so long.
    fn refine(
        &mut self,
        colours: &mut Colours,
        mut goes_on: impl FnMut(&Self, &Colours) -> bool,
    ) -> Option<()> {
        let (mut sums, mut classes) = (vec![0u64; colours.len()], 0);
        let mut seen = HashMap::<u64, usize, Scrambled>::default();
        loop {
            for id in 0..self.clauses.len() as Id {
                let literals = self.literals(id).iter().map(|literal| literal.index());
                let hash =
                    scramble(literals.clone().map(|own| colours[own]).fold(0, u64::wrapping_add));
                literals.for_each(|own| sums[own] = sums[own].wrapping_add(hash));
            }
            sums.iter_mut().zip(&*colours).for_each(|(sum, &colour)| *sum ^= colour);
            seen.clear();
            for (own, colour) in colours.iter_mut().enumerate() {
                *colour = scramble(scramble(sums[own]) ^ sums[own ^ 1]);
                seen.insert(*colour, own);
            }
            sums.fill(0);
            self.work += 10 * self.clauses.len() as u64 + 12 * colours.len() as u64;
            (self.has_time() && goes_on(self, colours)).then_some(())?;
            if std::mem::replace(&mut classes, seen.len()) >= classes {
                return Some(());
            }
        }
    }

    /// By literal: its image under a symmetry that maps the first of a pair to the second.
    fn symmetry(
        &mut self,
        colours: &Colours,
        mut pair: [Literal; 2],
        random: &mut Random,
    ) -> Option<Vec<Literal>> {
        let [mut from, mut to] = [colours.clone(), colours.clone()];
        loop {
            for (side, literal) in [&mut from, &mut to].into_iter().zip(pair) {
                side[literal.index()] = scramble(side[literal.index()]);
                self.refine(side, |_, _| true)?;
            }
            // A literal with the same colour on both sides stays where it is. The others must be told apart.
            let moved = || (0..from.len()).filter(|&own| from[own] != to[own]);
            let mut places = HashMap::<u64, usize, Scrambled>::default();
            to.iter().enumerate().for_each(|(own, &colour)| {
                _ = places.entry(colour).and_modify(|place| *place = usize::MAX).or_insert(own)
            });
            let Some(open) = moved()
                .find(|&own| places.get(&from[own]).is_none_or(|&place| place == usize::MAX))
            else {
                let mut images = Vec::from_iter((0..from.len() as u32).map(Literal));
                moved().for_each(|own| images[own] = Literal(places[&from[own]] as u32));
                return self.is_symmetry(&images).then_some(images);
            };
            // A random partner makes long cycles, so that few symmetries span an orbit.
            let partners = Vec::from_iter((0..to.len()).filter(|&own| to[own] == from[open]));
            pair =
                [open, *partners.get(random.below(partners.len()))?].map(|own| Literal(own as u32));
        }
    }

    /// Whether it permutes the free variables, with their signs, and maps each clause to a clause.
    fn is_symmetry(&mut self, images: &[Literal]) -> bool {
        let mut is_image = vec![false; images.len()];
        let permutes = (0..images.len()).all(|own| {
            let is_free = !self.is_frozen[own / 2] && !self.is_assigned(own / 2);
            !std::mem::replace(&mut is_image[images[own].index()], true)
                && images[own ^ 1] == !images[own]
                && (is_free || images[own].index() == own)
        });
        permutes
            && (0..self.clauses.len() as Id).all(|id| {
                let own = self.literals(id);
                let image = Vec::from_iter(own.iter().map(|literal| images[literal.index()]));
                let holders = image.iter().map(|literal| &self.occurrences[literal.index()]);
                let holders = holders.min_by_key(|ids| ids.len()).map_or(&[][..], |ids| ids);
                let is_same = |&other: &Id| {
                    let other = self.literals(other);
                    other.len() == image.len() && other.iter().all(|own| image.contains(own))
                };
                let is_kept = image == own || holders.iter().any(is_same);
                self.work += 30 + 3 * holders.len() as u64;
                is_kept && self.has_time()
            })
    }
}
