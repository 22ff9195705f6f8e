//! An AF whose arguments and attacks come and go.

use super::adjacency::Adjacency;
use crate::random::Scrambled;
use std::collections::HashMap;

/// The place of an argument. One that is vacant has no attacks.
pub type Slot = u32;

#[derive(Clone, Debug, Default)]
struct Entry {
    /// `None` while the slot is vacant.
    name: Option<u32>,
    targets: Vec<Slot>,
    attackers: Vec<Slot>,
}

#[derive(Clone, Debug, Default)]
pub struct Changing {
    slots: HashMap<u32, Slot, Scrambled>,
    entries: Vec<Entry>,
    vacant: Vec<Slot>,
}

impl Changing {
    /// The number of slots, vacant ones included.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn slot(&self, name: u32) -> Option<Slot> {
        self.slots.get(&name).copied()
    }

    pub fn name(&self, slot: Slot) -> Option<u32> {
        self.entries[slot as usize].name
    }

    pub fn targets(&self, slot: Slot) -> &[Slot] {
        &self.entries[slot as usize].targets
    }

    pub fn attackers(&self, slot: Slot) -> &[Slot] {
        &self.entries[slot as usize].attackers
    }

    /// For a name that has no slot.
    pub fn add_argument(&mut self, name: u32) -> Slot {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.entries.push(Entry::default());
            self.entries.len() as Slot - 1
        });
        self.entries[slot as usize].name = Some(name);
        self.slots.insert(name, slot);
        slot
    }

    /// Its attacks go with it.
    pub fn remove_argument(&mut self, slot: Slot) {
        let Entry { name, targets, attackers } = std::mem::take(&mut self.entries[slot as usize]);
        targets
            .iter()
            .for_each(|&other| _ = remove(&mut self.entries[other as usize].attackers, slot));
        attackers
            .iter()
            .for_each(|&other| _ = remove(&mut self.entries[other as usize].targets, slot));
        name.map(|name| self.slots.remove(&name));
        self.vacant.push(slot);
    }

    /// False if it is there already.
    pub fn add_attack(&mut self, attacker: Slot, target: Slot) -> bool {
        let (targets, attackers) =
            (self.targets(attacker), &self.entries[target as usize].attackers);
        let is_new = match targets.len() < attackers.len() {
            true => !targets.contains(&target),
            false => !attackers.contains(&attacker),
        };
        if is_new {
            self.entries[attacker as usize].targets.push(target);
            self.entries[target as usize].attackers.push(attacker);
        }
        is_new
    }

    /// False if it is not there.
    pub fn remove_attack(&mut self, attacker: Slot, target: Slot) -> bool {
        remove(&mut self.entries[attacker as usize].targets, target)
            && remove(&mut self.entries[target as usize].attackers, attacker)
    }

    /// Closes the gaps once most slots are vacant. True if that has moved the arguments.
    pub fn compact(&mut self) -> bool {
        if self.vacant.len() <= self.slots.len() + 16 {
            return false;
        }
        let old = std::mem::take(self).entries;
        let moved: Vec<Slot> =
            old.iter().map(|entry| entry.name.map_or(0, |name| self.add_argument(name))).collect();
        for (new, mut entry) in
            self.entries.iter_mut().zip(old.into_iter().filter(|e| e.name.is_some()))
        {
            entry
                .targets
                .iter_mut()
                .chain(&mut entry.attackers)
                .for_each(|slot| *slot = moved[*slot as usize]);
            *new = entry;
        }
        true
    }

    /// From attacker to target, by slot.
    pub fn attacks(&self) -> Adjacency {
        let mut attacks = Adjacency::with_capacity(self.len(), self.len());
        self.entries.iter().for_each(|entry| attacks.push_row(entry.targets.iter().copied()));
        attacks
    }
}

fn remove(list: &mut Vec<Slot>, slot: Slot) -> bool {
    let found = list.iter().rposition(|&other| other == slot).map(|place| list.swap_remove(place));
    if list.capacity() > 4 * list.len() + 8 {
        list.shrink_to(2 * list.len());
    }
    found.is_some()
}
