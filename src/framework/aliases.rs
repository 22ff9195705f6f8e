//! The labels that a file gives its ids. A query may use one in place of a name.

use super::Sentence;
use std::collections::HashMap;
use std::sync::OnceLock;

#[derive(Clone, Debug, Default)]
pub struct Aliases {
    text: Vec<u8>,
    /// Where each label ends in the text, and whose it is.
    ends: Vec<(usize, Sentence)>,
    index: OnceLock<HashMap<Vec<u8>, Vec<Sentence>>>,
}

impl Aliases {
    /// Adds a label, unless it has no words.
    #[inline]
    pub fn push(&mut self, sentence: Sentence, words: &[&[u8]]) {
        for word in words {
            self.text.extend_from_slice(word);
            self.text.push(b' ');
        }
        if !words.is_empty() {
            self.text.pop();
            self.ends.push((self.text.len(), sentence));
        }
    }

    /// The sentences with this label.
    pub fn find(&self, label: &[u8]) -> &[Sentence] {
        let index = self.index.get_or_init(|| {
            let (mut index, mut start) = (HashMap::<_, Vec<_>>::new(), 0);
            for &(end, sentence) in &self.ends {
                index.entry(self.text[start..end].to_vec()).or_default().push(sentence);
                start = end;
            }
            for sentences in index.values_mut() {
                sentences.sort_unstable();
                sentences.dedup();
            }
            index
        });
        index.get(label).map_or(&[], Vec::as_slice)
    }
}
