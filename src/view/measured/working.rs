//! The working behind the parameters of a measured surface.

use crate::input::is_default;
use crate::surface::{Level, Texture, TextureOptions};
use crate::units::{Unit, UnitSystem};
use crate::view::common::Working;

/// Describes the levelling and the filters in one sentence.
pub fn preparation(options: &TextureOptions, units: UnitSystem) -> String {
    let form = match options.level {
        Level::Mean => "Mean".into(),
        Level::Plane => "Plane".into(),
        Level::Sphere => "Sphere".into(),
        Level::Rows => "A line from each row".into(),
        Level::Polynomial => format!("Polynomial of degree {}", options.degree.unwrap_or(2)),
    };
    let [short, long] = [("S", options.lowpass_um), ("L", options.highpass_um)].map(
        |(name, cutoff)| match cutoff {
            Some(um) => format!(
                "Gaussian {name} filter {}",
                Unit::Um.given(um).render(units)
            ),
            None => format!("no {name} filter"),
        },
    );
    let spikes = if options.remove_spikes {
        "; spikes left out"
    } else {
        ""
    };
    format!(
        "{form} removed{}{spikes}; {short}; {long}.",
        if is_default(&options.crop) {
            ""
        } else {
            " after the crop"
        }
    )
}

fn prepared(options: &TextureOptions, units: UnitSystem) -> Working {
    Working::new(units)
        .assuming(&preparation(options, units))
        .assuming("Heights z count from their mean, and missing points are left out.")
        .source("The height parameters of ISO 25178-2, with the Gaussian filters of ISO 16610")
}

/// Returns the workings of the mean deviation, the root mean square and the peak to valley height.
/// `points` is the number of points that were measured.
pub fn heights(found: &Texture, points: usize, units: UnitSystem) -> [Working; 3] {
    let count = points as f64;
    let points = prepared(&found.options, units).given("N", "measured points", count, Unit::Ratio);
    [
        (points.clone())
            .given(
                "Σ|z|",
                "sum of the deviations",
                1e-3 * count * found.sa_nm,
                Unit::Um,
            )
            .step("Mean deviation", "{Σ|z|} / {N}", found.sa_nm, Unit::Nm),
        points
            .given(
                "Σz²",
                "sum of their squares",
                count * (1e-3 * found.sq_nm).powi(2),
                Unit::Um2,
            )
            .step("Root mean square", "√({Σz²} / {N})", found.sq_nm, Unit::Nm),
        prepared(&found.options, units)
            .given("p", "highest peak", found.sp_nm, Unit::Nm)
            .given("v", "deepest valley", found.sv_nm, Unit::Nm)
            .step("Peak to valley", "{p} + {v}", found.sz_nm, Unit::Nm),
    ]
}

/// Returns the working of a measured parameter beside the predicted one, both in nm. `name` is `a`
/// for Sa or `q` for Sq.
pub fn pair(
    name: char,
    [measured, predicted]: [f64; 2],
    options: &TextureOptions,
    units: UnitSystem,
) -> Working {
    let definition = if name == 'a' {
        "the mean of |z|"
    } else {
        "the root of the mean of z²"
    };
    prepared(options, units)
        .solved("Measured", definition, measured, Unit::Nm)
        .solved(
            "Predicted",
            "the same, of the case's ideal surface",
            predicted,
            Unit::Nm,
        )
        .assuming("The prediction has the measurement's sampling, gaps, levelling and filters.")
}

/// Returns the working of one cause's `share` of Sq², which runs from 0 to 1.
pub fn cause(share: f64, sq_nm: f64, options: &TextureOptions, units: UnitSystem) -> Working {
    prepared(options, units)
        .solved("q", "the root of the mean of z²", sq_nm, Unit::Nm)
        .solved(
            "c",
            "the same, of what this cause explains",
            sq_nm * share.sqrt(),
            Unit::Nm,
        )
        .step(
            "Its share",
            "100 × {c}² / {q}²",
            100.0 * share,
            Unit::Percent,
        )
        .assuming("Ideal marks, the mean defect of the edge and other waves are taken out in turn.")
}
