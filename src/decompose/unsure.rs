//! The sets that a part gives without having shown that they are maximal beyond its cubes.
//!
//! They are sets of the one component that is split. The join drops those that another set beats.

use crate::reduce::{Label, Labelling, Node, Origin};
use crate::sync::lock;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard};

#[derive(Clone, Default)]
pub struct Unsure(Arc<Mutex<Record>>);

#[derive(Default)]
struct Record {
    /// Where the component's nodes lie in the whole, unless it is the whole.
    places: Option<Vec<Node>>,
    unsure: BTreeSet<Labelling>,
}

impl Unsure {
    fn record(&self) -> MutexGuard<'_, Record> {
        lock(&self.0)
    }

    /// Takes in that the component lies in this subgraph of the graph that it was last known to lie in.
    pub fn locate(&self, origin: &Origin) {
        let places = &mut self.record().places;
        let outer = |&node: &Node| places.as_ref().map_or(node, |places| places[node as usize]);
        *places = Some(origin.nodes().iter().map(outer).collect());
    }

    pub fn len(&self) -> usize {
        self.record().unsure.len()
    }

    pub fn add(&self, labels: &[Label]) {
        self.record().unsure.insert(labels.into());
    }

    /// For the labels of the whole graph.
    pub fn is_unsure(&self, whole: &[Label]) -> bool {
        let Record { places, unsure } = &*self.record();
        let own =
            |places: &Vec<Node>| Vec::from_iter(places.iter().map(|&node| whole[node as usize]));
        !unsure.is_empty() && unsure.contains(places.as_ref().map(own).as_deref().unwrap_or(whole))
    }
}
