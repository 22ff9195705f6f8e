//! Each path that only large inputs take is claimed by a test, which must really take it.

use crate::paths::{ALL, Path, TAKEN};

/// Runs a test that must take these paths on its own thread.
#[track_caller]
pub fn taking(paths: &[Path], test: impl FnOnce()) {
    TAKEN.with(|taken| taken.iter().for_each(|count| count.set(0)));
    test();
    let is_missed = |path: &&Path| TAKEN.with(|taken| taken[**path as usize].get() == 0);
    assert_eq!(Vec::from_iter(paths.iter().filter(is_missed)), Vec::<&Path>::new(), "not reached");
}

#[test]
fn every_path_is_claimed_by_a_test() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/iccma-tests/properties"));
    let read =
        |entry: std::io::Result<std::fs::DirEntry>| std::fs::read_to_string(entry.unwrap().path());
    let text: String = folder.unwrap().map(|entry| read(entry).unwrap()).collect();
    let lists = text.split("taking(").skip(1).map(|rest| rest.split(']').next().unwrap());
    let claimed = Vec::from_iter(lists.flat_map(|list| list.split(|c: char| !c.is_alphanumeric())));
    let unclaimed = ALL.iter().filter(|path| !claimed.contains(&format!("{path:?}").as_str()));
    assert_eq!(Vec::from_iter(unclaimed), Vec::<&Path>::new());
}
