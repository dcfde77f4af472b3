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

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutResults {
    /// On the centre line, which is the roughest place. A back that cuts can only lower it.
    pub finish: Finish,
    pub chip: FaceCutChip,
    pub cut: Rates,
    pub part: FacedPart,
    pub tilt: HeadTilt,
    /// Present when a V tool cuts them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
    #[serde(flatten)]
    pub outlook: Outlook,
    pub warnings: Vec<Warning>,
    /// The warnings before they are put into units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// On the centre line, where it is thickest.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutChip {
    pub max_thickness_um: f64,
    pub width_um: f64,
    pub area_um2: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FacedPart {
    /// From the tool's first touch to its last.
    pub cutting_time_s: f64,
    /// How much further than the part's length the head travels in that time.
    pub overrun_mm: f64,
    /// How far the tilt leaves the centre line under the sides.
    pub form_error_nm: f64,
    /// The finish at the part's sides.
    pub side_sa_nm: f64,
    pub side_sz_nm: f64,
    pub side_chip_um: f64,
}

/// The window of tilt. There is none if the least is over the most.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct HeadTilt {
    /// Whether the back of the head cuts too, so that the marks cross.
    pub back_cuts: bool,
    /// At which the back just clears the cusps.
    pub least_urad: f64,
    /// At which the hollow is just allowed.
    pub most_urad: f64,
}

impl PreparedFaceCut {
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
            false => "No tilt avoids both crossed marks and too deep a hollow. Feed slower, or allow more hollow.".into(),
        }
        };
        if results.tilt.back_cuts {
            let message = message!(
                "The back of the head cuts too, so the marks cross and the pass is longer. {}",
                remedy(message!(
                    "Tilt it by over {}.",
                    Unit::Microradian.lower_limit(least_urad)
                ))
            );
            cautions.push(Problem::new(TILT.path, message));
        }
        if results.part.form_error_nm > allowed_nm {
            let message = message!(
                "The tilt leaves the part {} hollow, and {} is allowed. {}",
                Unit::Nm.lower_limit(results.part.form_error_nm),
                Unit::Nm.given(allowed_nm),
                remedy(message!(
                    "Tilt it by under {}.",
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
                "{} the chip is under the {} that this edge needs, so it ploughs. Feed faster, cut deeper or use a sharper tool.",
                place,
                Unit::Um.about(least_chip)
            );
            cautions.push(Problem::new(feed.field.path, message));
        }
        results.cautions = cautions;
        Ok(results)
    }
}
