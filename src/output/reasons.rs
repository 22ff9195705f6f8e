//! Reasons as sentences, in the user's own names.

use crate::api::{Reason, Semantics};
use crate::error::printable;
use crate::framework::{Framework, Logic, Rule, Sentence, Structure, Support};
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

/// The text of some reasons, and the sentences that it names.
#[derive(Default)]
pub struct Explanation {
    pub lines: Vec<String>,
    pub named: HashSet<Sentence>,
}

struct Narrator<'a> {
    framework: &'a Framework,
    logic: &'a Logic,
    /// Such as "preferred extension".
    kind: String,
    semantics: Semantics,
    query: Option<Sentence>,
    named: RefCell<HashSet<Sentence>>,
}

impl Explanation {
    pub fn new(
        framework: &Framework,
        logic: &Logic,
        semantics: Semantics,
        query: Option<Sentence>,
        reasons: &[Reason],
    ) -> Self {
        let kind = format!(
            "{} {}",
            semantics.adjective(),
            if semantics == Semantics::Admissible { "set" } else { "extension" }
        );
        let narrator = Narrator {
            framework,
            logic,
            kind,
            semantics,
            query,
            named: RefCell::new(query.into_iter().collect()),
        };
        let mut lines: Vec<String> = match framework.structure {
            Structure::Arguments { support, .. } => narrator.of_arguments(reasons, support),
            Structure::Rules(_) => reasons.iter().map(|reason| narrator.of_rules(reason)).collect(),
        };
        // An attack may be stated twice in the input.
        let mut seen = HashSet::new();
        lines.retain(|line| seen.insert(line.clone()));
        Self { lines, named: narrator.named.into_inner() }
    }
}

