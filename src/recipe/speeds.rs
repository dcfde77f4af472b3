//! The spindle speed and the depth of a starting cut. Unless a trial gives them, they are rules of
//! thumb.

use super::worksheet::Worksheet;
use crate::case::{Case, PreparedCase};
use crate::outlook::{Assessment, TriedCut};
use crate::process::cutting::SPINDLE;
use crate::text::{Message, message};
use crate::units::Unit::{MS, Rpm};
use crate::units::{round_down, round_to};
use std::f64::consts::PI;

const USUAL_RPM: f64 = 2000.0;
/// Any spindle that is built for micro-milling runs this fast.
const USUAL_MILLING_RPM: f64 = 20_000.0;
/// The fastest that a diamond's rim should move, in m/s.
const DIAMOND_SPEED: f64 = 10.0;
/// The same for carbide and CBN, which wear quickly when they run hot.
const CARBIDE_SPEED: f64 = 1.5;

/// The spindle speeds that are worth trying, in rpm and best first, each with its reason.
pub fn spindles(
    sheet: &Worksheet,
    case: &PreparedCase,
    trial: Option<&TriedCut>,
) -> Vec<(f64, Message)> {
    let (terms, now) = (
        case.process().terms(),
        case.process().present_cut().conditions(),
    );
    let top = terms.limits.max_spindle_rpm;
    let lathe = case.turning().ok();
    let rim = (lathe.and_then(|cut| cut.swing_diameter())).map(|mm| PI * mm / 60e3);
    let place = if lathe.is_some() { "rim" } else { "tool" };
    let speed_per_rpm = rim.or(now.speed_m_s.map(|speed| speed / now.rpm));
    let most = if terms.materials.is_diamond() {
        DIAMOND_SPEED
    } else {
        CARBIDE_SPEED
    };
    let usual = match (trial, &case.given) {
        (Some(trial), _) => (
            trial.conditions.rpm,
            "Your best trial ran at this speed.".into(),
        ),
        (None, Case::MicroMill(_)) => match top.or(sheet.given(&SPINDLE)) {
            Some(rpm) => (
                rpm,
                "A small end mill needs all the speed that your spindle has.".into(),
            ),
            None => (
                USUAL_MILLING_RPM,
                "Any micro-milling spindle runs this fast. Type your top speed to go faster."
                    .into(),
            ),
        },
        (None, _) => (
            USUAL_RPM,
            "This is a usual speed for finishing, by a rule of thumb.".into(),
        ),
    };
    // A trial has proven its own cutting speed, but not the same rpm on a larger part.
    let most = most.max(
        trial
            .and_then(|trial| trial.conditions.speed_m_s)
            .unwrap_or(0.0),
    );
    let by_speed = speed_per_rpm.map(|per_rpm| {
        let rpm = most / per_rpm * (1.0 + 1e-9);
        let reason = message!(
            "The {} then stays under {}, by a rule of thumb.",
            place,
            MS.given(round_to(most, 3))
        );
        match rpm < usual.0 {
            true => (round_down(rpm, 2), reason),
            false => (round_down(rpm, 2).max(usual.0), reason),
        }
    });
    let by_machine = top.map(|rpm| (rpm, message!("Your spindle stops at {}.", Rpm.given(rpm))));
    let by_servo = [
        (
            terms.limits,
            "Your machine's servo can follow the part up to this speed.",
        ),
        (
            terms.limits.usual_for_a_servo(),
            "A usual servo can follow the part up to this speed. Type what yours can do.",
        ),
    ]
    .map(|(limits, reason)| {
        let rpm = lathe?.part.as_ref()?.fastest_rpm(&limits)?;
        Some((round_down(rpm, 2), Message::from(reason)))
    });
    let slower = |a: (f64, Message), b: (f64, Message)| if b.0 < a.0 { b } else { a };
    let safe = |wanted: (f64, Message)| {
        let caps = [by_speed.clone(), by_machine.clone()]
            .into_iter()
            .chain(by_servo.clone())
            .flatten();
        let (rpm, reason) = caps.fold(wanted, slower);
        (rpm.floor().max(SPINDLE.range().min), reason)
    };
    // A fine feed may fall under the machine's lowest rate, unless the spindle runs faster.
    let hurried = top
        .filter(|_| terms.limits.min_feed_mm_min.is_some())
        .map(|rpm| {
            safe((
                rpm,
                "At the usual speed, the feed would be under your lowest.".into(),
            ))
        });
    let usual = safe(usual);
    let hurried = hurried.filter(|hurried| hurried.0 > usual.0);
    [usual].into_iter().chain(hurried).collect()
}

/// The depths of the finishing cut that are worth trying, in µm and best first, each with its
/// reason.
pub fn depths(
    case: &PreparedCase,
    assessment: &Assessment,
    trial: Option<&TriedCut>,
) -> Vec<(f64, Message)> {
    const OTHER: &str = "No feed would do at the usual depth, and one does at this depth.";
    let (usual, reason, others) = match &case.given {
        Case::MicroMill(case) => {
            let share = |share: f64| round_to(1e3 * share * case.tool.diameter_mm, 2);
            (
                share(0.1),
                "This is a tenth of the diameter, by a rule of thumb.",
                [share(0.2), share(0.03)],
            )
        }
        _ if !assessment.materials.is_diamond() => (
            50.0,
            "Carbide and CBN rub in a much lighter cut, by a rule of thumb. The maker's figure is better.",
            [100.0, 10.0],
        ),
        _ if assessment.chip_limit().is_some() => (
            2.0,
            "This is the lightest usual finishing cut, by a rule of thumb. It keeps the chip thin.",
            [5.0, 1.0],
        ),
        _ => (
            3.0,
            "This is a usual finishing cut, by a rule of thumb.",
            [5.0, 2.0],
        ),
    };
    let tried = trial.map(|trial| (trial.conditions.depth_um, "Your best trial was this deep."));
    let all = tried
        .into_iter()
        .chain([(usual, reason)])
        .chain(others.map(|um| (um, OTHER)));
    all.map(|(um, reason)| (um, reason.into())).collect()
}
