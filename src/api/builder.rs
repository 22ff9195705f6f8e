//! Frameworks stated in code.

use crate::error::{Error, quote};
use crate::framework::{Draft, Framework, NameTable, Names, Preference, Sentence, Strictness};

/// Builds an AF, a BAF or a SETAF from arguments, attacks and supports, or an ABA framework from
/// assumptions, contraries, rules and preferences. Any text is a name, and the calls may come in any order.
///
/// ```
/// use dipole::{Builder, Semantics};
///
/// let mut builder = Builder::new();
/// builder.assumption("flies").assumption("penguin").contrary("flies", "grounded");
/// builder.rule("grounded", ["penguin", "heavy"]).rule("heavy", []);
/// let framework = builder.build()?;
/// assert!(framework.accepts_sceptically(Semantics::Stable, "grounded")?);
/// # Ok::<(), dipole::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    table: NameTable,
    pub(super) draft: Draft,
    has_arguments: bool,
    /// The target of a joint attack that has no member.
    memberless: Option<Sentence>,
    preferences: Vec<Preference>,
}

impl Builder {
    /// A builder of the empty framework.
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares an argument.
    pub fn argument(&mut self, name: &str) -> &mut Self {
        self.has_arguments = true;
        let argument = self.sentence(name);
        self.draft.declare(argument);
        self
    }

    /// Adds an attack between two arguments.
    pub fn attack(&mut self, attacker: &str, target: &str) -> &mut Self {
        self.has_arguments = true;
        let (attacker, target) = (self.sentence(attacker), self.sentence(target));
        self.draft.attacks.push(attacker, target);
        self
    }

    /// Adds a support between two arguments. See [`Framework::with_support`] for its reading.
    pub fn support(&mut self, supporter: &str, target: &str) -> &mut Self {
        self.has_arguments = true;
        let (supporter, target) = (self.sentence(supporter), self.sentence(target));
        self.draft.supports.push(supporter, target);
        self
    }

    /// Adds an attack that takes all these arguments together, which makes the framework a SETAF.
    ///
    /// ```
    /// # use dipole::{Builder, Semantics};
    /// let mut builder = Builder::new();
    /// builder.argument("a").argument("b").argument("c").joint_attack(["a", "b"], "c");
    /// assert!(builder.build()?.solver(Semantics::ConflictFree)?.verify(["a", "c"])?);
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn joint_attack<'a>(
        &mut self,
        attackers: impl IntoIterator<Item = &'a str>,
        target: &str,
    ) -> &mut Self {
        (self.has_arguments, self.draft.is_joint) = (true, true);
        let attackers = Vec::from_iter(attackers.into_iter().map(|name| self.sentence(name)));
        let target = self.sentence(target);
        self.memberless = self.memberless.or(attackers.is_empty().then_some(target));
        self.draft.rule(target, &attackers);
        self
    }

    /// Declares an assumption.
    pub fn assumption(&mut self, name: &str) -> &mut Self {
        self.draft.is_aba = true;
        let assumption = self.sentence(name);
        self.draft.declare(assumption);
        self
    }

    /// Makes a sentence a contrary of an assumption.
    pub fn contrary(&mut self, assumption: &str, contrary: &str) -> &mut Self {
        self.draft.is_aba = true;
        let (assumption, contrary) = (self.sentence(assumption), self.sentence(contrary));
        self.draft.contraries.push(assumption, contrary);
        self
    }

    /// Adds the rule `head <- body`. With an empty body it is a fact.
    pub fn rule<'a>(&mut self, head: &str, body: impl IntoIterator<Item = &'a str>) -> &mut Self {
        self.draft.is_aba = true;
        let head = self.sentence(head);
        let body: Vec<Sentence> = body.into_iter().map(|premise| self.sentence(premise)).collect();
        self.draft.rule(head, &body);
        self
    }

    /// Makes one assumption strictly weaker than another, and so than all that is stronger than that. An attack that
    /// rests on a weaker assumption than its target is reversed. The framework must be flat.
    ///
    /// ```
    /// # use dipole::{Builder, Semantics};
    /// let mut builder = Builder::new();
    /// builder.assumption("a").assumption("b").contrary("a", "x").rule("x", ["b"]).preference("b", "a");
    /// assert!(builder.build()?.extensions(Semantics::Preferred)?.eq([["a"]]));
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn preference(&mut self, weaker: &str, stronger: &str) -> &mut Self {
        self.draft.is_aba = true;
        let (weaker, stronger) = (self.sentence(weaker), self.sentence(stronger));
        self.preferences.push(Preference { weaker, stronger, strictness: Strictness::Strict });
        self
    }

    /// The framework.
    ///
    /// # Errors
    ///
    /// If arguments are mixed with ABA or joint attacks with supports, an argument or assumption is not
    /// declared, a joint attack has no member, preferences go round a circle or are in ABA that is not
    /// flat, or the framework is too large.
    pub fn build(self) -> Result<Framework, Error> {
        let Self { table, mut draft, has_arguments, memberless, preferences } = self;
        if has_arguments && draft.is_aba {
            return Err(Error::new("arguments, attacks and supports cannot be mixed with ABA"));
        }
        let name = |sentence| table.name(&[], sentence);
        if draft.is_joint && !draft.supports.is_empty() {
            return Err(Error::new("joint attacks cannot be mixed with supports"));
        } else if let Some(target) = memberless {
            return Err(Error::new(format!("an attack on {} has no member", quote(name(target)))));
        }
        let edges =
            draft.attacks.iter().chain(draft.supports.iter()).flat_map(|(from, to)| [from, to]);
        let used = edges.chain(draft.contraries.iter().map(|(assumption, _)| assumption));
        let used = used.chain(draft.in_rules().take_while(|_| draft.is_joint));
        if let Some(missing) = { used }.find(|&sentence| !draft.is_declared(sentence)) {
            return Err(draft.undeclared(name(missing)));
        }
        draft.check_size(table.len())?;
        let show = |own: &Preference| [name(own.weaker), b" < ", name(own.stronger)].concat();
        draft.prefer(&preferences, (table.len(), &name), &show).map_err(|(_, error)| error)?;
        Ok(draft.finish(Names::spelled(table)))
    }

    pub(super) fn sentence(&mut self, name: &str) -> Sentence {
        self.table.intern(&[], name.as_bytes())
    }
}
