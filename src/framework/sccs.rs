//! Strongly connected components, by Tarjan's algorithm on an explicit stack.

use super::adjacency::Adjacency;

type Node = u32;

const UNSET: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Sccs {
    /// By node. No edge leads to a higher component, so component 0 is a sink.
    pub component: Vec<u32>,
    pub count: u32,
}

/// A node whose edges are being followed.
struct Visit<'a> {
    node: Node,
    edges: std::slice::Iter<'a, Node>,
    /// The earliest open node that it reaches.
    low: u32,
}

impl Sccs {
    pub fn of(edges: &Adjacency) -> Self {
        const FINISHED: u32 = UNSET - 1;
        let mut sccs = Self { component: vec![UNSET; edges.rows()], count: 0 };
        // For a node that is visited but in no component yet, its place in `open`.
        let mut place = vec![UNSET; edges.rows()];
        let (mut open, mut path) = (Vec::new(), Vec::<Visit>::new());
        for root in 0..edges.rows() as Node {
            let mut entering = (place[root as usize] == UNSET).then_some(root);
            loop {
                if let Some(node) = entering {
                    place[node as usize] = open.len() as u32;
                    path.push(Visit {
                        node,
                        edges: edges.row(node).iter(),
                        low: open.len() as u32,
                    });
                    open.push(node);
                }
                let Some(Visit { node, edges, low }) = path.last_mut() else { break };
                let mut earliest = *low;
                entering = edges
                    .find(|&&next| {
                        earliest = place[next as usize].min(earliest);
                        place[next as usize] == UNSET
                    })
                    .copied();
                *low = earliest;
                if entering.is_some() {
                    continue;
                }
                let (start, low) = (place[*node as usize], *low);
                path.pop();
                if low == start {
                    for member in open.drain(start as usize..) {
                        sccs.component[member as usize] = sccs.count;
                        place[member as usize] = FINISHED;
                    }
                    sccs.count += 1;
                } else if let Some(parent) = path.last_mut() {
                    parent.low = parent.low.min(low);
                }
            }
        }
        sccs
    }

    /// By component: its nodes.
    pub fn members(&self) -> Adjacency {
        Adjacency::from_pairs(self.count as usize, self.component.iter().copied().zip(0..))
    }

    /// By component: the others that it has an edge to, each once.
    pub fn condensation(&self, edges: &Adjacency, members: &Adjacency) -> Adjacency {
        let (mut condensed, mut row) = (Adjacency::default(), Vec::new());
        let mut last_source = vec![UNSET; self.count as usize];
        for component in 0..self.count {
            last_source[component as usize] = component;
            for &node in members.row(component) {
                for next in edges.row(node).iter().map(|&next| self.component[next as usize]) {
                    if last_source[next as usize] != component {
                        last_source[next as usize] = component;
                        row.push(next);
                    }
                }
            }
            condensed.push_row(row.drain(..));
        }
        condensed
    }

    /// By component: the length of the longest path of components that leads to it.
    pub fn levels(&self, edges: &Adjacency) -> Vec<u32> {
        let (members, mut levels) = (self.members(), vec![0; self.count as usize]);
        for component in (0..self.count).rev() {
            let own = levels[component as usize];
            for &next in members.row(component).iter().flat_map(|&node| edges.row(node)) {
                let level = &mut levels[self.component[next as usize] as usize];
                *level = (own + 1).max(*level);
            }
            levels[component as usize] = own;
        }
        levels
    }

    /// The number of nodes in the largest component.
    pub fn largest(&self) -> usize {
        self.sizes().max().unwrap_or(0)
    }

    /// The number of nodes that share their component with others.
    pub fn on_cycles(&self) -> usize {
        self.sizes().filter(|&size| size > 1).sum()
    }

    /// By component: its number of nodes.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        let mut sizes = vec![0; self.count as usize];
        self.component.iter().for_each(|&component| sizes[component as usize] += 1);
        sizes.into_iter()
    }
}
