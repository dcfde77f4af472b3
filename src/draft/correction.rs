//! When a measured profile, and the form correction that came from it, still apply to a turned part.

use super::{DraftEdit, items, number, path_of};
use crate::edge::fields::NOSE;
use crate::input::{Field, value_at};
use crate::part::fields::{CONIC, CORRECTION, DIAMETER, EVEN, RADIUS};
use crate::turning::part::form_fit::MOST_NOSE_ERROR;
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// Whether two drafts give the same for this field. An empty list is the same as none.
fn agree(one: &Value, other: &Value, field: &Field) -> bool {
    let [one, other] = [one, other].map(|draft| value_at(draft, path_of(field)));
    let is_unset = |value: &Value| value.is_null() || value.is_array() && items(value).is_empty();
    one == other || is_unset(one) && is_unset(other)
}

/// The edit that gives a field the value that it has in `draft`.
fn as_in(draft: &Value, field: &Field) -> DraftEdit {
    DraftEdit::new(path_of(field), value_at(draft, path_of(field)).clone())
}

/// Says how the present case differs from the one that was in hand when a profile was opened.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct ProfileOrigin {
    /// Whether the part is the same, and the nose is near enough for the fit to explain the difference.
    pub is_of_this_job: bool,
    /// Whether the nose radius or the correction has changed since.
    pub is_changed: bool,
    /// The edits that put those two back as they were when the part was cut. The fit needs them so,
    /// or a user who tapped Use a second time would add the same errors twice.
    pub as_cut: Vec<DraftEdit>,
}

impl ProfileOrigin {
    /// Compares the present `case` with the one that the profile `came_with`.
    pub fn of(case: &Value, came_with: &Value) -> Self {
        let is_same = |field: &&Field| agree(case, came_with, field);
        let noses = number(case, &NOSE).zip(number(came_with, &NOSE));
        let held = [&NOSE, &CORRECTION];
        Self {
            is_of_this_job: [&DIAMETER, &RADIUS, &CONIC, &EVEN].iter().all(is_same)
                && noses.is_some_and(|(now, then)| (now / then - 1.0).abs() < MOST_NOSE_ERROR),
            is_changed: !held.iter().all(is_same),
            as_cut: held.map(|field| as_in(came_with, field)).into(),
        }
    }
}

/// Says what becomes of a form correction when the part's diameter is edited.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Resized {
    /// This edit takes the correction out, or puts it back.
    pub edit: DraftEdit,
    /// Whether the correction applies at the new diameter.
    pub holds: bool,
}

impl Resized {
    /// A correction holds only for the diameter at which it was measured. `corrected` is the last
    /// draft that had the correction, and `draft` has just been edited at `paths`. Gives `None` if
    /// those edits leave the diameter alone.
    pub fn of(corrected: &Value, draft: &Value, paths: &[String]) -> Option<Self> {
        let holds = agree(corrected, draft, &DIAMETER);
        let source = if holds { corrected } else { &Value::Null };
        let edit = as_in(source, &CORRECTION);
        (paths.iter().any(|path| path == DIAMETER.path)).then_some(Self { edit, holds })
    }
}
