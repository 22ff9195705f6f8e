//! A framework as the text of a file, in each format that can hold it.

use super::names::json_string;
use super::spelling::{self, Spelling};
use crate::error::{Error, Result};
use crate::framework::{Adjacency, Edges, Framework, Names, Rules, Sentence, Structure, Support};
use crate::input::{Format, is_plain_name, is_term};
use std::fmt::{self, Write};

pub struct Text<'a> {
    framework: &'a Framework,
    format: Format,
    /// By sentence: what it is called in the text.
    pub names: Spelling,
    /// Whether it starts with a `p` line.
    has_header: bool,
}

impl<'a> Text<'a> {
    /// With `numbers` for names, ABA is `p aba` unless it has preferences.
    pub fn new(framework: &'a Framework, format: Format, numbers: bool) -> Result<Self> {
        let (kind, formats): (_, &[Format]) = match &framework.structure {
            Structure::Rules(rules) if rules.joint => ("joint attacks", &[Format::Apx]),
            Structure::Rules(_) => ("assumptions and rules", &[Format::Aba, Format::Apx]),
            Structure::Arguments { supports, support: Support::Necessary, .. }
                if !supports.is_empty() =>
            {
                ("necessary supports", &[Format::Tgf, Format::Json])
            }
            Structure::Arguments { .. } => {
                ("arguments", &[Format::Apx, Format::Tgf, Format::I23, Format::Json])
            }
        };
        if !formats.contains(&format) {
            let others = Vec::from_iter(formats.iter().map(|own| own.name())).join(" or ");
            return Err(Error::new(format!("{format} cannot hold {kind}; use {others}")));
        }
        let may_be_numbered = format == Format::Aba && framework.order.stated.is_empty();
        let has_header = format == Format::I23
            || may_be_numbered && (numbers || spelling::is_numbered(framework));
        let names = match format {
            _ if numbers || has_header => spelling::numbered(framework),
            Format::Json => spelling::quoted(framework, &|_| true),
            Format::Tgf => spelling::quoted(framework, &|name| is_plain_name(name.as_bytes())),
            _ => return Ok(Self::facts(framework)),
        };
        Ok(Self { framework, format, names, has_header })
    }

    /// Facts hold any framework, but for the reading of its supports.
    pub fn facts(framework: &'a Framework) -> Self {
        let fits = |name: &str| {
            !name.contains(char::is_control) && is_term(name.as_bytes(), framework.is_aba())
        };
        Self {
            framework,
            format: Format::Apx,
            names: spelling::quoted(framework, &fits),
            has_header: false,
        }
    }

    fn name(&self, sentence: Sentence) -> &str {
        &self.names[sentence as usize]
    }

    /// For each row, its opening, its names with something between them, and its closing.
    fn rows<R: IntoIterator<Item = Sentence>>(
        &self,
        out: &mut dyn Write,
        rows: impl Iterator<Item = R>,
        [opening, between, closing]: [&str; 3],
    ) -> fmt::Result {
        for row in rows {
            out.write_str(opening)?;
            for (place, own) in row.into_iter().enumerate() {
                out.write_str(if place == 0 { "" } else { between })?;
                out.write_str(self.name(own))?;
            }
            out.write_str(closing)?;
        }
        Ok(())
    }

    fn declarations(&self, out: &mut dyn Write, opening: &str, closing: &str) -> fmt::Result {
        self.rows(out, self.framework.assumptions.iter().map(|&own| [own]), [opening, "", closing])
    }

    fn edges(
        &self,
        out: &mut dyn Write,
        edges: &mut dyn Iterator<Item = (Sentence, Sentence)>,
        marks: [&str; 3],
    ) -> fmt::Result {
        self.rows(out, edges.map(<[Sentence; 2]>::from), marks)
    }

    fn graph(
        &self,
        out: &mut dyn Write,
        attacks: &Adjacency,
        supports: &Edges,
        reading: Support,
    ) -> fmt::Result {
        let label;
        let [attack, support] = match self.format {
            Format::Json => return self.json(out, attacks, supports, reading),
            Format::I23 => {
                writeln!(
                    out,
                    "p {}af {}",
                    if supports.is_empty() { "" } else { "b" },
                    self.names.len()
                )?;
                [["", " ", "\n"], ["s ", " ", "\n"]]
            }
            Format::Tgf => {
                self.declarations(out, "", "\n")?;
                out.write_str("#\n")?;
                // A label that is also an id would read as a joint attack.
                let mut word = String::from(if reading == Support::Necessary {
                    "necessary"
                } else {
                    "support"
                });
                while self.names.contains(&word) {
                    word = format!("\"{} \"", word.trim_matches('"'));
                }
                label = format!(" {word}\n");
                [["", " ", "\n"], ["", " ", &label]]
            }
            _ => {
                self.declarations(out, "arg(", ").\n")?;
                [["att(", ",", ").\n"], ["sup(", ",", ").\n"]]
            }
        };
        self.edges(out, &mut attacks.pairs(), attack)?;
        self.edges(out, &mut supports.iter(), support)
    }

