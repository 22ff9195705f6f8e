//! What is left of the graph below one labelling, as sparse rows. A round takes time for these alone.
//!
//! Its *options* are the blank nodes, and its *subjects* all nodes outside the range. Each kind has its own numbers.

use super::rows::Rows;
use crate::reduce::Node;
use crate::search::dense::labelling::Labelling;
use crate::search::dense::matrix::Matrix;
use crate::search::vectors::{Bits, SLACK, Words};

#[derive(Clone, Copy)]
pub struct Subject {
    /// Its number as an option, if it is blank.
    pub option: Option<u16>,
    pub is_must_out: bool,
}

#[derive(Default)]
pub struct Problem {
    /// From low cost to high.
    pub(super) subjects: Vec<Subject>,
    /// From many conflicts and targets to few, which is the order in which to try them.
    pub options: Vec<Node>,
    /// For each subject: the options that would put it in the range.
    pub(super) defenders: Rows,
    /// For each option: the subjects that it is a defender of.
    pub(super) covered: Rows,
    /// For each subject that is blank or not MUST_OUT: the options that need it to be OUT.
    pub(super) rivals: Rows,
    /// For each option: its attackers that are not MUST_OUT.
    pub(super) threats: Rows,
    pub round_work: u64,
}

impl Problem {
    /// Every blank node must need defence. Where subjects have as few defenders, the lanes branch on the one of least `cost`.
    #[inline(always)]
    pub fn compile<W: Words>(
        &mut self,
        matrix: &Matrix<W>,
        labelling: &Labelling<W>,
        mut cost: impl FnMut(Bits<W>) -> f32,
    ) {
        let Labelling { blank, must_out, range, .. } = *labelling;
        let (open, mut list) = (matrix.nodes - range, vec![0; matrix.len() + SLACK]);
        let [mut defenders, mut covered, mut rivals, mut threats, mut options] =
            [const { Vec::new() }; 5];
        for node in open {
            let own = labelling.defenders(matrix, node);
            defenders.push((cost(own).to_bits(), node, own));
        }
        for node in open - (must_out - blank) {
            // Of any two nodes that conflict, at least one is a rival of the other.
            let own = (matrix.conflicts(node) - matrix.attackers(node)) | matrix.targets(node);
            rivals.push(by_length(node, (own - matrix.own(node)) & blank));
        }
        for node in blank {
            let (targets, conflicts) =
                (matrix.targets(node) & open, matrix.conflicts(node) & blank);
            covered.push(by_length(node, targets | matrix.own(node) & must_out));
            threats.push(by_length(node, matrix.attackers(node) & (open - must_out)));
            options.push((!(conflicts.len() + targets.len()), node, conflicts));
        }
        threats.retain(|&(length, ..)| length > 0);
        let nodes = |rows: &[Row<W>]| Vec::from_iter(in_order(rows).map(|&(_, node, _)| node));
        let subjects = nodes(&defenders);
        self.options = nodes(&options);
        let [as_option, as_subject] =
            [&self.options, &subjects].map(|own| places(own, matrix.len()));
        self.subjects.clear();
        self.subjects.extend(subjects.iter().map(|&node| Subject {
            option: blank.contains(node).then(|| as_option[node as usize]),
            is_must_out: must_out.contains(node),
        }));
        for (rows, sets, owners, numbers) in [
            (&mut self.defenders, defenders, &as_subject, &as_option),
            (&mut self.rivals, rivals, &as_subject, &as_option),
            (&mut self.covered, covered, &as_option, &as_subject),
            (&mut self.threats, threats, &as_option, &as_subject),
        ] {
            rows.clear();
            for &(_, node, set) in in_order(&sets) {
                let count = set.list(&mut list);
                rows.push(
                    owners[node as usize],
                    list[..count].iter().map(|&own| numbers[usize::from(own)]),
                );
            }
        }
        let groups = 7 * self.defenders.size()
            + 2 * (self.covered.size() + self.rivals.size() + self.threats.size());
        self.round_work = (groups + 15 * (self.subjects.len() + self.options.len())) as u64;
    }
}

/// A rank, whose row it is, and its nodes.
type Row<W> = (u32, Node, Bits<W>);

/// Rows of one length after each other make loops that the CPU predicts.
#[inline(always)]
fn by_length<W: Words>(owner: Node, nodes: Bits<W>) -> Row<W> {
    (nodes.len(), owner, nodes)
}

fn in_order<W: Words>(rows: &[Row<W>]) -> impl Iterator<Item = &Row<W>> {
    let mut order = Vec::from_iter(rows.iter().zip(0u32..).map(|(row, place)| (row.0, place)));
    order.sort_unstable();
    order.into_iter().map(|(_, place)| &rows[place as usize])
}

fn places(order: &[Node], nodes: usize) -> Vec<u16> {
    let mut places = vec![0; nodes];
    order.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
    places
}
