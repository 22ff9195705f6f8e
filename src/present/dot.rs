//! The framework for Graphviz, coloured by an extension.

use crate::framework::{Framework, Rules, Sentence, Structure, Support};
use crate::reduce::Label;
use std::collections::BTreeSet;
use std::fmt::Write;

/// Which sentences to draw. An edge or a rule needs all of its own.
type Filter<'a> = &'a dyn Fn(Sentence) -> bool;

const ACCEPTED: &str = r##"fillcolor="#a6dba0", peripheries=2"##;
const ATTACK: &str = r##"color="#b2182b""##;
const SUPPORT: &str = r##"color="#2166ac", style=dashed, arrowhead=empty"##;
const PREFERENCE: &str = r##"color="#555555", style=dotted, arrowhead=vee, constraint=false"##;

/// Fill and outline both differ, so that the picture also reads in black and white.
fn look(label: Label) -> &'static str {
    match label {
        Label::In => ACCEPTED,
        Label::Out => r##"fillcolor="#f4a582""##,
        Label::Undec | Label::Blank => r##"fillcolor="#e8e8e8", style="filled,dashed""##,
    }
}

/// What the colours show.
#[derive(Clone, Copy)]
pub enum Paint<'a> {
    Nothing,
    /// By assumption, in the order of declaration.
    Labels(&'a [Label]),
    /// By sentence: whether EC or ES has it.
    Accepted(&'a [bool]),
}

pub fn draw(
    framework: &Framework,
    paint: Paint,
    query: Option<Sentence>,
    caption: &str,
    is_shown: Filter,
) -> String {
    let mut lines = vec![
        format!(
            "graph [rankdir=LR, fontname=Helvetica, fontsize=11, label=\"\\n{}\\n{}\"]",
            escape(caption),
            legend(framework, paint)
        ),
        "node [fontname=Helvetica, style=filled, fillcolor=white]".into(),
    ];
    let mut looks = vec![None; framework.size()];
    let mut labels = if let Paint::Labels(labels) = paint { labels } else { &[] }.iter().copied();
    for &assumption in &framework.assumptions {
        looks[assumption as usize] = Some(labels.next().map_or("shape=ellipse", look));
    }
    let mut edges = Vec::new();
    match &framework.structure {
        Structure::Arguments { attacks, supports, .. } => {
            edges.extend(arrows(attacks.pairs(), ATTACK, is_shown).chain(arrows(
                supports.iter(),
                SUPPORT,
                is_shown,
            )));
        }
        Structure::Rules(rules) if rules.joint => {
            let target = |head| head - framework.assumptions.len() as Sentence;
            draw_rules(rules, target, ATTACK, is_shown, &mut edges);
        }
        Structure::Rules(rules) => {
            let contraries =
                rules.contraries.iter().map(|(assumption, contrary)| (contrary, assumption));
            let mentioned = rules.heads.iter().chain(rules.bodies.items()).copied();
            for sentence in
                mentioned.chain(contraries.clone().map(|(contrary, _)| contrary)).chain(query)
            {
                looks[sentence as usize].get_or_insert("shape=box");
            }
            edges.extend(arrows(contraries, ATTACK, is_shown));
            draw_rules(rules, |head| head, SUPPORT, is_shown, &mut edges);
            for (is_strict, label) in [(true, "<"), (false, "≤")] {
                let stated =
                    framework.order.stated.iter().filter(|own| own.is_strict() == is_strict);
                let style = format!("{PREFERENCE}, label=\"{label}\"");
                edges.extend(arrows(
                    stated.map(|own| (own.weaker, own.stronger)),
                    &style,
                    is_shown,
                ));
            }
        }
    }
    for (sentence, look) in (0..).zip(looks) {
        let Some(look) = look.filter(|_| is_shown(sentence)) else { continue };
        let name = escape(&framework.names.text(sentence));
        let emphasis = if query == Some(sentence) { ", penwidth=2.5" } else { "" };
        let colour = match paint {
            Paint::Accepted(flags) if flags[sentence as usize] => format!(", {ACCEPTED}"),
            _ => String::new(),
        };
        lines.push(format!("n{sentence} [label=\"{name}\", {look}{colour}{emphasis}]"));
    }
    let mut picture = String::from("digraph framework {\n");
    lines.iter().chain(&edges).for_each(|line| _ = writeln!(picture, "  {line};"));
    picture + "}\n"
}

fn arrows(
    pairs: impl Iterator<Item = (Sentence, Sentence)>,
    style: &str,
    is_shown: Filter,
) -> impl Iterator<Item = String> {
    let shown = BTreeSet::from_iter(pairs.filter(|&(from, to)| is_shown(from) && is_shown(to)));
    shown.into_iter().map(move |(from, to)| format!("n{from} -> n{to} [{style}]"))
}

/// A rule with one premise is an arrow. The premises of any other meet in a dot.
fn draw_rules(
    rules: &Rules,
    end: impl Fn(Sentence) -> Sentence,
    style: &str,
    is_shown: Filter,
    lines: &mut Vec<String>,
) {
    let body = |rule| rules.bodies.row(rule);
    let ends = (0..).zip(rules.heads.iter().map(|&head| end(head)));
    let (simple, joint): (Vec<_>, Vec<_>) = ends.partition(|&(rule, _)| body(rule).len() == 1);
    lines.extend(arrows(simple.iter().map(|&(rule, end)| (body(rule)[0], end)), style, is_shown));
    for (rule, end) in joint {
        if body(rule).iter().chain([&end]).all(|&own| is_shown(own)) {
            lines.push(format!("r{rule} [shape=point, width=0.08, fillcolor=black]"));
            lines.extend(
                body(rule).iter().map(|own| format!("n{own} -> r{rule} [{style}, dir=none]")),
            );
            lines.push(format!("r{rule} -> n{end} [{style}]"));
        }
    }
}

/// A picture of nothing, for when there may be no framework yet.
pub fn caption_alone(caption: &str) -> String {
    let graph = format!("graph [fontname=Helvetica, fontsize=11, label=\"{}\"]", escape(caption));
    format!("digraph framework {{\n  {graph};\n}}\n")
}

fn legend(framework: &Framework, paint: Paint) -> String {
    let arrows = match &framework.structure {
        Structure::Rules(rules) if rules.joint => "arrow: attack; dot: joint attack",
        Structure::Rules(_) if !framework.order.stated.is_empty() => {
            "solid arrow: is contrary to; dashed arrow: rule; dotted arrow: is less preferred than"
        }
        Structure::Rules(_) => "solid arrow: is contrary to; dashed arrow: rule",
        Structure::Arguments { supports, .. } if supports.is_empty() => "arrow: attack",
        Structure::Arguments { support: Support::Necessary, .. } => {
            "solid arrow: attack; dashed arrow: necessary support"
        }
        Structure::Arguments { .. } => "solid arrow: attack; dashed arrow: deductive support",
    };
    let colours = match paint {
        Paint::Nothing => "",
        Paint::Labels(_) => "\\ngreen: accepted; orange: defeated; grey: undecided",
        Paint::Accepted(_) => "\\ngreen: accepted",
    };
    format!("{arrows}{colours}")
}

/// Graphviz reads backslashes and entities even in a quoted label. It refuses one of over 16 KB, so a
/// long one is cut.
fn escape(text: &str) -> String {
    const LONGEST: usize = 2000;
    let mut escaped = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if index == LONGEST => return escaped + "...",
            '"' | '\\' => escaped.extend(['\\', character]),
            '&' => escaped.push_str("&amp;"),
            _ if character.is_control() => {
                escaped.push_str(&escape(&character.escape_debug().to_string()))
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
