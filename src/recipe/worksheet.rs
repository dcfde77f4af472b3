//! A case whose cut is being chosen, one setting at a time, with the reason for each.

use crate::case::PreparedCase;
use crate::edge::fields::{NOSE, SWING};
use crate::error::{Problem, Result};
use crate::face_cut::fields::{TILT, WIDTH as PART_WIDTH};
use crate::fly_cut::fields::{SHIFT, STEP, STRATEGY};
use crate::geometry::memory::Memory;
use crate::geometry::sort_by;
use crate::input::{Edit, Field, value_at};
use crate::micro_mill::fields::{DIAMETER, WIDTH};
use crate::part::fields::{LAST_PASSES, ROUGHING_DEPTH, ROUGHING_FEED, ROUGHING_STEP};
use crate::process::Schema;
use crate::process::cutting::{DEPTH, FEED_PER_REV, FEED_PER_TOOTH, FEED_RATE, SPINDLE};
use crate::text::Message;
use crate::turning::fields::SPEED;
use serde_json::{Value, json};

/// The inputs that a recipe chooses afresh, whatever the case says of them.
const CHOSEN: [&Field; 13] = [
    &SPINDLE,
    &SPEED,
    &FEED_RATE,
    &FEED_PER_REV,
    &FEED_PER_TOOTH,
    &DEPTH,
    &STEP,
    &WIDTH,
    &SHIFT,
    &ROUGHING_DEPTH,
    &ROUGHING_FEED,
    &ROUGHING_STEP,
    &LAST_PASSES,
];

/// One key that a recipe sets or keeps.
#[derive(Clone)]
pub struct Step {
    /// The key and its value.
    pub edit: Edit,
    /// Why it has that value.
    pub reason: Message,
    /// The input to show it as. There is none for a step that only tidies the case.
    pub shown_as: Option<Field>,
    /// Whether the value is the case's own, so that no edit is needed.
    pub is_kept: bool,
}

/// A case with the settings that have been chosen so far.
#[derive(Clone)]
pub struct Worksheet {
    /// The case as the user gave it.
    original: Value,
    document: Value,
    schema: &'static Schema,
    steps: Vec<Step>,
    memory: Memory,
}

impl Worksheet {
    /// Starts from a document whose keys have been checked, and takes its cut out.
    pub fn new(original: &Value, schema: &'static Schema) -> Result<Self> {
        let mut sheet = Self {
            original: original.clone(),
            document: original.clone(),
            schema,
            steps: Vec::new(),
            memory: Memory::default(),
        };
        sheet.pin_records()?;
        for field in CHOSEN {
            sheet.remove(field.path, "The starting cut does not use this.");
        }
        Ok(sheet)
    }

    /// Writes down the cut that trials, chips and forces were measured in, before that cut changes.
    fn pin_records(&mut self) -> Result<()> {
        let reason = "What you measured stays tied to the cut that it was measured in.";
        let mut trials = self.original["trials"].clone();
        for trial in trials
            .as_array_mut()
            .into_iter()
            .flatten()
            .filter_map(Value::as_object_mut)
        {
            for &key in self.schema.trial_keys {
                trial
                    .entry(key)
                    .or_insert_with(|| self.original[key].clone());
            }
        }
        if trials != self.original["trials"] {
            self.tidy(
                Edit {
                    path: "trials",
                    value: trials,
                },
                reason,
            );
        }
        match PreparedCase::read(&self.original, &self.memory) {
            Ok(case) => {
                (case.process().pin_readings()?.into_iter()).for_each(|pin| self.tidy(pin, reason))
            }
            Err(_)
                if ["flank_wear", "fractures", "force"]
                    .iter()
                    .all(|key| self.original[key].is_null()) => {}
            Err(fault) => {
                return Err(Problem::within(
                    fault,
                    "Wear and forces need the cut that they were measured in",
                ));
            }
        }
        Ok(())
    }

    /// Whether the process has this input.
    pub fn takes(&self, field: &Field) -> bool {
        self.schema.fields.iter().any(|own| own.path == field.path)
    }

    /// The width of the part that a fly head must span, in mm. Only a face cut has one.
    pub fn faced_width(&self) -> Option<f64> {
        (self.get(PART_WIDTH.path).as_f64()).filter(|_| self.takes(&TILT))
    }

