//! What `calculate` gives for a face cut.

use super::fields::{FLATNESS, TILT};
use super::path::cutting_time;
use super::prepared::PreparedFaceCut;
use crate::edge::VGrooves;
use crate::error::{Problem, Result, Warning};
use crate::input::is_default;
use crate::process::Outlook;
use crate::process::cutting::Rates;
use crate::process::groove_chip::Chip;
use crate::surface::Finish;
use crate::text::{Message, message};
use crate::units::Unit;
use serde::Serialize;
use tsify::Tsify;

/// Everything that is calculated for a face cut.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutResults {
    /// The ideal finish on the part's centre line, which is the roughest place. If the back of the
    /// head cuts too, it can only make the surface smoother than this.
    pub finish: Finish,
    /// The size of the chip on the centre line.
    pub chip: FaceCutChip,
    /// The spindle speed, the feed and the cutting speed.
    pub cut: Rates,
    /// The cutting time, the hollow, and the finish at the part's sides.
    pub part: FacedPart,
    /// The range of tilt that keeps the back of the head clear and the part flat enough.
    pub tilt: HeadTilt,
    /// The sizes of the V grooves. They are present when a V tool cuts such grooves.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
    /// The finish to expect, the verdict and the advice.
    #[serde(flatten)]
    pub outlook: Outlook,
    /// What the user should know about this cut before running it.
    pub warnings: Vec<Warning>,
    /// The same warnings, before their numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// The chip on the part's centre line, where it is thickest.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutChip {
    /// The greatest thickness of the chip, in µm.
    pub max_thickness_um: f64,
    /// The straight distance between the two ends of the chip's cross-section, in µm.
    pub width_um: f64,
    /// The area of the chip's cross-section, in µm².
    pub area_um2: f64,
}

/// What a face cut gives over the whole part.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FacedPart {
    /// The time from the tool's first touch to its last, in seconds.
    pub cutting_time_s: f64,
    /// How much further than the part's length the head travels in that time, in mm.
    pub overrun_mm: f64,
    /// How far the tilt leaves the centre line under the sides, in nm.
    pub form_error_nm: f64,
    /// The ideal Sa at the part's sides, in nm. The marks lie closer together there.
    pub side_sa_nm: f64,
    /// The ideal Sz at the part's sides, in nm.
    pub side_sz_nm: f64,
    /// The greatest thickness of the chip at the part's sides, in µm.
    pub side_chip_um: f64,
}

/// The range of tilt that the head may have. No tilt will do if the least is over the most.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct HeadTilt {
    /// Whether the back of the head cuts too, so that the marks cross.
    pub back_cuts: bool,
    /// The tilt at which the back of the head just clears the cusps, in µrad.
    pub least_urad: f64,
    /// The tilt at which the part is as hollow as is allowed, in µrad.
    pub most_urad: f64,
}

impl PreparedFaceCut {
    /// Works out the results of the cut itself, with its warnings. The outlook is left empty.
    pub(crate) fn calculate(&self) -> Result<FaceCutResults> {
        let (head, feed) = (self.head, self.feed);
        let (grooves, side) = (head.grooves, head.grooves_at(0.5 * head.width));
        let (chip, (start, end), at_side) = (Chip::new(&grooves), head.stroke(), side.areal());
        let allowed_nm = FLATNESS.or_default(self.given.part.flatness_nm);
        let mut results = FaceCutResults {
            finish: Finish::of_grooves(grooves.areal()),
            chip: FaceCutChip {
                max_thickness_um: chip.max_thickness(),
                width_um: chip.width(),
                area_um2: grooves.chip_area(),
            },
            cut: self.rates,
            part: FacedPart {
                cutting_time_s: cutting_time(&head, feed),
                overrun_mm: 1e-3 * (end - start - head.length),
                form_error_nm: 1e3 * head.hollow(),
                side_sa_nm: at_side.sa_nm,
                side_sz_nm: at_side.sz_nm,
                side_chip_um: side.thickest_chip(None),
            },
            tilt: HeadTilt {
                back_cuts: head.back_cuts(),
                least_urad: 1e6 * head.least_tilt(),
                most_urad: 1e3 * allowed_nm / head.lag(0.5 * head.width),
            },
            grooves: grooves.edge().v_grooves(grooves.feed, grooves.depth),
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        let mut cautions = Vec::new();
        if results.finish.uncut_fraction > 0.0 && results.grooves.is_none() {
            cautions.push(results.finish.uncut_warning(feed.field.path, "feed"));
        }
        cautions.extend(self.terms.groove_warning(results.grooves));
        let HeadTilt {
            least_urad,
            most_urad,
            ..
        } = results.tilt;
        let remedy = |tilt: Message| {
            match least_urad <= most_urad {
            true => tilt,
            false => "No tilt will do: a small one leaves crossed marks, and a large one makes the part too hollow. Feed slower, or allow more hollow.".into(),
        }
        };
        if results.tilt.back_cuts {
            let message = message!(
                "The tool also cuts at the back of the head, so the marks cross and the pass takes longer. {}",
                remedy(message!(
                    "Tilt the head by more than {}.",
                    Unit::Microradian.lower_limit(least_urad)
                ))
            );
            cautions.push(Problem::new(TILT.path, message));
        }
        if results.part.form_error_nm > allowed_nm {
            let message = message!(
                "The tilt leaves the part {} hollow, but only {} is allowed. {}",
                Unit::Nm.lower_limit(results.part.form_error_nm),
                Unit::Nm.given(allowed_nm),
                remedy(message!(
                    "Tilt the head by less than {}.",
                    Unit::Microradian.upper_limit(most_urad)
                ))
            );
            cautions.push(Problem::new(TILT.path, message));
        }
        if head.hollow() > grooves.depth {
            let message = "The hollow is deeper than the cut, so the tool never reaches the part's sides. Tilt the head less, or cut deeper.";
            cautions.push(Problem::new(TILT.path, message));
        }
        let least_chip = self.minimum_chip();
        if results.part.side_chip_um < least_chip {
            let place = if results.chip.max_thickness_um < least_chip {
                "Everywhere"
            } else {
                "At the part's sides"
            };
            let message = message!(
                "{} the chip is thinner than the {} that this edge needs, so the tool ploughs. Feed faster, cut deeper or use a sharper tool.",
                place,
                Unit::Um.about(least_chip)
            );
            cautions.push(Problem::new(feed.field.path, message));
        }
        results.cautions = cautions;
        Ok(results)
    }
}
