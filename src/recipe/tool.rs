//! The tool of a starting cut: the user's own, or a stock tool that fits the part.

use super::worksheet::Worksheet;
use crate::case::{PreparedCase, PreparedCut};
use crate::edge::RADIUS_IN;
use crate::edge::fields::{LEAD, NOSE, SWING, TRAIL};
use crate::error::{Problem, Result};
use crate::input::value_at;
use crate::material::{Material, Source, TOOL_MATERIAL};
use crate::micro_mill::fields::DIAMETER;
use crate::outlook::TriedCut;
use crate::part::ToolFit;
use crate::process::USUAL_ARC_DEG;
use crate::process::sharpness::RAKE;
use crate::text::{Message, message};
use crate::turning::fields::CLEARANCE;
use crate::units::Unit::{Degree, Mm};
use crate::units::{round_down, round_up};
use serde::Deserialize;
use tsify::Tsify;

/// The nose radii that makers keep in stock, in mm, from the largest that a recipe uses.
const STOCK_NOSES: [f64; 10] = [1.5, 1.0, 0.75, 0.5, 0.3, 0.2, 0.1, 0.05, 0.025, 0.01];
/// A tool has room to spare if its radius is at most this share of the tightest hollow's.
const ROOM_TO_SPARE: f64 = 0.7;
const USUAL_SWING_MM: f64 = 25.0;
const USUAL_CLEARANCE_DEG: f64 = 10.0;
/// An angle of the tool gets at least this much more than the part needs.
const SPARE_DEG: f64 = 3.0;

/// Whether a starting cut is for the tool that the case has.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum ToolChoice {
    /// The case's tool stays. One is chosen only if the case has no nose radius.
    Keep,
    /// A new tool is chosen for the same fly head, if there is one.
    Choose,
}

/// Takes the case's single-point tool out, with its wear. The fly head belongs to the machine.
pub fn put_away(sheet: &mut Worksheet) {
    if !sheet.takes(&NOSE) {
        return;
    }
    let keys = (sheet.schema().fields.iter().map(|field| field.path))
        .filter(|path| path.starts_with("tool.") && *path != SWING.path)
        .chain(
            sheet
                .schema()
                .tool_keys
                .iter()
                .copied()
                .filter(|key| *key != "tool"),
        );
    for path in keys.collect::<Vec<_>>() {
        sheet.remove(path, "This belongs to the old tool.");
    }
}

/// What the part needs of a tool. A flat needs nothing.
fn fit(case: &PreparedCase) -> Option<ToolFit> {
    match &case.cut {
        PreparedCut::Turning(cut) => Some(cut.curved_part()?.fit().limits),
        PreparedCut::FlyCut(cut) => Some(cut.curved_part()?.fit(&cut.flat.fresh).limits),
        PreparedCut::FaceCut(_) | PreparedCut::MicroMill(_) => None,
    }
}

/// The material's usual rake, and a sentence that says what it is and where it comes from.
fn usual_rake(material: Material) -> (f64, Message) {
    let rake = material.facts().rake_deg;
    let source = match rake.source {
        Source::Reported(_) => "as reported",
        Source::RuleOfThumb(_) => "by a rule of thumb",
    };
    let usual = Degree.given(rake.value);
    (
        rake.value,
        message!(
            "The usual rake for {} is {}, {}.",
            material.name(),
            usual,
            source
        ),
    )
}

fn keep(sheet: &mut Worksheet, material: Material) {
    sheet.keep(&NOSE, 0, "This is your tool.");
    let (usual, why) = usual_rake(material);
    let own = sheet.get(RAKE.path).as_f64();
    let whose = match own {
        Some(_) => "This is your tool.",
        None => "You gave no rake, so it counts as zero.",
    };
    let advice = match (own.unwrap_or(0.0) - usual).abs() <= 5.0 {
        true => "",
        false => " With another rake, cut a trial first.",
    };
    sheet.keep(&RAKE, 0, message!("{} {}{}", whose, why, advice));
}

fn swing(sheet: &mut Worksheet, needs: Option<ToolFit>) {
    if !sheet.get(SWING.path).is_null() {
        return sheet.keep(&SWING, 0, "This is your fly head.");
    }
    let tightest = needs.and_then(|needs| needs.max_swing_radius_mm);
    let (mm, reason) = match (sheet.faced_width(), tightest) {
        (Some(width), _) => (
            round_up(0.6 * width, 2).max(USUAL_SWING_MM),
            "The head's circle spans the part with room to spare.",
        ),
        (_, Some(mm)) if ROOM_TO_SPARE * mm < USUAL_SWING_MM => (
            round_down(ROOM_TO_SPARE * mm, 2),
            "It enters the part's tightest hollow with room to spare.",
        ),
        _ => (
            USUAL_SWING_MM,
            "This is a usual fly cutter. Type your own if it differs.",
        ),
    };
    sheet.set(&SWING, mm, reason);
}

