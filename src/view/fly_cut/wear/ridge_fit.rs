//! A measured ridge beside the shape that fits it.

use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::fly_cut::wear::ridge_fit::RidgeFit;
use crate::geometry::extent;
use crate::units::{Unit, UnitSystem};

/// Draws the measured section of a ridge, with the shape that fits it best.
pub fn figure(fit: &RidgeFit, units: UnitSystem) -> Figure {
    let (low, high) = extent(fit.points.iter().chain(&fit.fitted).map(|point| point.1));
    let room = 0.05 * (high - low);
    let chart = Chart::new(
        Axis::new(
            "Along the section",
            Unit::Um,
            units,
            extent(fit.fitted.iter().map(|p| p.0)),
        ),
        Axis::new("Height", Unit::Um, units, (low - room, high + room)),
        vec![
            Series::new("Measured", Ink::Second, Stroke::Line, fit.points.clone()),
            Series::new("Fitted", Ink::Exact, Stroke::Dashed, fit.fitted.clone()),
        ],
    );
    let caption = format!(
        "A {} fits best. It is {} high and {} wide, and the points lie {} RMS from it.",
        format!("{:?}", fit.fracture.shape).to_lowercase(),
        Unit::Um.show(fit.fracture.height_um, units),
        Unit::Um.show(fit.fracture.base_um.unwrap_or_default(), units),
        Unit::UmAsNm.show(fit.residual_um, units)
    );
    Figure::chart(chart, caption)
}
