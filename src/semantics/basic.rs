//! AD, CO and ST, whose extensions are just the sets of one base.

use crate::decompose::local::{self, Target};
use crate::decompose::{Method, Split, count_component, list_component, searched};
use crate::reduce::Base;

pub const ADMISSIBLE: Method = Method {
    base: |_| Base::Admissible,
    always_extends: true,
    list: |graph, job| list_component(graph, job, searched, |_, _, _| {}),
    count: |graph, job| count_component(graph, job, searched),
    split: Split::Fine,
};

pub const CONFLICT_FREE: Method = Method { base: |_| Base::ConflictFree, ..ADMISSIBLE };

pub const COMPLETE: Method = Method { base: |_| Base::Complete, ..ADMISSIBLE };

pub const STABLE: Method = Method {
    base: |_| Base::Stable,
    always_extends: false,
    list: |graph, job| {
        list_component(graph, job, searched, |portfolio, graph, job| {
            local::enter(portfolio, graph, job, Target::Stable)
        })
    },
    ..ADMISSIBLE
};
