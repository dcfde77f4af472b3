//! What the part should really measure, whether that will do, and how fast it may be cut.

use super::Limit;
use crate::input::{Edit, is_default};
use crate::surface::Finish;
use serde::Serialize;
use tsify::Tsify;

/// The keys that the results of every process have.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Outlook {
    /// Always present in what `calculate` returns.
    #[tsify(type = "InField")]
    pub in_field: Option<InField>,
    /// Present when the case has trials.
    #[serde(default, skip_serializing_if = "is_default")]
    pub expected: Option<Expected>,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub verdict: Option<Verdict>,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub advice: Option<Advice>,
}

/// The ideal finish as an instrument would see it, in a levelled square or along a levelled line.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct InField {
    /// The side of the square, and the length of the line.
    pub field_um: f64,
    #[serde(flatten)]
    pub finish: Finish,
    /// The least and the most, as the field's place, the spindle's starting angle or the shift vary.
    pub sa_range_nm: (f64, f64),
}

/// The finish that the trials lead one to expect.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Expected {
    pub sa_nm: f64,
    /// Four cuts in five should fall within it.
    pub range_nm: (f64, f64),
    /// Whether the cut lies outside those that were tried, where the range is not to be trusted.
    pub extrapolated: bool,
    /// Present, with its range, when trials measured Sz.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sz_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sz_range_nm: Option<(f64, f64)>,
    /// The places, from 0, of trials that disagree with the rest.
    pub outliers: Vec<usize>,
    /// The feed of the trial that would narrow the range most, if the limits allow any.
    #[serde(default, skip_serializing_if = "is_default")]
    pub next_feed_um_rev: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// Trials put the whole range inside the target.
    Meets,
    /// The range crosses the target, the cut lies outside those that were tried, or a trial is in doubt.
    MayMiss,
    /// The whole range is outside the target, a limit is broken, or the tool makes no chip.
    Misses,
    /// Geometry meets the target, and nothing has been measured.
    IdealOnly,
}

/// The fastest feed that reaches the finish and breaks no limit.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Advice {
    /// Both feeds are absent when none will do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    pub limited_by: Limit,
    /// Why no feed will do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<String>,
    /// The changes that apply it. With a tool path they trim the entry too, to keep the shift. They also
    /// write down which cut any forces or chip readings belong to.
    pub edits: Vec<Edit>,
}
