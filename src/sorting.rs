//! One stable sort for all that is not hot. The library's would be compiled anew for each key, at 10 KB apiece.

/// By rising key.
pub fn sort_by_rank<T>(items: &mut Vec<T>, mut rank: impl FnMut(&T) -> u64) {
    let mut order = Vec::from_iter(items.iter().zip(0..).map(|(item, place)| (rank(item), place)));
    sort(&mut order);
    let mut old = Vec::from_iter(items.drain(..).map(Some));
    items.extend(order.iter().filter_map(|&(_, place)| old[place].take()));
}

#[inline(never)]
fn sort(order: &mut [(u64, usize)]) {
    order.sort_unstable();
}

/// A rank that goes by `first`, and then by `second`.
pub fn ranks(first: u32, second: u32) -> u64 {
    u64::from(first) << 32 | u64::from(second)
}

/// In order, each once.
pub fn distinct(pairs: &mut dyn Iterator<Item = (u32, u32)>) -> Vec<(u32, u32)> {
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
