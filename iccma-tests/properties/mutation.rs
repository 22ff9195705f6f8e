//! Damaged input gets an answer or an error, never a panic or a hang.

use super::seeded::{Random, seeds};
use super::solving::Context;
use crate::Semantics;
use crate::input::{Format, Vocabulary, find_sentence, find_set, parse};

const SAMPLES: [&str; 17] = [
    "## Title\nL: [a,b,c,x]\nA: [a,\nb,c]\nC(a): x\n[r1]: x <- b, c\nPREF: a > b,c; b > c\n",
    r#"{"nr_of_arguments":3,"attacks":[{"attackers":[1,2],"target":3},[3,1]]}"#,
    "[Claim]: text\n  + <Pro>\na\nb\n#\na b -1\nb a +1\nb b rebuts e3\n",
    r#"{"arguments":["a",{"id":"b\u00e9\ud83d\ude00"},3],"x":[[1.5e3,null],{}],"defeats":[["a",3],{"from":3,"to":"a"}]}"#,
    "{a,b}\nc\nx <- b, f(y, z)\nf(y,z) <- true\nnot a = x % comment\n",
    "p baf 3\n1 2\ns 3 2\n",
    "p aba 4\na bird\nc bird stone\nr stone bird f(x,y)\n",
    "p aba 90000\na 70000\nc 70000 5\nr 5 70000\n",
    include_str!("../examples/weather.apx"),
    include_str!("../examples/penguin.aba"),
    "arg(\"New York\"). /* c */ arg(f(x, [y])).\narg(long_argument_name).\natt(\"New York\",f(x,[y])).\nquery(a).",
    "assumption(a). assumption(b). contrary(a,x). head(1,x). body(1,b). head(r,y). generation_settings([1,[2]]).",
    "myAsm(a).\nmyAsm(eight_88).\nmyRule(a,[a]).\nmyRule(eight_88, [eight_88]).\nmyRule(a, [eight_88]).\ncontrary(a,a).",
    "a label\n\"b c\"\nf(x, y)\n#\na \"b c\" attacks\nf(x,y) a\n",
    "# graph\np af 12\n1 2\n2 3\n3 1\n10 11\n11 10\n12 1\n4 5\n5 6\n6 7\n",
    "p aba 8\na 1\na 2\na 3\nc 1 6\nc 2 7\nc 3 8\nr 4 5 1\nr 5\nr 6 2 3\nr 7 4 7\n",
    "a\0r\0g\0(\0a\0)\0.\0\n\0",
];

const PIECES: [&[u8]; 35] = [
    b"{",
    b"}",
    b":",
    b"<-",
    b"\\u",
    b"(",
    b")",
    b"[",
    b"]",
    b",",
    b".",
    b"\"",
    b"'",
    b"\\",
    b"%",
    b"/*",
    b"*/",
    b"#",
    b"\n",
    b"\r",
    b" ",
    b"\0",
    b"\xFF\xFE",
    b"\xEF\xBB\xBF",
    b"\xC2\xA0",
    b"\xE2",
    b"0",
    b"-1",
    b"99999999999999999999",
    b"p af 3\n",
    b"att(",
    b"myRule(a,[a]).",
    b"head(1,a).",
    b"r 1",
    b"baf.",
];

fn mutate(random: &mut Random, text: &mut Vec<u8>) {
    let start = random.below(text.len() + 1);
    let end = text.len().min(start + random.below(12));
    match random.below(5) {
        0 => _ = text.drain(start..end),
        1 => text.truncate(start),
        2 => _ = text.splice(start..start, random.pick(&PIECES).iter().copied()),
        3 => _ = text.splice(start..end.min(start + 1), [random.below(256) as u8]),
        _ => {
            let (piece, place) = (text[start..end].to_vec(), random.below(text.len() + 1));
            text.splice(place..place, piece);
        }
    }
}

#[test]
fn mutated_input_is_answered_or_refused() {
    let (mut answered, mut refused) = (0, 0);
    for seed in seeds(40_000) {
        let random = &mut Random::new(seed);
        let mut text = random.pick(&SAMPLES).as_bytes().to_vec();
        (0..random.between(1, 4)).for_each(|_| mutate(random, &mut text));
        let format = random.chance(0.3).then(|| random.pick(&Format::ALL));
        let _context = Context(format!("seed {seed}, {format:?}: {}", text.escape_ascii()));
        match parse(text.clone(), format, &Vocabulary::default()) {
            Ok((framework, _)) if framework.names.len() < 10_000 => {
                let first = framework.extensions(Semantics::Preferred).unwrap().next();
                assert!(first.is_some() || framework.is_general());
                let piece = &text[random.below(text.len() + 1)..];
                let single = find_sentence(&framework, piece).map(|sentence| vec![sentence]);
                let mut found = single.into_iter().chain(find_set(&framework, piece)).flatten();
                assert!(found.all(|sentence| (sentence as usize) < framework.names.len()));
                answered += 1;
            }
            Ok(_) => answered += 1,
            Err(error) => {
                assert!(!error.to_string().contains(['\n', '\r', '\0']), "{error}");
                refused += 1;
            }
        }
    }
    assert!(answered > 4_000 && refused > 4_000, "{answered} answered, {refused} refused");
}
