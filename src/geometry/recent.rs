//! The last few results of a slow calculation.

use std::cell::RefCell;
use std::collections::VecDeque;

/// Meant for a `thread_local!`. The page asks for the same things again on each move of a slider.
pub struct Recent<K, V> {
    entries: RefCell<VecDeque<(K, V)>>,
    room: usize,
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub const fn new(room: usize) -> Self {
        Self {
            entries: RefCell::new(VecDeque::new()),
            room,
        }
    }

    /// The value kept for `key`, or else what `calculate` gives, which is then kept.
    pub fn get(&self, key: K, calculate: impl FnOnce(&K) -> V) -> V {
        let place = self
            .entries
            .borrow()
            .iter()
            .position(|entry| entry.0 == key);
        let known = place.and_then(|place| self.entries.borrow_mut().remove(place));
        let value = known.map_or_else(|| calculate(&key), |entry| entry.1);
        let mut entries = self.entries.borrow_mut();
        entries.push_front((key, value.clone()));
        entries.truncate(self.room);
        value
    }
}
