//! The ripple and the roughness of an optic in words.

use super::words::Words;
use crate::optic::acceptance::{bands, lack_in, rms_in};
use crate::optic::pattern::Pattern;
use crate::optic::{Optic, Rings, Spokes};
use crate::units::Unit::{Hz, Mm, Nm};
use crate::units::{UnitSystem, duration, fixed, significant};
use crate::view::common::{Caution, Group, Readout, Report};

/// A cycle that takes longer than this, in seconds, is too slow for a vibration.
const SLOW_CYCLE: f64 = 5.0;

fn height_and_share(amplitude_nm: f64, share: f64, units: UnitSystem) -> String {
    format!(
        "{} PV, and {}\u{a0}% of the ripple and roughness",
        Nm.show(2.0 * amplitude_nm, units),
        fixed(100.0 * share, 0)
    )
}

fn rings_in_time(rings: Rings) -> Vec<Readout> {
    let Some((revolutions, seconds)) = rings.revolutions.zip(rings.seconds) else {
        return vec![
            Readout::words("Time between rings", "unknown")
                .note("It needs a job that turns the part about its centre"),
        ];
    };
    let cause = if (revolutions - 1.0).abs() < 0.15 {
        "These are the feed marks".into()
    } else if seconds > SLOW_CYCLE {
        "Look for something that switches on and off as often, such as a chiller, the room's air or a compressor".into()
    } else {
        format!(
            "Look for a vibration of {}, or one that differs by that from a multiple of the spindle speed",
            Hz.show(seconds.recip(), UnitSystem::Metric)
        )
    };
    let in_minutes = if seconds >= 120.0 {
        format!("That is {}. ", duration(seconds))
    } else {
        String::new()
    };
    vec![
        Readout::words("Revolutions between rings", significant(revolutions, 3))
            .note("at this job's feed"),
        Readout {
            symbol: "s",
            ..Readout::words("Time between rings", significant(seconds, 3))
                .note(in_minutes + &cause)
        },
    ]
}

fn spokes_in_time(spokes: Spokes, units: UnitSystem) -> Option<Readout> {
    let cause =
        "Spokes repeat in each revolution. Look at the spindle, its motor's poles and the chuck";
    (spokes.hz).map(|hz| Readout::new("The tool meets a spoke at", hz, Hz, units).note(cause))
}

/// Reports the RMS in both bands, and what repeats on the surface.
pub fn report(optic: &Optic, pattern: &Pattern, words: Words) -> Report {
    let (power, units, mut warnings) = (optic.power(), words.units, Vec::new());
    let each_band = ["Ripple", "Roughness"]
        .into_iter()
        .zip(bands(power, words.options));
    let mut headline = Vec::from_iter(each_band.map(|(label, ends)| {
        let shown = Mm.show_range((power.shortest_mm, power.size_mm), units);
        let warning = |lack: &str| format!("{label}: {lack} This file shows waves of {shown}.");
        warnings.extend(lack_in(power, ends).map(|lack| Caution::new("file", warning(lack))));
        let readout = rms_in(power, ends)
            .map(|nm| Readout::new(label, if nm < 1e-4 { 0.0 } else { nm }, Nm, units));
        (readout.unwrap_or(Readout::words(label, "unknown")))
            .note(format!("RMS, in {}", words.band(ends)))
    }));
    let label = if optic.is_a_trace() {
        "Strongest wave"
    } else {
        "Rings"
    };
    headline.push(pattern.rings.map_or(
        Readout::words(label, "none").note("none stand out"),
        |rings| {
            let size = height_and_share(rings.amplitude_nm, rings.share, units);
            Readout::new(label, rings.period_mm, Mm, units).note(format!("apart, {size}"))
        },
    ));
    let spokes = pattern.spokes.map_or(
        Readout::words("Spokes", "none").note("none stand out"),
        |spokes| {
            Readout::words("Spokes", spokes.count.to_string()).note(height_and_share(
                spokes.amplitude_nm,
                spokes.share,
                units,
            ))
        },
    );
    headline.extend((!optic.is_a_trace()).then_some(spokes));
    let other = pattern.other.map(|wave| {
        let note = format!(
            "It is {} PV, and does not run round the centre",
            Nm.show(2.0 * wave.amplitude, units)
        );
        Readout::new("Length of another wave", wave.frequency.recip(), Mm, units).note(note)
    });
    let mut causes = pattern.rings.map_or(Vec::new(), rings_in_time);
    causes.extend(
        (pattern
            .spokes
            .and_then(|spokes| spokes_in_time(spokes, units))
            .into_iter())
        .chain(other),
    );
    Report {
        headline,
        groups: Vec::from_iter((!causes.is_empty()).then(|| Group::new("What repeats", causes))),
        warnings,
        ..Report::default()
    }
}
