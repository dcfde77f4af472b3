//! Holds every move of a program against the machine's limits.

use super::finding::{Finding, Hazard};
use super::set_up::SetUp;
use crate::input::Field;
use crate::nc::{Block, Spindle};
use crate::process::limits::{
    MAX_BLOCKS, MAX_FEED, MAX_SPINDLE, MAX_Z_ACCELERATION, MAX_Z_SPEED, MIN_FEED,
};
use crate::process::{Breach, Limit};
use crate::text::message;

/// The rounding of a program's numbers may take a rate past a limit by this share.
const ROUNDING: f64 = 1e-4;

/// The speed and the acceleration of Z are found from rounded points, and hold the tool's sinking
/// too. So they may be past a limit by this share.
const SERVO_DOUBT: f64 = 0.05;
/// They are taken over so many blocks each way, which evens the rounding out.
const STRIDE: usize = 3;

/// The highest speed of Z in mm/s, its highest acceleration in m/s², and the most blocks a second,
/// wherever C turns. Each comes with its line.
fn hardest_servo(blocks: &[Block]) -> [(f64, u32); 3] {
    let turns = |block: &Block| block.spindle == Spindle::Positioned && block.rpm > 0.0;
    let mut hardest = [(0.0, 0); 3];
    for run in
        (blocks.chunk_by(|a, b| turns(a) && turns(b))).flat_map(|run| run.windows(2 * STRIDE + 1))
    {
        let [before, here, after] = [0, STRIDE, 2 * STRIDE].map(|k| &run[k]);
        let [(first, early), (second, late)] = [(before, here), (here, after)].map(|(from, to)| {
            let seconds = (to.to.c - from.to.c).abs() / (6.0 * f64::from(to.rpm));
            (seconds, (to.to.z - from.to.z) / seconds)
        });
        let found = [
            late.abs(),
            2e-3 * (late - early).abs() / (first + second),
            STRIDE as f64 / second,
        ];
        for (hardest, found) in hardest.iter_mut().zip(found) {
            if found.is_finite() && found > hardest.0 {
                *hardest = (found, here.line);
            }
        }
    }
    hardest
}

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
    // A servo's Z has limits of its own.
    let is_fed = |block: &Block| {
        !(set_up.is_servo && block.spindle == Spindle::Positioned && block.rpm > 0.0)
    };
    let feed = |block: &Block| {
        Some(f64::from(block.rate)).filter(|rate| rate.is_normal() && is_fed(block))
    };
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
        let is_of_z = matches!(limit, Limit::ZSpeed | Limit::ZAcceleration);
        (found - sign * allowed > if is_of_z { SERVO_DOUBT } else { ROUNDING } * allowed)
            .then_some(finding)
    };
    let too_fast = spindle.and_then(|(rpm, line)| {
        let problem = set_up.rotor.unsafe_speed(rpm, set_up.diameter, limits)?;
        Some(Finding {
            hazard: Hazard::UnsafeSpeed,
            line: Some(line),
            problem: problem.within(format!("Line {line}")),
        })
    });
    let servo = hardest_servo(blocks).map(|found| Some(found).filter(|found| found.0 > 0.0));
    [
        breach(
            Limit::ZSpeed,
            &MAX_Z_SPEED,
            servo[0],
            limits.max_z_speed_mm_s,
            1.0,
        ),
        breach(
            Limit::ZAcceleration,
            &MAX_Z_ACCELERATION,
            servo[1],
            limits.max_z_acceleration_m_s2,
            1.0,
        ),
        breach(
            Limit::Blocks,
            &MAX_BLOCKS,
            servo[2],
            limits.max_blocks_per_s,
            1.0,
        ),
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
