//! Many queries on a framework that never changes, under one semantics.
//!
//! A snapshot of the lowered graph answers the easy ones, as for an AF that changes. Behind all of them runs EC or ES, which
//! needs far fewer searches than one for each sentence, and so bounds their cost.

use super::snapshot::Snapshot;
use crate::check::{Claim, Standard, check};
use crate::decompose::Job;
use crate::error::Result;
use crate::framework::{Framework, Sentence};
use crate::options::Options;
use crate::portfolio::{Background, First};
use crate::reduce::{Label, Node};
use crate::schedule::{Stream, within};
use crate::semantics::{Acceptance, Instance, Semantics};

pub struct Kept {
    /// Every sentence is one of its queries.
    instance: Instance,
    /// Those of the assumptions.
    nodes: Vec<Node>,
    /// Where the graph's extensions are those of an AF.
    snapshot: Option<Snapshot>,
    /// By acceptance.
    surveys: [Background<Vec<bool>>; 2],
}

impl Kept {
    pub fn new(framework: &Framework, semantics: Semantics, options: &'static Options) -> Self {
        let sentences = Vec::from_iter(0..framework.names.len() as Sentence);
        let (instance, nodes) = Instance::new(framework, semantics, &sentences, options);
        let job = || Job::new(semantics.method(), options);
        let is_like_af = framework.plain_attacks().is_ok()
            || framework.has_af_semantics() && semantics.holds_the_grounded();
        let snapshot =
            is_like_af.then(|| Snapshot::new(instance.graph.clone(), semantics, job(), Vec::new()));
        let survey = |acceptance| {
            let (instance, job, count) = (instance.clone(), job(), sentences.len());
            let (meter, set_up) =
                (job.meter.clone(), options.lowering_work * instance.graph.size());
            let flags = async move {
                let flags = instance.accepted(acceptance, &job).await;
                Some(flags.unwrap_or_else(|| vec![acceptance == Acceptance::Sceptical; count]))
            };
            Background::new(Stream::once(flags), meter, set_up)
        };
        let surveys = [Acceptance::Credulous, Acceptance::Sceptical].map(survey);
        Self { instance, nodes, snapshot, surveys }
    }

    /// Whether a sentence is accepted, or else that of every sentence. `afresh` is a plain run on the meter of the `job`. It
    /// takes over from the snapshot soon, so that no query is much harder for coming late.
    pub async fn accepts(
        &mut self,
        framework: &Framework,
        (acceptance, query): (Acceptance, Sentence),
        job: &Job,
        afresh: impl Future<Output = Result<bool>>,
    ) -> First<Result<bool>, Vec<bool>> {
        let Self { instance, nodes, snapshot, surveys } = self;
        let (survey, options, size) =
            (&mut surveys[acceptance as usize], job.options(), instance.graph.size());
        survey.grant(options.call_work);
        if let Some(snapshot) = snapshot {
            let own = snapshot.job.clone();
            let check_set = |_: &[Node], standard, labels: &[Label]| {
                own.meter.spend(options.lowering_work * size);
                check_part(framework, nodes, standard, labels)
            };
            let answer =
                snapshot.accepts(instance.queries[query as usize], acceptance, &check_set, &own);
            let answer = within(&own.meter, options.easy_query * size, answer);
            match survey.beside(&own.meter, answer).await {
                First::Call(Some(holds)) => return First::Call(holds),
                First::Call(None) => {}
                First::Background(all) => return First::Background(all),
            }
        }
        survey.grant(options.lowering_work * size);
        survey.beside(&job.meter, afresh).await
    }
}

/// Checks a set that leaves other components open, and so need not be stable.
fn check_part(
    framework: &Framework,
    nodes: &[Node],
    standard: Standard,
    labels: &[Label],
) -> Result<()> {
    let mut set = vec![false; framework.size()];
    for (&own, &node) in framework.assumptions.iter().zip(nodes) {
        set[own as usize] = labels[node as usize] == Label::In;
    }
    let standard = if standard == Standard::ConflictFree { standard } else { Standard::Admissible };
    check(framework, &set, Claim { standard, query: None, is_of_closure: true })
}
