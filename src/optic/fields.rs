//! The descriptions of the keys of [`OpticOptions`](super::OpticOptions).

use crate::input::{Choice, Field, choice};
use crate::units::Unit::{self, Degree, LightNm, Microradian, Mm, Nm, Ratio};

const fn length(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Mm, [1e-6, 1e4]).default_is("auto")
}

const fn place(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Mm, [-1e4, 1e4]).default_is("auto")
}

const fn most(path: &'static str, label: &'static str, unit: Unit) -> Field {
    Field::number(path, label, unit, [1e-6, 1e7]).default_is("none")
}

/// The input for the diameter within which an optic is judged.
pub const CLEAR_APERTURE: Field = length("clear_aperture_mm", "Clear aperture")
    .help("The diameter within which the drawing's tolerances hold.");
/// The input for the diameter inside which it is not judged.
pub const INNER_APERTURE: Field =
    Field::number("inner_aperture_mm", "Inner aperture", Mm, [0.0, 1e4]).default_is("auto");
/// The input for the wavelength of a wave or a fringe.
pub const WAVELENGTH: Field =
    Field::number("wavelength_nm", "Wavelength", LightNm, [100.0, 20_000.0])
        .default_is("546.07")
        .help("The drawing's wavelength, which need not be the instrument's.");
/// The input for the length over which a slope is measured.
pub const SLOPE_LENGTH: Field = length("slope_length_mm", "Slope length")
    .help("Each slope is the mean over a square with sides of this length.");

/// The keys that are numbers, which the page shows as fields.
pub const NUMBERS: [Field; 27] = [
    CLEAR_APERTURE,
    INNER_APERTURE,
    WAVELENGTH,
    SLOPE_LENGTH,
    length("measured_diameter_mm", "True size of the map")
        .help("The diameter of the measured area, if the instrument's scale was not set."),
    place("centre_x_mm", "Centre x"),
    place("centre_y_mm", "Centre y"),
    Field::number("turned_deg", "Part's x lies at", Degree, [-360.0, 360.0]).default_is("0"),
    length("ripple.shortest_mm", "Ripple from"),
    length("ripple.longest_mm", "Ripple to"),
    length("roughness.shortest_mm", "Roughness from"),
    length("roughness.longest_mm", "Roughness to"),
    most("tolerances.power", "Power A", Ratio),
    most("tolerances.irregularity", "Irregularity B", Ratio),
    most("tolerances.symmetric", "Symmetric C", Ratio),
    most("tolerances.pv", "PV limit", Ratio),
    most("tolerances.pvr", "PVr limit", Ratio),
    most("tolerances.rms", "RMS limit", Ratio),
    most("tolerances.rmsi", "RMSi limit", Ratio),
    most("tolerances.slope_rms_urad", "RMS slope limit", Microradian),
    most("tolerances.slope_max_urad", "Peak slope limit", Microradian),
    most("tolerances.ripple_rms_nm", "Ripple limit", Nm),
    most("tolerances.roughness_rms_nm", "Roughness limit", Nm),
    Field::number("tolerances.psd_a", "Height A", Ratio, [1e-30, 1e12]).default_is("none"),
    Field::number("tolerances.psd_b", "Exponent B", Ratio, [0.0, 6.0]).default_is("none"),
    length("tolerances.psd_band.shortest_mm", "Shortest wave C").default_is("none"),
    length("tolerances.psd_band.longest_mm", "Longest wave D").default_is("none"),
];

const FORM_UNITS: &[Choice] = &[choice("nm", ""), choice("waves", ""), choice("fringes", "")];

const fn flag(path: &'static str) -> Field {
    Field::flag(path, path)
}

const fn one_of(path: &'static str, options: &'static [Choice]) -> Field {
    Field::choice(path, path, options)
}

/// The other keys.
pub const CHOICES: [Field; 17] = [
    flag("is_wavefront"),
    flag("is_mirrored"),
    flag("remove_spikes"),
    flag("remove.power"),
    flag("remove.astigmatism"),
    flag("remove.coma"),
    flag("remove.spherical"),
    flag("leave.power"),
    flag("leave.astigmatism"),
    flag("leave.coma"),
    flag("leave.spherical"),
    one_of(
        "design",
        &[
            choice("whole", ""),
            choice("departure", ""),
            choice("none", ""),
        ],
    ),
    one_of("order", &[choice("fringe", ""), choice("noll", "")]),
    one_of("unit", FORM_UNITS),
    one_of("tolerances.unit", FORM_UNITS),
    one_of("tolerances.iso_unit", FORM_UNITS),
    one_of(
        "tolerances.psd_unit",
        &[choice("um3", ""), choice("nm2_mm", "")],
    ),
];