impl Narrator<'_> {
    fn name(&self, sentence: Sentence) -> String {
        self.named.borrow_mut().insert(sentence);
        printable(&self.framework.names.text(sentence))
    }

    fn names(&self, sentences: &[Sentence], between: &str) -> String {
        sentences.iter().map(|&sentence| self.name(sentence)).collect::<Vec<_>>().join(between)
    }

    fn set(&self, members: &[Sentence]) -> String {
        format!("[{}]", self.names(members, ","))
    }

    fn rule(&self, rule: Rule) -> String {
        let (head, body) =
            (self.name(self.logic.heads[rule as usize]), self.logic.bodies.row(rule));
        format!(
            "`{head} <- {}`",
            if body.is_empty() { "true".into() } else { self.names(body, ", ") }
        )
    }

    /// Attacks and supports stand for the rules and contraries behind them.
    fn of_arguments(&self, reasons: &[Reason], support: Support) -> Vec<String> {
        let count = self.framework.names.len() as Sentence;
        let edge = |rule: Rule| (self.logic.bodies.row(rule)[0], self.logic.heads[rule as usize]);
        let forces = if support == Support::Necessary { "needs" } else { "supports" };
        // In a defence, each attack is told together with its answer.
        let is_defence = matches!(reasons.first(), Some(Reason::Defence(_) | Reason::Defended(_)));
        let attacks = reasons.iter().filter_map(|reason| match *reason {
            Reason::Derives(rule) if is_defence => {
                Some((edge(rule).1.checked_sub(count)?, edge(rule).0))
            }
            _ => None,
        });
        let answers: HashMap<Sentence, Sentence> = attacks.collect();
        let mut told = HashSet::new();
        let tell = |reason: &Reason| {
            Some(match *reason {
                Reason::Threat { .. } | Reason::Defeats { .. } => return None,
                Reason::Underivable(contrary) => {
                    format!("Nothing attacks {}.", self.name(contrary - count))
                }
                Reason::Blocked { rule, premise } => {
                    let (attacker, target) = (self.name(premise), self.name(edge(rule).1 - count));
                    told.insert(premise);
                    match answers.get(&premise) {
                        Some(&answer) => format!(
                            "{attacker} attacks {target}, but {} attacks {attacker}.",
                            self.name(answer)
                        ),
                        None => format!("{attacker} attacks {target}, but is defeated."),
                    }
                }
                Reason::Falls(rule) => format!(
                    "{} {forces} {}, and falls with it.",
                    self.name(edge(rule).0),
                    self.name(edge(rule).1)
                ),
                Reason::Derives(rule) => match (edge(rule), edge(rule).1.checked_sub(count)) {
                    (_, Some(target)) if is_defence && told.contains(&target) => return None,
                    ((from, _), Some(target)) => {
                        format!("{} attacks {}.", self.name(from), self.name(target))
                    }
                    ((from, to), None) => format!(
                        "{} {forces} {}, and brings it along.",
                        self.name(from),
                        self.name(to)
                    ),
                },
                _ => self.of_rules(reason),
            })
        };
        reasons.iter().filter_map(tell).collect()
    }

    fn of_rules(&self, reason: &Reason) -> String {
        match *reason {
            Reason::Accepted(own) => format!("So {} is accepted.", self.name(own)),
            Reason::Derives(rule) => format!(
                "The rule {} derives {}.",
                self.rule(rule),
                self.name(self.logic.heads[rule as usize])
            ),
            Reason::Defeats { contrary, assumption } => format!(
                "{} is a contrary of {1}, so {1} is attacked.",
                self.name(contrary),
                self.name(assumption)
            ),
            Reason::Falls(rule) => format!(
                "By the rule {}, {} falls with {}.",
                self.rule(rule),
                self.name(self.logic.bodies.row(rule)[0]),
                self.name(self.logic.heads[rule as usize])
            ),
            Reason::Threat { assumption, contrary: None } => {
                format!("{} has no contrary.", self.name(assumption))
            }
            Reason::Threat { assumption, contrary: Some(contrary) } => format!(
                "An attacker of {} would have to derive {}.",
                self.name(assumption),
                self.name(contrary)
            ),
            Reason::Blocked { rule, premise } => {
                let why = if self.logic.assumes(premise) {
                    "is defeated"
                } else {
                    "nothing undefeated derives"
                };
                format!("The rule {} needs {}, which {why}.", self.rule(rule), self.name(premise))
            }
            Reason::Underivable(own) => format!("No rule derives {}.", self.name(own)),
            _ => self.summary(reason),
        }
    }

    /// What is said of a whole set.
    fn summary(&self, reason: &Reason) -> String {
        let (kind, query) =
            (&self.kind, self.query.map_or(String::new(), |query| self.name(query)));
        let is_assumption = self.query.is_some_and(|query| self.logic.assumes(query));
        let things = if matches!(self.framework.structure, Structure::Rules(_)) {
            "assumptions"
        } else {
            "arguments"
        };
        match reason {
            Reason::Defence(set) => format!(
                "The set {} {} {query} and is admissible.",
                self.set(set),
                if is_assumption { "holds" } else { "derives" }
            ),
            Reason::SearchedDefence => {
                "A search found no closed attacker that the set leaves unattacked.".into()
            }
            Reason::Extends => format!("A search found a {kind} that holds this set.")
                .replace("a ideal", "the ideal"),
            Reason::Witness(set) => format!(
                "Of the {things} that bear on {query}, one {kind} holds exactly {}.",
                self.set(set)
            ),
            Reason::LeftOut if is_assumption => {
                format!("It leaves {query} out, without attacking it.")
            }
            Reason::LeftOut => format!("That does not derive {query}."),
            Reason::NoneFound { holding, among } => {
                let verb = match (holding, is_assumption) {
                    (true, true) => "holds",
                    (false, true) => "lacks",
                    (true, false) => "derives",
                    (false, false) => "does not derive",
                };
                let among = match among {
                    Some(set) => format!("the {things} that bear on it: {}", self.set(set)),
                    None => format!("all the {things}"),
                };
                format!("A search found no {kind} that {verb} {query}, among {among}.")
            }
            Reason::Conflict(own) => {
                format!("The set is not conflict-free: it attacks its member {}.", self.name(*own))
            }
            Reason::Unclosed(own) => {
                format!("The set is not closed: it lacks {}.", self.name(*own))
            }
            Reason::Unanswered { member, attackers } => format!(
                "The set does not defend its member {} against {}.",
                self.name(*member),
                self.set(attackers)
            ),
            Reason::Defended(own) => format!("The set defends {}, but lacks it.", self.name(*own)),
            Reason::Unattacked(own) => {
                format!("The set neither holds nor attacks {}.", self.name(*own))
            }
            Reason::Rival(set) => match self.semantics {
                Semantics::Grounded | Semantics::Ideal => {
                    format!("The {kind} is {}.", self.set(set))
                }
                Semantics::Preferred => format!("The {kind} {} is larger.", self.set(set)),
                _ => format!("The {kind} {} has a wider range.", self.set(set)),
            },
            _ => format!("The set meets every condition of being {}.", self.semantics.adjective()),
        }
    }
}
