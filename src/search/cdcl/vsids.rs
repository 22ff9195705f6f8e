//! Variables in a heap by activity: those in recent conflicts come first.

use crate::options::Options;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Entry {
    activity: f32,
    variable: u32,
}

pub struct Vsids {
    /// By variable.
    activity: Vec<f32>,
    place: Vec<u32>,
    /// Holds every open variable, and maybe some others.
    heap: Vec<Entry>,
    increment: f32,
    options: &'static Options,
}

impl Vsids {
    /// Starts from activities below 1, which only break the first ties.
    pub fn new(activity: Vec<f32>, options: &'static Options) -> Self {
        let place = vec![ABSENT; activity.len()];
        let mut order = Self { activity, place, heap: Vec::new(), increment: 1.0, options };
        (0..order.place.len()).for_each(|variable| order.insert(variable));
        order
    }

    /// Ignores the variables that came after `new`: they are never decided.
    #[inline]
    pub fn insert(&mut self, variable: usize) {
        if self.place.get(variable) == Some(&ABSENT) {
            self.heap.push(Entry { activity: self.activity[variable], variable: variable as u32 });
            self.sift_up(self.heap.len() - 1);
        }
    }

    #[inline]
    pub fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if self.place[variable] != ABSENT {
            let place = self.place[variable] as usize;
            self.heap[place].activity = self.activity[variable];
            self.sift_up(place);
        }
    }

    /// The open variable that would be decided next.
    pub fn peek(&mut self, is_open: impl Fn(usize) -> bool) -> Option<usize> {
        while !is_open(self.heap.first()?.variable as usize) {
            self.pop();
        }
        Some(self.heap[0].variable as usize)
    }

    pub fn is_ahead(&self, first: usize, second: usize) -> bool {
        self.activity.get(first) > self.activity.get(second)
    }

    /// Puts a variable ahead of all others.
    pub fn promote(&mut self, variable: usize) {
        let top = self.heap.first().map_or(0.0, |entry| entry.activity);
        self.activity[variable] = self.activity[variable].max(top);
        self.bump(variable);
    }

    pub fn decay(&mut self) {
        self.increment /= self.options.decay;
        let ceiling = self.options.activity_ceiling;
        if self.increment > ceiling {
            let scaled = |activity: f32| if activity < 1.0 { 0.0 } else { activity / ceiling };
            self.activity.iter_mut().for_each(|activity| *activity = scaled(*activity));
            self.heap.iter_mut().for_each(|entry| entry.activity = scaled(entry.activity));
            self.increment /= ceiling;
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let top = self.heap.first()?.variable as usize;
        self.place[top] = ABSENT;
        let last = self.heap.pop()?;
        if !self.heap.is_empty() {
            let mut place = 0;
            while let Some(&[left, right]) = self.heap.get(2 * place + 1..2 * place + 3) {
                let child = 2 * place + 1 + usize::from(right.activity > left.activity);
                self.put(place, self.heap[child]);
                place = child;
            }
            if 2 * place + 2 == self.heap.len() {
                self.put(place, self.heap[2 * place + 1]);
                place = 2 * place + 1;
            }
            self.heap[place] = last;
            self.sift_up(place);
        }
        Some(top)
    }

    #[inline]
    fn sift_up(&mut self, mut place: usize) {
        let entry = self.heap[place];
        while place > 0 && self.heap[(place - 1) / 2].activity < entry.activity {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    #[inline]
    fn put(&mut self, place: usize, entry: Entry) {
        self.heap[place] = entry;
        self.place[entry.variable as usize] = place as u32;
    }
}
