//! The text of a program, in pieces. A servo program may have hundreds of megabytes, so the page
//! keeps its pieces outside the engine's memory, and only one is read at a time.

use std::borrow::Cow;

/// A place where the pieces of a text are kept.
pub trait PieceStore {
    /// Keeps a piece under its index, counted from 0, and forgets any that came after it.
    fn put(&mut self, index: usize, piece: String);

    /// Gives a piece back.
    fn get(&self, index: usize) -> Cow<'_, str>;
}

impl PieceStore for Vec<String> {
    fn put(&mut self, index: usize, piece: String) {
        self.truncate(index);
        self.push(piece);
    }

    fn get(&self, index: usize) -> Cow<'_, str> {
        Cow::from(&self[index])
    }
}

/// A text whose pieces each hold whole lines.
pub struct ProgramText {
    store: Box<dyn PieceStore>,
    /// The number of the last line of each piece, counted from 1.
    ends: Vec<u32>,
}

impl Default for ProgramText {
    fn default() -> Self {
        Self::kept_in(Box::new(Vec::<String>::new()))
    }
}

impl From<String> for ProgramText {
    fn from(whole: String) -> Self {
        let mut text = Self::default();
        text.push(whole);
        text
    }
}

impl ProgramText {
    /// An empty text, whose pieces will go to `store`.
    pub fn kept_in(store: Box<dyn PieceStore>) -> Self {
        let ends = Vec::new();
        Self { store, ends }
    }

    /// Starts the text again.
    pub fn clear(&mut self) {
        self.ends.clear();
    }

    /// Adds whole lines at the end.
    pub fn push(&mut self, piece: String) {
        let end = self.line_count() + piece.lines().count() as u32;
        self.store.put(self.ends.len(), piece);
        self.ends.push(end);
    }

    /// How many lines it has.
    pub fn line_count(&self) -> u32 {
        self.ends.last().copied().unwrap_or(0)
    }

    /// How many pieces it has.
    pub fn piece_count(&self) -> usize {
        self.ends.len()
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.ends.len()).map(|index| self.store.get(index))
    }

    /// Gives `each` the lines with these numbers, which must be in rising order.
    pub fn pick_lines(&self, mut numbers: &[u32], mut each: impl FnMut(u32, &str)) {
        let mut first = 1;
        for (index, &end) in self.ends.iter().enumerate() {
            if numbers.first().is_some_and(|&number| number <= end) {
                for (number, line) in (first..).zip(self.store.get(index).lines()) {
                    if numbers.first() == Some(&number) {
                        each(number, line);
                        numbers = &numbers[1..];
                    }
                }
            }
            first = end + 1;
        }
    }
}
