//! Frameworks stated in code.

use crate::error::Error;
use crate::framework::{Draft, Framework, NameTable, Names, Sentence};

/// Builds an AF or a BAF from arguments, attacks and supports, or an ABA framework from
/// assumptions, contraries and rules. Any text is a name, and the calls may come in any order.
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
#[derive(Debug, Default)]
pub struct Builder {
    table: NameTable,
    draft: Draft,
    has_arguments: bool,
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

    /// The framework.
    ///
    /// # Errors
    ///
    /// If arguments are mixed with ABA, an argument or assumption is not declared, or the
    /// framework is too large.
    pub fn build(self) -> Result<Framework, Error> {
        let Self { table, draft, has_arguments } = self;
        if has_arguments && draft.is_aba {
            return Err(Error::new("arguments, attacks and supports cannot be mixed with ABA"));
        }
        let name = |sentence| table.name(&[], sentence);
        let edges =
            draft.attacks.iter().chain(draft.supports.iter()).flat_map(|(from, to)| [from, to]);
        let used = edges.chain(draft.contraries.iter().map(|(assumption, _)| assumption));
        if let Some(missing) = { used }.find(|&sentence| !draft.is_declared(sentence)) {
            return Err(draft.undeclared(name(missing)));
        }
        draft.check_size(table.len())?;
        Ok(draft.finish(Names::spelled(table)))
    }

    fn sentence(&mut self, name: &str) -> Sentence {
        self.table.intern(&[], name.as_bytes())
    }
}
