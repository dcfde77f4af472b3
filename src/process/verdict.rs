//! What the part should really measure, whether that will do, and how fast it may be cut.

use super::Limit;
use crate::input::{Edit, is_default};
use crate::surface::Finish;
use serde::Serialize;
use tsify::Tsify;

/// What the part should measure, whether that meets the target, and how fast it may be cut. The
/// results of every process have these keys.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Outlook {
    /// The ideal finish in the instrument's field of view. It is always present in what `calculate`
    /// returns.
    #[tsify(type = "InField")]
    pub in_field: Option<InField>,
    /// The finish that the trials predict. It is present when the case has trials.
    #[serde(default, skip_serializing_if = "is_default")]
    pub expected: Option<Expected>,
    /// Whether the cut meets the target. It is present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub verdict: Option<Verdict>,
    /// The fastest feed that meets the target. It is present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub advice: Option<Advice>,
    /// What the part's material adds to the ideal cut. It is present when the case has a material.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<MaterialOutlook>,
}

/// What the part's material adds to the ideal cut.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MaterialOutlook {
    /// The Sa that such a cut usually leaves on this material, in nm. It is absent when trials give
    /// `expected`, or the tool is no diamond.
    #[serde(default, skip_serializing_if = "is_default")]
    pub usual_sa_nm: Option<f64>,
    /// The thickest chip that the advice allows, in µm. It is the user's limit, or else the
    /// material's critical chip, which trials may raise.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_chip_thickness_um: Option<f64>,
}

/// The ideal finish as an instrument would see it, in a levelled square or along a levelled line.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct InField {
    /// The side of the square, which is also the length of the line, in µm.
    pub field_um: f64,
    /// The roughness that a typical field shows.
    #[serde(flatten)]
    pub finish: Finish,
    /// The least and the greatest Sa, in nm, as the field's place, the spindle's starting angle or
    /// the shift vary.
    pub sa_range_nm: (f64, f64),
}

/// The finish that the trials lead one to expect.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Expected {
    /// The Sa that the part is expected to measure, in nm.
    pub sa_nm: f64,
    /// The low and the high end of the expected Sa, in nm. Four cuts in five should fall between
    /// them.
    pub range_nm: (f64, f64),
    /// Whether the cut lies outside those that were tried, where the range is not to be trusted.
    pub extrapolated: bool,
    /// The expected Sz, in nm. It is present when trials measured Sz.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sz_nm: Option<f64>,
    /// The range of Sz that four cuts in five should fall within, in nm. It is present when trials
    /// measured Sz.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sz_range_nm: Option<(f64, f64)>,
    /// The trials that disagree with the rest, by their places in the list, counted from 0.
    pub outliers: Vec<usize>,
    /// The feed at which one more trial would narrow the range most, in µm per revolution. It is
    /// absent if the limits allow no feed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub next_feed_um_rev: Option<f64>,
}

/// The answer to whether the cut meets its target.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The trials put the whole expected range inside the target.
    Meets,
    /// The range crosses the target, the cut lies outside those that were tried, a trial is in
    /// doubt, or the material may crack or finish too rough.
    MayMiss,
    /// The whole range is outside the target, a limit is broken, the tool makes no chip or is
    /// ruined, or cracks stay in the part.
    Misses,
    /// The ideal surface meets the target, with what the material usually adds, but nothing has been measured.
    IdealOnly,
}

/// The fastest feed that reaches the finish and breaks no limit.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Advice {
    /// The advised feed, in µm per revolution. It is absent when no feed will do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The same feed as a rate, in mm/min. It is absent when no feed will do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    /// What forbids a faster feed or, when no feed will do, what stands in the way.
    pub limited_by: Limit,
    /// A sentence that says why no feed will do. It is absent when there is a feed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<String>,
    /// The changes to the case that apply the advice. With a tool path they trim the entry too, to
    /// keep the shift. They also write down which cut any forces or chip readings belong to, and
    /// add the last passes that remove the cracks of roughing.
    pub edits: Vec<Edit>,
}
