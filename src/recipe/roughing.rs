//! The roughing of a starting cut, which must leave no crack in the part.

use super::worksheet::Worksheet;
use crate::case::{Case, PreparedCase};
use crate::error::{Result, require};
use crate::geometry::solve::bisect;
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::part::Blank;
use crate::part::fields::{BLANK, LAST_PASSES, ROUGHING_DEPTH, ROUGHING_FEED, ROUGHING_STEP};
use crate::process::limits::{CRACK_DEPTH, MIN_FEED};
use crate::text::message;
use crate::units::Unit::{MmMin, Um, UmAsNm};
use crate::units::round_down;

/// Roughing goes this many times as deep as finishing. A narrow tool may need less.
const TIMES_AS_DEEP: [f64; 3] = [5.0, 2.5, 1.0];
/// The cusps of roughing may take this share of the finishing depth.
const CUSP_SHARE: f64 = 0.1;

/// Chooses the roughing of a part that needs any, and of any curved part on a lathe.
pub fn choose(sheet: &mut Worksheet) -> Result<()> {
    let case = sheet.prepared()?;
    let (given, is_lathe) = match &case.given {
        Case::Turning(given) => (&given.roughing, true),
        Case::FlyCut(given) => (&given.roughing, false),
        _ => return Ok(()),
    };
    let is_formed = given.blank.is_none_or(|blank| blank == Blank::Formed)
        && given.extra_thickness_mm.is_none();
    if case.stock().is_none() && !(is_lathe && case.is_curved()) {
        return Ok(());
    }
    let reason = match is_formed {
        true => {
            "A formed blank needs no roughing. The two values below count once you choose another."
        }
        false => "This is your blank.",
    };
    sheet.keep(&BLANK, "formed", reason);
    // A flat blank needs the most roughing, so values that suit it suit any blank.
    let blank = Vec::from_iter(is_formed.then(|| Edit::new(&BLANK, "flat")));
    let tried =
        |sheet: &Worksheet, edit: Edit| sheet.prepared_with(&[&blank[..], &[edit]].concat());

    let now = case.process().present_cut().conditions();
    let fits = |case: PreparedCase| case.process().present_cut().misfits().is_empty();
    let nose_um = given.nose_radius_mm.map_or(now.nose_um, |mm| 1e3 * mm);
    let depths =
        TIMES_AS_DEEP.map(|times| round_down((times * now.depth_um).min(0.5 * nose_um), 3));
    let depth = (depths.into_iter())
        .find(|&um| tried(sheet, Edit::new(&ROUGHING_DEPTH, um)).is_ok_and(fits))
        .unwrap_or(depths[0]);
    let reason = match depth >= 0.99 * TIMES_AS_DEEP[0] * now.depth_um {
        true => "This is five times the finishing depth, by a rule of thumb.",
        false => "A deeper pass would not suit this tool.",
    };
    sheet.set(&ROUGHING_DEPTH, depth, reason);

    let limits = case.process().terms().limits;
    let rpm = given.spindle_rpm.unwrap_or(now.rpm);
    let in_um_rev = |mm_min: f64| 1e3 * mm_min / rpm;
    let by_cusps = (8.0 * nose_um * CUSP_SHARE * now.depth_um).sqrt();
    if !is_lathe {
        let reason = "Its cusps take a tenth of the finishing depth.";
        sheet.set(
            &ROUGHING_STEP,
            round_down(by_cusps, 2).max(ROUGHING_STEP.range().min),
            reason,
        );
    }
    let (feed, reason) = match limits.max_feed_mm_min.map(in_um_rev) {
        Some(most) if most < by_cusps => (most, "This is your machine's top feed rate."),
        _ => (by_cusps, "Its cusps take a tenth of the finishing depth."),
    };
    let feed = round_down(feed, 2).max(ROUGHING_FEED.range().min);
    sheet.set(&ROUGHING_FEED, feed, reason);

    let Some(critical) = Assessment::of(&case)?.chip_limit().map(|limit| limit.um()) else {
        return Ok(());
    };
    let cracks = |um_rev: f64| {
        let case = tried(sheet, Edit::new(&ROUGHING_FEED, um_rev)).ok()?;
        case.process().roughing_cracks(critical)
    };
    match (
        cracks(feed).map(|cracks| cracks.cure),
        limits.crack_depth_um,
    ) {
        (None, _) => {}
        (Some(Some(_)), _) if is_formed => {}
        (Some(Some(cure)), Some(depth)) => {
            let reason = message!(
                "With the finishing pass, they remove the cracks that roughing leaves, which are {} deep.",
                Um.given(depth)
            );
            sheet.set(&LAST_PASSES, cure.value, reason);
        }
        (Some(_), crack_depth) => {
            let least = ROUGHING_FEED.range().min.ln();
            let feed = bisect(16, least, feed.ln(), |log| {
                cracks(log.exp().max(ROUGHING_FEED.range().min)).is_none()
            });
            let feed = round_down(feed.exp(), 2).max(ROUGHING_FEED.range().min);
            require!(
                is_formed
                    || limits
                        .min_feed_mm_min
                        .is_none_or(|least| feed >= in_um_rev(least)),
                CRACK_DEPTH.path,
                message!(
                    "Roughing without cracks needs a feed of {}, which is under your {}. Type the crack depth, so that last passes can remove the cracks of faster roughing.",
                    MmMin.about(1e-3 * feed * rpm),
                    MIN_FEED.label.to_lowercase()
                )
            );
            let advice = match crack_depth {
                None => {
                    "Type the crack depth to rough far faster, with last passes that remove the cracks."
                }
                Some(_) => "The cracks of faster roughing would need too many last passes.",
            };
            let reason = message!(
                "Its chip stays under {}, so that it leaves no cracks. {}",
                UmAsNm.upper_limit(critical),
                advice
            );
            sheet.set(&ROUGHING_FEED, feed, reason);
        }
    }
    Ok(())
}
