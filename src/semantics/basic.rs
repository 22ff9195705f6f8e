//! AD, CO and ST, whose extensions are just the sets of one base.

use crate::decompose::{Method, count_component, list_component, searched, walker};
use crate::reduce::Base;

pub const ADMISSIBLE: Method = Method {
    base: |_| Base::Admissible,
    always_extends: true,
    list: |graph, job| list_component(graph, job, searched, None),
    count: |graph, job| count_component(graph, job, searched),
};

pub const COMPLETE: Method = Method { base: |_| Base::Complete, ..ADMISSIBLE };

pub const STABLE: Method = Method {
    base: |_| Base::Stable,
    always_extends: false,
    list: |graph, job| {
        let scout = walker(&graph, &job);
        list_component(graph, job, searched, scout)
    },
    ..ADMISSIBLE
};