    fn json(
        &self,
        out: &mut dyn Write,
        attacks: &Adjacency,
        supports: &Edges,
        reading: Support,
    ) -> fmt::Result {
        let names = Vec::from_iter(self.names.iter().map(|name| json_string(name)));
        let name = |own: Sentence| &*names[own as usize];
        let list = |edges: &mut dyn Iterator<Item = (Sentence, Sentence)>| {
            Vec::from_iter(edges.map(|(from, to)| format!("[{},{}]", name(from), name(to))))
                .join(",")
        };
        let arguments =
            Vec::from_iter(self.framework.assumptions.iter().map(|&own| name(own))).join(",");
        write!(out, r#"{{"arguments":[{arguments}],"attacks":[{}]"#, list(&mut attacks.pairs()))?;
        if !supports.is_empty() {
            write!(out, r#","supports":[{}]"#, list(&mut supports.iter()))?;
            out.write_str(if reading == Support::Necessary {
                r#","support_type":"necessary""#
            } else {
                ""
            })?;
        }
        out.write_str("}\n")
    }

    fn joint_attacks(&self, out: &mut dyn Write, rules: &Rules) -> fmt::Result {
        self.declarations(out, "arg(", ").\n")?;
        for (rule, head) in (0..).zip(&rules.heads) {
            write!(out, "att(r{rule},{}).", self.name(head - self.names.len() as Sentence))?;
            rules
                .bodies
                .row(rule)
                .iter()
                .try_for_each(|&own| write!(out, " mem(r{rule},{}).", self.name(own)))?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn numbered_aba(&self, out: &mut dyn Write, rules: &Rules) -> fmt::Result {
        let count = if let Names::Sparse { count, .. } = self.framework.names {
            count as usize
        } else {
            self.names.len()
        };
        writeln!(out, "p aba {count}")?;
        self.declarations(out, "a ", "\n")?;
        self.edges(out, &mut rules.contraries.iter(), ["c ", " ", "\n"])?;
        let rows = (0..)
            .zip(&rules.heads)
            .map(|(rule, head)| [head].into_iter().chain(rules.bodies.row(rule)).copied());
        self.rows(out, rows, ["r ", " ", "\n"])
    }

    fn aba_facts(&self, out: &mut dyn Write, rules: &Rules) -> fmt::Result {
        let Framework { assumptions, order, names, .. } = self.framework;
        self.declarations(out, "myAsm(", ").\n")?;
        self.edges(out, &mut rules.contraries.iter(), ["contrary(", ",", ").\n"])?;
        for (rule, &head) in (0..).zip(&rules.heads) {
            let body = Vec::from_iter(rules.bodies.row(rule).iter().map(|&own| self.name(own)));
            writeln!(out, "myRule({},[{}]).", self.name(head), body.join(","))?;
        }
        for own in &order.stated {
            let predicate = if own.is_strict() { "myPrefLT" } else { "myPrefLE" };
            writeln!(out, "{predicate}({},{}).", self.name(own.weaker), self.name(own.stronger))?;
        }
        // Only a query fact can have declared a name that stands nowhere else.
        let contraries = Vec::from_iter(rules.contraries.iter().map(|(_, contrary)| contrary));
        let is_mentioned = self
            .framework
            .flags(&[assumptions, &contraries, &rules.heads, rules.bodies.items()].concat());
        let is_query =
            |&own: &Sentence| matches!(names, Names::Spelled { .. }) && !is_mentioned[own as usize];
        self.rows(
            out,
            (0..names.len() as Sentence).filter(is_query).map(|own| [own]),
            ["query(", "", ").\n"],
        )
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.framework.structure {
            Structure::Arguments { attacks, supports, support } => {
                self.graph(out, attacks, supports, *support)
            }
            Structure::Rules(rules) if rules.joint => self.joint_attacks(out, rules),
            Structure::Rules(rules) if self.has_header => self.numbered_aba(out, rules),
            Structure::Rules(rules) => self.aba_facts(out, rules),
        }
    }
}
