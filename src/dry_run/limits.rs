//! Holds every move of a program against the machine's limits.

use super::finding::{Finding, Hazard};
use super::set_up::SetUp;
use crate::input::Field;
use crate::nc::{Block, Spindle};
use crate::process::limits::{MAX_FEED, MAX_SPINDLE, MIN_FEED};
use crate::process::{Breach, Limit};
use crate::text::message;

/// The rounding of a program's numbers may take a rate past a limit by this share.
const ROUNDING: f64 = 1e-4;

/// Finds the move that goes furthest past each limit, and a speed that is unsafe.
pub fn broken(blocks: &[Block], set_up: &SetUp) -> Vec<Finding> {
    let furthest = |value: &dyn Fn(&Block) -> Option<f64>| {
        let values = blocks
            .iter()
            .filter_map(|block| Some((value(block)?, block.line)));
        values.reduce(|best, next| {
            if next.0 > best.0 + ROUNDING * best.0.abs() {
                next
            } else {
                best
            }
        })
    };
    let feed = |block: &Block| Some(f64::from(block.rate)).filter(|rate| rate.is_normal());
    // The user has said that the machine runs the moves between passes at their own rate.
    let is_a_link = |rate: f64| {
        set_up
            .rapid_rate
            .is_some_and(|own| (rate / own - 1.0).abs() < ROUNDING)
    };
    let fastest = furthest(&|block| feed(block).filter(|&rate| !is_a_link(rate)));
    // With a C axis, the slides move as slowly as the spiral asks.
    let slowest =
        furthest(&|block| Some(-feed(block).filter(|_| block.spindle != Spindle::Positioned)?));
    let (spindle, limits) = (furthest(&|block| Some(block.rpm.into())), &set_up.limits);
    let breach = |limit,
                  field: &'static Field,
                  found: Option<(f64, u32)>,
                  allowed: Option<f64>,
                  sign: f64| {
        let ((found, line), allowed) = found.zip(allowed)?;
        let breach = Breach {
            limit,
            field,
            found: sign * found,
            allowed,
        };
        let mut finding = Finding::new(
            Hazard::Limit(field.label),
            Some(line),
            message!("Line {}: {}", line.to_string(), breach.message()),
        );
        finding.problem.field = field.path.into();
        (found - sign * allowed > ROUNDING * allowed).then_some(finding)
    };
    let too_fast = spindle.and_then(|(rpm, line)| {
        let problem = set_up.rotor.unsafe_speed(rpm, set_up.diameter, limits)?;
        Some(Finding {
            hazard: Hazard::UnsafeSpeed,
            line: Some(line),
            problem: problem.within(format!("Line {line}")),
        })
    });
    [
        breach(
            Limit::Spindle,
            &MAX_SPINDLE,
            spindle,
            limits.max_spindle_rpm,
            1.0,
        ),
        breach(
            Limit::MaxFeed,
            &MAX_FEED,
            fastest,
            limits.max_feed_mm_min,
            1.0,
        ),
        breach(
            Limit::MinFeed,
            &MIN_FEED,
            slowest,
            limits.min_feed_mm_min,
            -1.0,
        ),
        too_fast,
    ]
    .into_iter()
    .flatten()
    .collect()
}
