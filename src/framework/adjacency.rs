//! Edges as they are read, and as compressed rows.

/// Edges in the order they were added.
#[derive(Clone, Debug, Default, Hash)]
pub struct Edges {
    sources: Vec<u32>,
    targets: Vec<u32>,
}

impl Edges {
    #[inline]
    pub fn push(&mut self, source: u32, target: u32) {
        self.sources.push(source);
        self.targets.push(target);
    }

    pub fn reserve(&mut self, edges: usize) {
        self.sources.reserve(edges);
        self.targets.reserve(edges);
    }

    pub fn len(&self) -> usize {
        self.sources.len()
    }

    pub fn is_empty(&self) -> bool {
        self.sources.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> (u32, u32) {
        (self.sources[index], self.targets[index])
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        self.sources.iter().copied().zip(self.targets.iter().copied())
    }

    pub fn reversed(self) -> Self {
        Self { sources: self.targets, targets: self.sources }
    }

    /// Groups the edges by source. Edges that are already grouped are not moved.
    pub fn into_rows(self, rows: usize) -> Adjacency {
        if !self.sources.is_sorted() {
            return Adjacency::from_pairs(rows, self.iter());
        }
        let mut starts = vec![0; rows + 1];
        for (end, &source) in (1..).zip(&self.sources) {
            starts[source as usize + 1] = end;
        }
        let mut reached = 0;
        for start in &mut starts {
            reached = reached.max(*start);
            *start = reached;
        }
        Adjacency { starts, items: self.targets }
    }
}

/// A list of numbers for each row, all in one array. A row may repeat a number.
#[derive(Clone, Debug, Hash)]
pub struct Adjacency {
    /// Row `r` is `items[starts[r]..starts[r + 1]]`.
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Default for Adjacency {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl Adjacency {
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(rows + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    pub fn reserve(&mut self, rows: usize, items: usize) {
        self.starts.reserve(rows);
        self.items.reserve(items);
    }

    /// Counting sort of (row, item) pairs. Each row keeps the order of its pairs.
    pub fn from_pairs(rows: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0u32; rows + 2];
        pairs.clone().for_each(|(row, _)| starts[row as usize + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut items = vec![0; total as usize];
        pairs.for_each(|(row, item)| {
            let next = &mut starts[row as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    #[inline]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = u32>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    /// Adds a row of the items that `keep` accepts, without a branch for each.
    pub fn push_kept(
        &mut self,
        row: impl ExactSizeIterator<Item = u32>,
        keep: impl Fn(u32) -> bool,
    ) {
        let mut end = self.items.len();
        self.items.resize(end + row.len(), 0);
        for item in row {
            self.items[end] = item;
            end += usize::from(keep(item));
        }
        self.items.truncate(end);
        self.starts.push(end as u32);
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of all rows.
    pub fn items(&self) -> &[u32] {
        &self.items
    }

    #[inline]
    pub fn row(&self, row: u32) -> &[u32] {
        let row = row as usize;
        &self.items[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    pub fn pairs(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        (0..self.rows() as u32).flat_map(|row| self.row(row).iter().map(move |&item| (row, item)))
    }

    /// For each of `rows` items, the rows that hold it.
    pub fn transposed(&self, rows: usize) -> Self {
        Self::from_pairs(rows, self.pairs().map(|(row, item)| (item, row)))
    }

    /// Drops the repeats from each row. Items must be below `bound`.
    pub fn deduplicated(mut self, bound: usize) -> Self {
        let mut last_row = vec![u32::MAX; bound];
        let (mut kept, mut start) = (0, 0);
        for row in 0..self.rows() {
            let end = self.starts[row + 1] as usize;
            for index in start..end {
                let item = self.items[index];
                self.items[kept] = item;
                kept += usize::from(last_row[item as usize] != row as u32);
                last_row[item as usize] = row as u32;
            }
            self.starts[row + 1] = kept as u32;
            start = end;
        }
        self.items.truncate(kept);
        self
    }
}
