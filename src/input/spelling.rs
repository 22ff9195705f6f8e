//! Which known word a misspelt one was meant to be.

const COMPARED: usize = 64;

/// The candidate that is fewest edits away from `name`, if it is near enough to be a slip.
pub fn nearest<'a>(name: &[u8], candidates: impl Iterator<Item = &'a [u8]>) -> Option<&'a [u8]> {
    let scored = candidates.filter_map(|candidate| {
        let (shorter, longer) = (name.len().min(candidate.len()), name.len().max(candidate.len()));
        let abbreviates =
            shorter >= 3 && name[..shorter].eq_ignore_ascii_case(&candidate[..shorter]);
        let distance = (abbreviates || longer - shorter <= 3).then(|| distance(name, candidate))?;
        (abbreviates || distance <= (4 * longer / 5).clamp(1, 6)).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// An insertion, a deletion, a change and a swap of neighbours count 2 each, and a change of case 1.
fn distance(first: &[u8], second: &[u8]) -> usize {
    let (first, second) =
        (&first[..first.len().min(COMPARED)], &second[..second.len().min(COMPARED)]);
    let mut rows: [[usize; COMPARED + 1]; 3] = [std::array::from_fn(|column| 2 * column); 3];
    for (i, letter) in second.iter().enumerate() {
        rows.rotate_left(1);
        let [before, last, row] = &mut rows;
        row[0] = 2 * (i + 1);
        for (j, other) in first.iter().enumerate() {
            let change =
                usize::from(other != letter) + usize::from(!other.eq_ignore_ascii_case(letter));
            row[j + 1] = (last[j] + change).min(row[j].min(last[j + 1]) + 2);
            if i > 0 && j > 0 && first[j - 1] == *letter && second[i - 1] == *other {
                row[j + 1] = row[j + 1].min(before[j - 1] + 2);
            }
        }
    }
    rows[2][first.len()]
}
