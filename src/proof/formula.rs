//! The formula that a proof refutes. Each clause holds of every extension that the answer denies.

use super::text::Text;
use super::{Fact, Log};
use crate::reduce::{Graph, Node};
use std::io::{self, Write};

/// drat-trim rejects a comment of over 64 KB.
const MOST_ON_A_LINE: usize = 1000;

/// What no extension is said to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Exist,
    HoldAny,
    Hold(Node),
    Lack(Node),
}

/// Writes the clauses of the nodes that `bear` on the question, which must include their attackers.
pub fn write_formula(
    graph: &Graph,
    (question, is_stable): (Question, bool),
    bears: &[bool],
    (log, defences): (&Log, &[Vec<Fact>]),
    out: impl Write,
) -> io::Result<()> {
    let (mut text, nodes) = (Text::new(out), || graph.nodes().filter(|&node| bears[node as usize]));
    let is_barred = |node| graph.attackers(node).contains(&node);
    let own = |node| {
        3 + usize::from(is_stable) + usize::from(is_barred(node)) + 2 * graph.attackers(node).len()
    };
    let clauses: usize = nodes().map(own).sum();
    let clauses = clauses + defences.len() + usize::from(question != Question::Exist);
    text.put(&format!("p cnf {} {clauses}\n", 2 * graph.len()));
    match question {
        Question::Exist => {}
        Question::HoldAny => text.clause("", 1..=graph.len() as Fact),
        Question::Hold(node) => text.clause("", [log.is_in(node)]),
        Question::Lack(node) => text.clause("", [-log.is_in(node)]),
    }
    for members in defences {
        for line in members.chunks(MOST_ON_A_LINE) {
            let numbers = String::from_iter(line.iter().map(|own| format!(" {own}")));
            text.put(&format!("c defence{numbers}\n"));
        }
        text.clause("", members.iter().map(|member| member + graph.len() as Fact));
    }
    for node in nodes() {
        let (is_in, is_out, attackers) =
            (log.is_in(node), log.is_out(node), graph.attackers(node).iter());
        text.clause("", [-is_in, -is_out]);
        text.clause("", [-is_out].into_iter().chain(attackers.clone().map(|&own| log.is_in(own))));
        text.clause("", [is_in].into_iter().chain(attackers.clone().map(|&own| -log.is_out(own))));
        if is_stable {
            text.clause("", [is_in, is_out]);
        }
        if is_barred(node) {
            text.clause("", [-is_in]);
        }
        for &attacker in attackers {
            text.clause("", [-log.is_in(attacker), is_out]);
            text.clause("", [-is_in, log.is_out(attacker)]);
        }
    }
    text.finish()
}
