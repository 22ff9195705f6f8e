//! What a framework shows of itself, with no search.

use crate::error::Error;
use crate::framework::{Framework, Rules, Sentence, Structure, Support};
use crate::input::{self, Format};
use crate::present::{Paint, Text, draw};
use crate::reduce::Label;
use crate::semantics::Labeller;
use std::fmt;

/// All arguments or assumptions by what a set does with them, each list in the order of declaration.
/// [`Framework::labelling`] makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Labelling {
    /// Those that it holds or forces.
    pub accepted: Vec<String>,
    /// Those whose closure it attacks.
    pub defeated: Vec<String>,
    /// The others.
    pub undecided: Vec<String>,
}

/// The parts of a framework, by name. A kind that has no such parts gives none.
///
/// ```
/// let framework: dipole::Framework = "arg(a). arg(b). att(a,b).".parse()?;
/// assert!(framework.arguments().eq(["a", "b"]));
/// assert!(framework.attacks().eq([("a".into(), "b".into())]));
/// assert_eq!(framework.rules().count(), 0);
/// assert_eq!(framework.to_string(), "arg(a).\narg(b).\natt(a,b).\n");
/// # Ok::<(), dipole::Error>(())
/// ```
impl Framework {
    /// The arguments, or in ABA the assumptions, in the order of their declaration.
    pub fn arguments(&self) -> impl ExactSizeIterator<Item = String> {
        self.assumptions.iter().map(|&own| self.names.text(own))
    }

    /// The attacks of an AF or a BAF, from attacker to target.
    pub fn attacks(&self) -> impl Iterator<Item = (String, String)> {
        let attacks = if let Structure::Arguments { attacks, .. } = &self.structure {
            Some(attacks)
        } else {
            None
        };
        attacks.into_iter().flat_map(|attacks| attacks.pairs()).map(|pair| self.pair(pair))
    }

    /// The supports of a BAF, from supporter to target.
    pub fn supports(&self) -> impl Iterator<Item = (String, String)> {
        let supports = if let Structure::Arguments { supports, .. } = &self.structure {
            Some(supports)
        } else {
            None
        };
        supports.into_iter().flat_map(|supports| supports.iter()).map(|pair| self.pair(pair))
    }

    /// How those are read.
    pub fn support(&self) -> Support {
        if let Structure::Arguments { support, .. } = self.structure {
            support
        } else {
            Support::default()
        }
    }

    /// The attacks of a SETAF, from attackers to target.
    pub fn joint_attacks(&self) -> impl Iterator<Item = (Vec<String>, String)> {
        let target = |head| self.names.text(head - self.assumptions.len() as Sentence);
        self.each_rule(true).map(move |(head, attackers)| (attackers, target(head)))
    }

    /// In ABA, from assumption to contrary.
    pub fn contraries(&self) -> impl Iterator<Item = (String, String)> {
        self.own_rules(false)
            .into_iter()
            .flat_map(|rules| rules.contraries.iter())
            .map(|pair| self.pair(pair))
    }

    /// In ABA, each rule's head and body.
    pub fn rules(&self) -> impl Iterator<Item = (String, Vec<String>)> {
        self.each_rule(false).map(|(head, body)| (self.names.text(head), body))
    }

    /// In ABA+, from a weaker assumption to a stronger one. The order is the transitive closure of these pairs.
    pub fn preferences(&self) -> impl Iterator<Item = (String, String)> {
        self.order.strict_pairs().map(|pair| self.pair(pair))
    }

    /// The labels that a set gives. It need not be an extension.
    ///
    /// # Errors
    ///
    /// If a name is not that of an argument or assumption.
    ///
    /// ```
    /// let framework: dipole::Framework = "arg(a). arg(b). arg(c). att(a,b).".parse()?;
    /// let labelling = framework.labelling(["a"])?;
    /// assert!(labelling.defeated == ["b"] && labelling.undecided == ["c"]);
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn labelling(
        &self,
        set: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Labelling, Error> {
        let mut labelling = Labelling::default();
        for (name, label) in self.arguments().zip(self.labels(set)?) {
            match label {
                Label::In => labelling.accepted.push(name),
                Label::Out => labelling.defeated.push(name),
                Label::Undec | Label::Blank => labelling.undecided.push(name),
            }
        }
        Ok(labelling)
    }

    /// The text of a file in this format, which reads back as the same framework.
    ///
    /// A name that the format cannot hold gains quotation marks, as does one in facts that clingo would not give back
    /// as it is. Nothing is written twice. `I23` has numbers alone, so there the arguments are
    /// numbered in the order of their declaration. `Aba` is `p aba` if the names are 1 to N, and facts otherwise.
    /// In `p aba`, an assumption with several contraries or none gets a fresh one, and a rule for it from each.
    ///
    /// # Errors
    ///
    /// If the format cannot hold this kind of framework.
    ///
    /// ```
    /// # use dipole::{Format, Framework};
    /// let framework: Framework = "arg(a). arg(b). att(a,b).".parse()?;
    /// assert_eq!(framework.to_text(Format::I23)?, "p af 2\n1 2\n");
    /// assert!(framework.to_text(Format::Aba).is_err());
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn to_text(&self, format: Format) -> Result<String, Error> {
        Ok(Text::new(self, format, None)?.to_string())
    }

    /// Likewise, with the numbers from 1 for names: first the arguments or assumptions, in the order of their
    /// declaration. Names that are 1 to N already stay as they are.
    ///
    /// # Errors
    ///
    /// If the format cannot hold this kind of framework.
    pub fn to_numbered_text(&self, format: Format) -> Result<String, Error> {
        Ok(Text::new(self, format, Some(""))?.to_string())
    }

    /// A picture of the framework, for Graphviz.
    pub fn to_dot(&self) -> String {
        draw(self, Paint::Nothing, None, "", &|_| true)
    }

    /// The same, coloured by the [`labelling`](Self::labelling) of a set.
    ///
    /// # Errors
    ///
    /// If a name is not that of an argument or assumption.
    ///
    /// ```
    /// let framework: dipole::Framework = "arg(a). arg(b). att(a,b).".parse()?;
    /// assert_ne!(framework.to_dot_with(["a"])?, framework.to_dot());
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn to_dot_with(
        &self,
        set: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<String, Error> {
        Ok(draw(self, Paint::Labels(&self.labels(set)?), None, "", &|_| true))
    }

    fn labels(&self, set: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Label>, Error> {
        let members =
            input::find_assumptions(self, set.into_iter().map(|name| name.as_ref().to_owned()))?;
        Ok(Labeller::new(self).labels(members.into_iter()))
    }

    fn pair(&self, (first, second): (Sentence, Sentence)) -> (String, String) {
        (self.names.text(first), self.names.text(second))
    }

    fn own_rules(&self, are_joint: bool) -> Option<&Rules> {
        if let Structure::Rules(rules) = &self.structure {
            Some(rules).filter(|rules| rules.joint == are_joint)
        } else {
            None
        }
    }

    fn each_rule(&self, are_joint: bool) -> impl Iterator<Item = (Sentence, Vec<String>)> {
        self.own_rules(are_joint).into_iter().flat_map(move |rules| {
            let body = move |rule| {
                rules.bodies.row(rule).iter().map(|&own| self.names.text(own)).collect()
            };
            (0..).zip(&rules.heads).map(move |(rule, &head)| (head, body(rule)))
        })
    }
}

/// As facts that parse again. A name that is no term gains quotation marks, and the reading of the
/// supports is not part of the text.
impl fmt::Display for Framework {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text::facts(self).fmt(f)
    }
}
