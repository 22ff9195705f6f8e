//! How much memory a cache may take.

use std::fs::read_to_string;

/// The limit under which caches get all that they ask for.
const AMPLE: u128 = 4 << 30;

/// So many bytes, or less in proportion where Linux limits this process to under 4 GB.
pub fn spare_memory(wanted: usize) -> usize {
    let text = |path: &str| read_to_string(path).unwrap_or_default();
    let (own, groups) = (text("/proc/self/limits"), text("/proc/self/cgroup"));
    let named = ["Max address space", "Max data size"];
    let own = own.lines().filter_map(|line| named.iter().find_map(|name| line.strip_prefix(name)));
    let groups = groups.lines().filter_map(|line| line.splitn(3, ':').nth(2));
    let folders = groups.flat_map(|group| std::path::Path::new(group).ancestors());
    let files = folders.flat_map(|folder| {
        let folder = folder.display();
        [format!("{folder}/memory.max"), format!("/memory{folder}/memory.limit_in_bytes")]
    });
    let limits =
        files.map(|file| text(&format!("/sys/fs/cgroup{file}"))).chain(own.map(String::from));
    let least = limits
        .filter_map(|limit| limit.split_whitespace().next()?.parse().ok())
        .fold(AMPLE, u128::min);
    (wanted as u128 * least / AMPLE) as usize
}
