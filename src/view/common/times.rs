//! The ways in which a cut can be timed.

use crate::process::cutting::Feed;
use crate::units::UnitSystem;

/// Says what a time covers. Two cuts can be compared by any of these that both have.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Timed {
    /// A raster job, with the moves between its passes where it has a tool path.
    WholeJob,
    /// A turned or a faced part, while the tool is in the cut.
    InTheCut,
    /// A set length of feed, for a case that has no part.
    SetLength,
    /// A set area, for a case that has passes but no part.
    SetArea,
}

/// The side of the set area, which is also the set length, in mm. It is a round number in the
/// user's units.
fn set_side(units: UnitSystem) -> f64 {
    match units {
        UnitSystem::Metric => 10.0,
        UnitSystem::Inch => 25.4,
    }
}

impl Timed {
    /// The set length or area in words, if that is what is timed.
    fn amount(self, units: UnitSystem) -> Option<&'static str> {
        match (self, units) {
            (Self::WholeJob | Self::InTheCut, _) => None,
            (Self::SetLength, UnitSystem::Metric) => Some("10\u{a0}mm of feed"),
            (Self::SetLength, UnitSystem::Inch) => Some("1\u{a0}in of feed"),
            (Self::SetArea, UnitSystem::Metric) => Some("100\u{a0}mm²"),
            (Self::SetArea, UnitSystem::Inch) => Some("1\u{a0}in²"),
        }
    }

    /// Returns the heading for this time's row in a table.
    pub fn label(self, units: UnitSystem) -> String {
        match self.amount(units) {
            Some(amount) => format!("Cutting {amount}"),
            None if self == Self::WholeJob => "Total time".into(),
            None => "Time".into(),
        }
    }

    /// Returns the words that go under a readout of the time.
    pub fn note(self, units: UnitSystem) -> String {
        (self.amount(units)).map_or("total time".into(), |amount| format!("per {amount}"))
    }
}

/// Returns the seconds that it takes to cut a set length of feed, or a set area if passes lie
/// `step_um` apart.
pub fn time_for(feed: Feed, step_um: Option<f64>, units: UnitSystem) -> (Timed, f64) {
    let side = set_side(units);
    let (timed, passes) = step_um.map_or((Timed::SetLength, 1.0), |um| {
        (Timed::SetArea, 1e3 * side / um)
    });
    (timed, 60.0 * passes * side / feed.mm_min)
}
