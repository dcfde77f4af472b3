//! A file, and its parameters, in words.

use crate::formats::surface::Reading;
use crate::surface::{HeightMap, LineParameters, Texture};
use crate::units::{Unit, UnitSystem, fixed, significant, trimmed};
use crate::view::common::{Caution, Group, Readout, Report};

/// Writes a length in x and, for a map, the one in y too. Both are given in µm.
fn lengths(map: &HeightMap, [x, y]: [f64; 2], units: UnitSystem) -> String {
    let unit = if x > 4e3 { Unit::UmAsMm } else { Unit::Um };
    match map.ny {
        1 => unit.show(x, units),
        _ => format!(
            "{} × {}",
            significant(x / unit.shown(units).1, 3),
            unit.show(y, units)
        ),
    }
}

/// Reports a file's format, its points and their spacing, and how many are missing. The reader's
/// notes become warnings.
pub fn of_the_file(reading: &Reading, units: UnitSystem) -> Report {
    let map = &reading.map;
    let both = |x: f64, y: f64| lengths(map, [x, y], units);
    let missing = map.z_um.len() - map.heights().count();
    let symbols = [
        (1e-3, "nm"),
        (1.0, "µm"),
        (1e3, "mm"),
        (1e6, "m"),
        (25_400.0, "inches"),
        (0.0254, "µin"),
    ];
    let symbol = symbols
        .iter()
        .find(|(um, _)| (um / reading.z_unit_um - 1.0).abs() < 1e-9);
    let unit = symbol.map_or(
        format!("units of {} µm", trimmed(reading.z_unit_um, 3)),
        |(_, symbol)| (*symbol).into(),
    );
    let (format, kind) = reading
        .format
        .split_once(", ")
        .unwrap_or((reading.format, ""));
    let points = if map.ny == 1 {
        map.nx.to_string()
    } else {
        format!("{} × {}", map.nx, map.ny)
    };
    let share = significant(100.0 * missing as f64 / map.z_um.len() as f64, 2);
    let headline = vec![
        Readout::words("Format", format)
            .note(format!("{kind}, heights in {unit}").trim_start_matches(", ")),
        Readout::words("Points", points).note(format!("{} apart", both(map.dx_um, map.dy_um))),
        Readout::words("Missing", missing.to_string()).note(format!(
            "{share}\u{a0}% of {}",
            both(map.nx as f64 * map.dx_um, map.ny as f64 * map.dy_um)
        )),
    ];
    let warnings = reading
        .notes
        .iter()
        .map(|note| Caution::new("file", note))
        .collect();
    Report {
        headline,
        warnings,
        ..Report::default()
    }
    .measured()
}

/// Reports all the roughness parameters of a prepared surface. A profile's are named with R, and a
/// map's with S.
pub fn of_the_texture(map: &HeightMap, found: &Texture, units: UnitSystem) -> Report {
    let letter = if map.ny == 1 { "R" } else { "S" };
    let row = |name: &str, meaning: &str, value: Option<f64>, unit: Unit| {
        let label = name.replace('#', letter);
        value
            .map_or(Readout::words(&label, "none"), |value| {
                Readout::new(&label, value, unit, units)
            })
            .note(meaning)
    };
    let nm = |name: &str, meaning: &str, value: f64| row(name, meaning, Some(value), Unit::Nm);
    let heights = [
        nm("#a", "mean deviation", found.sa_nm),
        nm("#q", "root mean square", found.sq_nm),
        nm(
            if map.ny == 1 { "Rt" } else { "Sz" },
            "peak to valley",
            found.sz_nm,
        ),
        nm(
            if map.ny == 1 { "Rpt" } else { "Sp" },
            "highest peak",
            found.sp_nm,
        ),
        nm(
            if map.ny == 1 { "Rvt" } else { "Sv" },
            "deepest valley",
            found.sv_nm,
        ),
        row("#sk", "skewness", found.ssk, Unit::Ratio),
        row("#ku", "kurtosis", found.sku, Unit::Ratio),
    ];
    let mut shape = vec![
        row(
            "#dq",
            "root mean square slope",
            Some(found.sdq),
            Unit::Ratio,
        ),
        row(
            "#dr",
            "added by the slopes",
            Some(found.sdr_pct),
            Unit::Percent,
        ),
        row("#al", "shortest correlation length", found.sal_um, Unit::Um),
    ];
    if map.ny > 1 {
        let meaning = found.str.map_or(
            "it stays correlated past half the map",
            |_| "0 for grooves, 1 for no direction",
        );
        shape.push(row("Str", meaning, found.str, Unit::Ratio));
        let lay = found
            .std_deg
            .map_or("none".into(), |degrees| fixed(degrees, 1) + "°");
        shape.push(Readout::words("Std", lay).note("the lay, anticlockwise from y"));
    }
    shape.extend(found.form_radius_mm.map(|mm| {
        row(
            "Sphere removed",
            if mm > 0.0 {
                "radius, hollow"
            } else {
                "radius, domed"
            },
            Some(mm.abs()),
            Unit::Mm,
        )
    }));
    let core = [
        nm("#k", "depth of the core", found.sk_nm),
        nm("#pk", "peaks above it", found.spk_nm),
        nm("#vk", "valleys below it", found.svk_nm),
    ];
    let lines = |title: &str, line: LineParameters| {
        // A profile's Ra, Rq and Rt stand among its heights already.
        let unless_profile = |row: Readout| (map.ny > 1).then_some(row);
        let rows = [
            unless_profile(nm("Ra", "", line.ra_nm)),
            unless_profile(nm("Rq", "", line.rq_nm)),
            Some(nm("Rz", "mean of the sections", line.rz_nm)),
            Some(nm("Rp", "mean of their peaks", line.rp_nm)),
            Some(nm("Rv", "mean of their pits", line.rv_nm)),
            unless_profile(nm("Rt", "", line.rt_nm)),
            Some(row("RSm", "mean width of a mark", line.rsm_um, Unit::Um)),
        ];
        Group::new(title, rows.into_iter().flatten())
    };
    let size = [map.nx as f64 * map.dx_um, map.ny as f64 * map.dy_um];
    let evaluated = Readout::words("Evaluated", lengths(map, size, units))
        .note("after cropping, and without the filter's ends");
    let along_x = LineParameters {
        ra_nm: found.ra_nm,
        rq_nm: found.rq_nm,
        rz_nm: found.rz_nm,
        rt_nm: found.rt_nm,
        rp_nm: found.rp_nm,
        rv_nm: found.rv_nm,
        rsm_um: found.rsm_um,
    };
    let mut groups = vec![
        Group::new("Heights", heights.iter().cloned().chain([evaluated])),
        Group::new("Slope and spacing", shape),
        Group::new("Core", core),
    ];
    groups.push(lines(
        if map.ny == 1 {
            "Profile"
        } else {
            "Mean of lines along x"
        },
        along_x,
    ));
    groups.extend(
        found
            .along_y
            .map(|line| lines("Mean of lines along y", line)),
    );

    Report {
        headline: (heights.iter().zip(super::working::heights(
            found,
            map.heights().count(),
            units,
        )))
        .map(|(readout, working)| Readout {
            working: Some(working),
            ..readout.clone()
        })
        .collect(),
        groups,
        warnings: super::cautions::of(map, found, units),

        ..Report::default()
    }
    .measured()
}