    /// The keys of the process.
    pub fn schema(&self) -> &'static Schema {
        self.schema
    }

    /// What the case now holds at a path, or null.
    pub fn get(&self, path: &str) -> &Value {
        value_at(&self.document, path)
    }

    /// The number that the user's own case had for an input.
    pub fn given(&self, field: &Field) -> Option<f64> {
        value_at(&self.original, field.path).as_f64()
    }

    fn record(&mut self, edit: Edit, reason: Message, shown_as: Option<Field>, is_kept: bool) {
        if !is_kept {
            edit.apply(&mut self.document);
        }
        self.steps.retain(|step| step.edit.path != edit.path);
        self.steps.push(Step {
            edit,
            reason,
            shown_as,
            is_kept,
        });
    }

    /// Chooses the value of an input.
    pub fn set(&mut self, field: &Field, value: impl Into<Value>, reason: impl Into<Message>) {
        self.record(Edit::new(field, value), reason.into(), Some(*field), false);
    }

    /// Notes that an input stays as it is, or at `default` if the case leaves it out.
    pub fn keep(&mut self, field: &Field, default: impl Into<Value>, reason: impl Into<Message>) {
        let value = Some(self.get(field.path).clone()).filter(|value| !value.is_null());
        let edit = Edit::new(field, value.unwrap_or(default.into()));
        self.record(edit, reason.into(), Some(*field), true);
    }

    /// Makes a change that the user need not read about.
    pub fn tidy(&mut self, edit: Edit, reason: &str) {
        self.record(edit, reason.into(), None, false);
    }

    /// Takes a key out, if the case has it.
    pub fn remove(&mut self, path: &'static str, reason: &str) {
        if !self.get(path).is_null() {
            self.tidy(
                Edit {
                    path,
                    value: Value::Null,
                },
                reason,
            );
        }
    }

    /// Builds the case as it stands. What is not chosen yet gets a light value, which any part can
    /// bear.
    pub fn prepared(&self) -> Result<PreparedCase> {
        self.prepared_with(&[])
    }

    /// Builds the case as [`Self::prepared`] does, with some edits that are only tried.
    pub fn prepared_with(&self, edits: &[Edit]) -> Result<PreparedCase> {
        let mut document = self.document.clone();
        edits.iter().for_each(|edit| edit.apply(&mut document));
        let number = |field: &Field| self.get(field.path).as_f64();
        let nose_um = 1e3 * number(&NOSE).unwrap_or(0.05);
        let mill_um = 1e3 * number(&DIAMETER).unwrap_or(1.0);
        let has_feed = !value_at(&document, FEED_PER_TOOTH.path).is_null();
        let stand_ins = [
            (&NOSE, json!(1e-3 * nose_um)),
            (
                &SWING,
                json!(
                    self.faced_width()
                        .unwrap_or(0.0)
                        .clamp(25.0, SWING.range().max)
                ),
            ),
            (&STRATEGY, json!("horizontal")),
            (&SPINDLE, json!(1000)),
            (&FEED_PER_REV, json!((!has_feed).then_some(1))),
            (&DEPTH, json!((0.5 * nose_um).min(3.0))),
            (&STEP, json!(10)),
            (&WIDTH, json!(0.4 * mill_um)),
            (&ROUGHING_DEPTH, json!((0.5 * nose_um).clamp(0.01, 25.0))),
            (&ROUGHING_FEED, json!(1)),
        ];
        for (field, value) in stand_ins {
            if self.takes(field) && !value.is_null() && value_at(&document, field.path).is_null() {
                Edit::new(field, value).apply(&mut document);
            }
        }
        PreparedCase::read(&document, &self.memory)
    }

    /// Builds the finished case, without any stand-in, and lists how it came about.
    pub fn finished(mut self) -> Result<(PreparedCase, Vec<Step>)> {
        let case = PreparedCase::read(&self.document, &self.memory)?;
        // The steps are read in the order of the form: the tool, then the cut, then the roughing.
        let place = |step: &Step| {
            self.schema
                .fields
                .iter()
                .position(|field| field.path == step.edit.path)
        };
        let mut steps = std::mem::take(&mut self.steps);
        sort_by(&mut steps, |step| place(step).map_or(-1.0, |k| k as f64));
        Ok((case, steps))
    }
}
