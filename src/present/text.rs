//! A framework as the text of a file, in each format that can hold it.

use super::names::json_string;
use super::spelling::{self, Spelling};
use super::{clingo, portable};
use crate::error::{Error, Result};
use crate::framework::{Adjacency, Edges, Framework, Names, Rules, Sentence, Structure, Support};
use crate::input::{Format, is_plain_name, is_term};
use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::{self, Write};

pub struct Text<'a> {
    framework: &'a Framework,
    structure: Cow<'a, Structure>,
    format: Format,
    /// By sentence: what it is called in the text.
    pub names: Spelling,
    /// The number in its `p` line, if it starts with one.
    header: Option<usize>,
}

fn numbers_in(framework: &Framework) -> usize {
    match &framework.names {
        Names::Sparse { count, .. } => *count as usize,
        names => names.len(),
    }
}

impl<'a> Text<'a> {
    /// With a `prefix`, each name is that and a number. With bare numbers, ABA is `p aba` unless it has preferences.
    pub fn new(framework: &'a Framework, format: Format, prefix: Option<&str>) -> Result<Self> {
        let (kind, formats): (_, &[Format]) = match &framework.structure {
            Structure::Rules(rules) if rules.joint => ("joint attacks", &[Format::Apx]),
            Structure::Rules(_) => {
                ("assumptions and rules", &[Format::Aba, Format::Apx, Format::Asp])
            }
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
            || may_be_numbered
                && prefix.map_or_else(|| spelling::is_numbered(framework), str::is_empty);
        let names = match (format, prefix) {
            _ if has_header => spelling::renamed(framework, ""),
            (_, Some(prefix)) => spelling::renamed(framework, prefix),
            (Format::Json, _) => spelling::quoted(framework, |_| true, json_string),
            (Format::Tgf, _) => {
                spelling::quoted(framework, |name| is_plain_name(name.as_bytes()), json_string)
            }
            _ => {
                let fits = |name: &str| {
                    clingo::keeps(name) && is_term(name.as_bytes(), framework.is_aba())
                };
                spelling::quoted(framework, fits, clingo::string)
            }
        };
        let mut header = has_header.then(|| numbers_in(framework));
        let (mut structure, mut names) = (portable::without_repeats(&framework.structure), names);
        if let (Structure::Rules(rules), Some(count)) = (&mut structure, &mut header) {
            let (assumptions, is_assumption) =
                (&framework.assumptions, framework.flags(&framework.assumptions));
            let fresh = portable::give_one_contrary_each(rules, assumptions, &is_assumption);
            names.extend((1..=fresh).map(|own| (*count + own).to_string()));
            *count += fresh;
        }
        Ok(Self { framework, structure: Cow::Owned(structure), format, names, header })
    }

    /// Facts hold any framework, but for the reading of its supports. These are for dipole's own parser.
    pub fn facts(framework: &'a Framework) -> Self {
        let fits = |name: &str| {
            !name.contains(char::is_control) && is_term(name.as_bytes(), framework.is_aba())
        };
        Self {
            framework,
            structure: Cow::Borrowed(&framework.structure),
            format: Format::Apx,
            names: spelling::quoted(framework, fits, json_string),
            header: None,
        }
    }

    /// A framework that came with a `p` line and numbers, line for line, but for the reading of its supports.
    pub fn as_stated(framework: &'a Framework) -> Self {
        Self {
            framework,
            structure: Cow::Borrowed(&framework.structure),
            format: if framework.is_aba() { Format::Aba } else { Format::I23 },
            names: spelling::renamed(framework, ""),
            header: Some(numbers_in(framework)),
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
        edges: impl Iterator<Item = (Sentence, Sentence)>,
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
        self.edges(out, attacks.pairs(), attack)?;
        self.edges(out, supports.iter(), support)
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
        write!(
            out,
            r#"{{"name":"","arguments":[{arguments}],"defeats":[{}]"#,
            list(&mut attacks.pairs())
        )?;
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

    fn numbered_aba(&self, out: &mut dyn Write, rules: &Rules, count: usize) -> fmt::Result {
        writeln!(out, "p aba {count}")?;
        self.declarations(out, "a ", "\n")?;
        self.edges(out, rules.contraries.iter(), ["c ", " ", "\n"])?;
        let rows = (0..)
            .zip(&rules.heads)
            .map(|(rule, head)| [head].into_iter().chain(rules.bodies.row(rule)).copied());
        self.rows(out, rows, ["r ", " ", "\n"])
    }

    /// ASPforABA reads a fact a line, and would take a `query` fact for its own query.
    fn asp_facts(&self, out: &mut dyn Write, rules: &Rules) -> fmt::Result {
        self.declarations(out, "assumption(", ").\n")?;
        self.edges(out, rules.contraries.iter(), ["contrary(", ",", ").\n"])?;
        for (rule, &head) in (1..).zip(&rules.heads) {
            writeln!(out, "head({rule},{}).", self.name(head))?;
            for &premise in rules.bodies.row(rule - 1) {
                writeln!(out, "body({rule},{}).", self.name(premise))?;
            }
        }
        let (pairs, mut seen) = (self.framework.order.strict_pairs(), HashSet::new());
        let pairs =
            pairs.filter(|&pair| seen.insert(pair)).map(|(weaker, stronger)| (stronger, weaker));
        self.edges(out, pairs, ["preferred(", ",", ").\n"])
    }

    fn aba_facts(&self, out: &mut dyn Write, rules: &Rules) -> fmt::Result {
        let Framework { assumptions, order, names, .. } = self.framework;
        self.declarations(out, "myAsm(", ").\n")?;
        self.edges(out, rules.contraries.iter(), ["contrary(", ",", ").\n"])?;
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
        match &*self.structure {
            Structure::Arguments { attacks, supports, support } => {
                self.graph(out, attacks, supports, *support)
            }
            Structure::Rules(rules) if rules.joint => self.joint_attacks(out, rules),
            Structure::Rules(rules) => match self.header {
                Some(count) => self.numbered_aba(out, rules, count),
                None if self.format == Format::Asp => self.asp_facts(out, rules),
                None => self.aba_facts(out, rules),
            },
        }
    }
}
