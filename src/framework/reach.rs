//! Reachability, which gives every cone in the crate.

/// Flags the `seeds` and all that they lead to. It does not go past what is flagged already.
#[inline]
pub fn reach_from<I: IntoIterator<Item = u32>>(
    is_reached: &mut [bool],
    seeds: impl IntoIterator<Item = u32>,
    next: impl Fn(u32) -> I,
) {
    let mut is_new = |item: &u32| !std::mem::replace(&mut is_reached[*item as usize], true);
    let mut pending: Vec<u32> = seeds.into_iter().filter(&mut is_new).collect();
    while let Some(item) = pending.pop() {
        pending.extend(next(item).into_iter().filter(&mut is_new));
    }
}
