//! The last few results of slow calculations, kept by an owner that outlives one case.

use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

/// The results of one calculation, with the one that was last asked for in front.
type Shelf<K, V> = RefCell<VecDeque<(K, V)>>;

/// Remembers slow results from one case to the next, since each move of a slider asks for nearly
/// all that the last one did. A clone is a handle to the same results.
///
/// A new one is always right, and only slower. A result must not hold a handle to the memory that
/// keeps it, or neither would ever be freed.
#[derive(Clone, Default)]
pub struct Memory(Rc<RefCell<Vec<Rc<dyn Any>>>>);

impl Memory {
    /// The value kept for `key`, or else what `calculate` gives, which is then kept.
    ///
    /// The types of the key and the value tell one calculation from another, so no two may share
    /// both. Each keeps its last `room` results.
    pub fn recall<K: PartialEq + 'static, V: Clone + 'static>(
        &self,
        room: usize,
        key: K,
        calculate: impl FnOnce(&K) -> V,
    ) -> V {
        let shelf = self.shelf::<K, V>();
        let place = shelf.borrow().iter().position(|entry| entry.0 == key);
        let known = place.and_then(|place| shelf.borrow_mut().remove(place));
        let value = known.map_or_else(|| calculate(&key), |entry| entry.1);
        let mut entries = shelf.borrow_mut();
        entries.push_front((key, value.clone()));
        entries.truncate(room);
        value
    }

    fn shelf<K: 'static, V: 'static>(&self) -> Rc<Shelf<K, V>> {
        let mut shelves = self.0.borrow_mut();
        let found = (shelves.iter()).find_map(|shelf| shelf.clone().downcast().ok());
        found.unwrap_or_else(|| {
            let shelf = Rc::<Shelf<K, V>>::default();
            shelves.push(shelf.clone());
            shelf
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Memory;

    #[test]
    fn it_keeps_what_was_last_asked_for_and_each_calculation_apart() {
        let (memory, mut worked_out) = (Memory::default(), Vec::new());
        for key in [1, 2, 1, 3, 1, 2] {
            let square = memory.clone().recall(2, key, |key| {
                worked_out.push(*key);
                // Another calculation may run inside this one.
                assert_eq!(memory.recall(1, *key, i32::to_string), key.to_string());
                key * key
            });
            assert_eq!(square, key * key);
        }
        assert_eq!(worked_out, [1, 2, 3, 2]);
    }
}
