//! The part, the tool and the folded inputs of a job, each in one line.

use super::common::{Description, listing};
use crate::draft::drawing::{Side, side_of};
use crate::draft::edge_kind::EdgeKind;
use crate::input::{Field, FieldKind, value_at};
use crate::units::{Unit, UnitSystem};
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// The line of further inputs names this many, and counts the rest.
const MOST_NAMED: usize = 2;

/// What the form shows of the inputs that it folds away.
#[derive(Debug, Serialize, Tsify)]
pub struct JobLines {
    /// The shape and the size of the part, such as "Flat, Ø 50 mm".
    pub part: String,
    /// The shape and the size of the tool, such as "Round, R 1 mm".
    pub tool: String,
    /// The further inputs that are set, since they change the answer. It is empty if none is.
    pub more: String,
}

struct Quoter<'a>(&'a Value, UnitSystem);

impl Quoter<'_> {
    fn number(&self, path: &str) -> Option<f64> {
        value_at(self.0, path).as_f64()
    }

    fn quote(&self, path: &str, unit: Unit) -> Option<String> {
        Some(unit.given(self.number(path)?).render(self.1))
    }

    fn rectangle(&self, group: &str) -> Option<String> {
        let [length, width] =
            ["length_mm", "width_mm"].map(|key| self.quote(&format!("{group}.{key}"), Unit::Mm));
        Some(format!("{} × {}", length?.split('\u{a0}').next()?, width?))
    }

    fn part(&self) -> String {
        let has = |key: &str| !self.0["part"][key].is_null();
        let shape = match side_of(&self.0["part"]) {
            _ if has("xy") || has("zernike") => "Freeform",
            _ if has("off_axis_mm") => "Off-axis",
            _ if has("toric") => "Toric",
            _ if has("radius_y_mm") => "Two radii",
            Side::Flat => "Flat",
            Side::Convex => "Convex",
            Side::Concave => "Concave",
        };
        let round = self.quote("part.diameter_mm", Unit::Mm);
        let size = (self.rectangle("part"))
            .or(round.map(|diameter| format!("Ø\u{a0}{diameter}")))
            .or_else(|| self.rectangle("path"));
        let more = [
            ("inner_diameter_mm", ", hole"),
            ("flange_diameter_mm", ", flange"),
        ];
        let more = String::from_iter(
            more.into_iter()
                .filter(|more| has(more.0))
                .map(|more| more.1),
        );
        format!(
            "{shape}, {}{more}",
            size.as_deref().unwrap_or("no size yet")
        )
    }

    fn end_mill(&self) -> Option<String> {
        let (mm, flutes) = (
            self.number("tool.diameter_mm")?,
            self.number("tool.flutes")?,
        );
        let size = self.quote("tool.diameter_mm", Unit::Mm)?;
        Some(match self.number("tool.corner_radius_um") {
            Some(um) if um >= 499.999 * mm => format!("Ball end, Ø\u{a0}{size}"),
            _ if flutes == 1.0 => format!("Ø\u{a0}{size}, 1 flute"),
            _ => format!("Ø\u{a0}{size}, {flutes} flutes"),
        })
    }

    fn single_point(&self) -> Option<String> {
        let nose = self.quote("tool.nose_radius_mm", Unit::Mm)?;
        let edge = match EdgeKind::of(self.0) {
            EdgeKind::Round => format!("Round, R\u{a0}{nose}"),
            EdgeKind::Insert => format!("Insert, R\u{a0}{nose}"),
            EdgeKind::Flat => format!("Flat, {} wide", self.quote("tool.flat_um", Unit::Um)?),
            EdgeKind::V => match self
                .number("tool.lead_deg")
                .zip(self.number("tool.trail_deg"))
            {
                Some((lead, trail)) => {
                    format!("V, {}", Unit::Degree.quote(180.0 - lead - trail, self.1))
                }
                None => "V".into(),
            },
        };
        let is_worn = ["flank_wear", "fractures"]
            .iter()
            .any(|&key| !self.0[key].is_null());
        Some(edge + if is_worn { ", worn" } else { "" })
    }

    fn more(&self, process: &Description) -> String {
        let is_folded = |field: &&Field| process.more.iter().any(|ways| ways.contains(&field.path));
        let in_words = |field: &Field| {
            let row = listing(self.0, &[*field], self.1).pop()?;
            Some(match field.kind {
                FieldKind::Choice { .. } => row.value.to_lowercase(),
                _ => format!("{} {}", row.label.to_lowercase(), row.value),
            })
        };
        let mut set: Vec<_> =
            (process.fields.iter().filter(is_folded).filter_map(in_words)).collect();
        if set.len() > MOST_NAMED + 1 {
            let rest = set.split_off(MOST_NAMED).len();
            set.push(format!("and {rest} more"));
        }
        set.join(", ")
    }
}

impl JobLines {
    /// Describes a case of this `process`, which need not be valid.
    pub fn of(case: &Value, process: &Description, units: UnitSystem) -> Self {
        let case = Quoter(case, units);
        Self {
            part: case.part(),
            tool: (case.end_mill().or_else(|| case.single_point())).unwrap_or_default(),
            more: case.more(process),
        }
    }
}