fn stock_nose(sheet: &mut Worksheet, needs: Option<ToolFit>) -> Result<()> {
    let tightest = needs
        .and_then(|needs| needs.max_nose_radius_mm)
        .unwrap_or(f64::MAX);
    let most = (ROOM_TO_SPARE * tightest).min(sheet.get(SWING.path).as_f64().unwrap_or(f64::MAX));
    let Some(nose) = STOCK_NOSES.into_iter().find(|&mm| mm <= most) else {
        let message = message!(
            "The part's tightest hollow takes a nose radius of at most {}, which no stock tool has. Type the tool that you have.",
            Mm.upper_limit(tightest)
        );
        return Err(Problem::new(NOSE.path, message));
    };
    let reason = match nose == STOCK_NOSES[0] {
        true => {
            "This is the largest usual nose. A large nose leaves lower marks and a thinner chip."
                .into()
        }
        false => message!(
            "This is the largest stock nose that fits with room to spare. The part allows {}.",
            Mm.upper_limit(tightest)
        ),
    };
    sheet.set(&NOSE, nose, reason);
    Ok(())
}

fn stock_tool(sheet: &mut Worksheet, material: Material, needs: Option<ToolFit>) -> Result<()> {
    let is_open = |sheet: &Worksheet, path: &str| sheet.get(path).is_null();
    if material.rules().ruins_diamond && is_open(sheet, TOOL_MATERIAL.path) {
        let reason = message!(
            "A diamond would wear out very quickly in {}.",
            material.name()
        );
        sheet.set(&TOOL_MATERIAL, "carbide", reason);
    }
    if is_open(sheet, RAKE.path) {
        let (rake, reason) = usual_rake(material);
        sheet.set(&RAKE, rake, reason);
    }
    if needs.is_some() && is_open(sheet, RADIUS_IN.path) {
        let reason = "The program is for a conical tool, whose radius lies in the rake face. Check this on the tool's drawing.";
        sheet.set(&RADIUS_IN, "rake_face", reason);
    }
    let least = needs.and_then(|needs| needs.min_clearance_deg);
    if let Some(least) = least.filter(|_| is_open(sheet, CLEARANCE.path)) {
        let angle = (least + SPARE_DEG)
            .ceil()
            .clamp(USUAL_CLEARANCE_DEG, CLEARANCE.range().max);
        let reason = message!(
            "The flank needs {} to clear this concave part.",
            Degree.lower_limit(least)
        );
        sheet.set(&CLEARANCE, angle, reason);
    }
    // The rake changes the shape of the nose, and so the largest one that fits.
    let needs = fit(&sheet.prepared()?);
    stock_nose(sheet, needs)
}

/// Keeps the user's tool, or else takes that of the best trial, or else chooses one. It returns
/// whether it has chosen one.
pub fn choose(
    sheet: &mut Worksheet,
    start: &PreparedCase,
    trial: Option<&TriedCut>,
) -> Result<bool> {
    let Some(material) = start.given.material().filter(|_| sheet.takes(&NOSE)) else {
        sheet.keep(&DIAMETER, 0, "This is your end mill.");
        return Ok(false);
    };
    let needs = fit(start);
    if sheet.takes(&SWING) {
        swing(sheet, needs);
    }
    if !sheet.get(NOSE.path).is_null() {
        keep(sheet, material);
        return Ok(false);
    }
    if let Some(trial) = trial {
        let (mut with_its_tool, tried) = (sheet.clone(), trial.case.to_value());
        for field in sheet
            .schema()
            .fields
            .iter()
            .filter(|field| field.path.starts_with("tool."))
        {
            let value = value_at(&tried, field.path);
            if !value.is_null() && sheet.get(field.path).is_null() {
                with_its_tool.set(
                    field,
                    value.clone(),
                    "Your best trial was cut with this tool.",
                );
            }
        }
        if (with_its_tool.prepared()).is_ok_and(|case| fit(&case).is_none_or(|fit| fit.fits)) {
            *sheet = with_its_tool;
            return Ok(false);
        }
    }
    stock_tool(sheet, material, needs).map(|()| true)
}

/// Gives a chosen tool a wider arc than usual, if the part and the cut need one.
pub fn widen_arc(sheet: &mut Worksheet) -> Result<()> {
    let needed = fit(&sheet.prepared()?).map_or(0.0, |fit| fit.min_lead_deg.max(fit.min_trail_deg));
    for field in [&LEAD, &TRAIL] {
        if needed > USUAL_ARC_DEG && sheet.get(field.path).is_null() {
            let reason = message!(
                "The part needs {} of round edge beside the tip, which is more than a usual diamond has.",
                Degree.given(needed.ceil())
            );
            sheet.set(field, (needed + SPARE_DEG).ceil(), reason);
        }
    }
    Ok(())
}
