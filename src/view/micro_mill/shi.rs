//! Shi's tools A to D: what the equations give, what the paper prints, and what it measured.

use super::description::SHIS_TOOLS;
use super::tool_figures;
use crate::case::{PreparedCase, PreparedCut};
use crate::error::Result;
use crate::figure::{Figure, Ink, Series, Stroke};
use crate::geometry::memory::Memory;
use crate::geometry::sort_by;
use crate::micro_mill::teeth::Mill;
use crate::micro_mill::{MicroMillResults, PreparedMicroMill, floor};
use crate::units::{Unit, UnitSystem, significant};
use crate::view::common::ReportTable;

const NAMES: [&str; 4] = ["A", "B", "C", "D"];
const PRINTED_TIP: [f64; 4] = [4.4, 3.0, 2.45, 3.3];
const PRINTED_MIN_CHIP: [f64; 4] = [0.88, 0.6, 0.49, 0.66];
const PRINTED_HEIGHT: [f64; 4] = [0.89, 0.68, 0.62, 0.796];
const PRINTED_VOLUME: [f64; 4] = [0.02, 0.0126, 0.012, 0.016];
const PRINTED_RUNOUT: [f64; 4] = [4.0, 3.7, 3.6, 3.9];
const MEASURED_RA: [f64; 4] = [0.97818, 0.75763, 0.69842, 0.88075];
const MEASURED_RZ: [f64; 4] = [7.1, 5.5, 5.1, 5.2];
/// A smaller change of the floor's Sa and Sz, in per cent, may come from how it is sampled.
const LEAST_CHANGE: [f64; 2] = [3.0, 10.0];

/// Returns what `pick` takes from each of the tools A to D.
fn tools<T>(pick: impl Fn(&PreparedMicroMill) -> T) -> Result<Vec<T>> {
    let mut tools = Vec::new();
    for json in SHIS_TOOLS {
        if let PreparedCut::MicroMill(case) = PreparedCase::parse(json)?.cut {
            tools.push(pick(&case));
        }
    }
    Ok(tools)
}

/// Returns the Rz of each tool in µm, by Eq. 14 with the paper's own figures.
fn printed_rz() -> [f64; 4] {
    std::array::from_fn(|k| PRINTED_HEIGHT[k] + PRINTED_MIN_CHIP[k] + PRINTED_RUNOUT[k])
}

/// Sets out what is predicted for tools A to D beside what the paper prints and what it measured.
pub fn table(units: UnitSystem) -> Result<ReportTable> {
    let tools = tools(PreparedMicroMill::essentials)?;
    let ours = |pick: fn(&MicroMillResults) -> f64| std::array::from_fn(|k| pick(&tools[k]));
    let rz = ours(|tool| tool.swept.rz_um);
    let ra = ours(|tool| 1e-3 * tool.finish.ra_along_nm);
    let gap = |ours: [f64; 4], measured: [f64; 4]| {
        std::array::from_fn(|k| 100.0 * (ours[k] / measured[k] - 1.0))
    };
    let rows: [(&str, &str, Unit, [f64; 4]); 18] = [
        (
            "Tip radius",
            "predicted",
            Unit::Um,
            ours(|tool| tool.swept.tip_radius_um),
        ),
        ("", "printed", Unit::Um, PRINTED_TIP),
        (
            "Minimum chip",
            "predicted",
            Unit::Um,
            ours(|tool| tool.swept.min_chip_thickness_um),
        ),
        ("", "printed", Unit::Um, PRINTED_MIN_CHIP),
        (
            "Swept height",
            "predicted",
            Unit::UmAsNm,
            ours(|tool| tool.swept.swept_height_um),
        ),
        ("", "printed", Unit::UmAsNm, PRINTED_HEIGHT),
        (
            "Swept volume",
            "predicted",
            Unit::Um3,
            ours(|tool| tool.swept.volume_um3.unwrap_or(0.0)),
        ),
        ("", "printed", Unit::Um3, PRINTED_VOLUME),
        (
            "Deflection",
            "predicted",
            Unit::Um,
            ours(|tool| tool.swept.deflection_um),
        ),
        ("", "printed, as run-out", Unit::Um, PRINTED_RUNOUT),
        ("Rz", "predicted", Unit::Um, rz),
        ("", "sum of the printed", Unit::Um, printed_rz()),
        ("", "measured", Unit::Um, MEASURED_RZ),
        (
            "",
            "predicted is off by",
            Unit::Percent,
            gap(rz, MEASURED_RZ),
        ),
        ("Ra", "of the floor", Unit::UmAsNm, ra),
        (
            "",
            "Eq. 30",
            Unit::UmAsNm,
            ours(|tool| tool.swept.eq30_ra_um),
        ),
        ("", "measured", Unit::UmAsNm, MEASURED_RA),
        (
            "",
            "the floor is off by",
            Unit::Percent,
            gap(ra, MEASURED_RA),
        ),
    ];
    let head = ["Quantity", "Source"]
        .into_iter()
        .chain(NAMES)
        .map(String::from)
        .collect();
    let row = |(name, source, unit, values): (&str, &str, Unit, [f64; 4])| {
        let (symbol, size) = unit.shown(units);
        let cells = values.map(|value| significant(value / size, 3));
        [name.into(), format!("{source} ({symbol})")]
            .into_iter()
            .chain(cells)
            .collect()
    };
    Ok(ReportTable {
        title: "Tools A to D, at 2 µm per revolution".into(),
        rows: [head].into_iter().chain(rows.map(row)).collect(),
        note: "Predicted values follow from the paper's equations and inputs. Its swept heights, volumes \
               and run-outs do not, and nothing here is tuned towards them. The predicted Rz takes the \
               printed run-out as measured."
            .into(),
    })
}

/// Returns the tools' letters, from the roughest to the smoothest.
fn roughest_first(roughness: [f64; 4]) -> String {
    let mut order = [0, 1, 2, 3];
    sort_by(&mut order, |&k| -roughness[k]);
    order.map(|k| NAMES[k]).join(", ")
}

/// Sets out how the floors of tools A to D follow the feed, the width and the run-out, and how they
/// rank, beside what the paper reports.
pub fn trends(units: UnitSystem) -> Result<ReportTable> {
    type Change = fn(&mut Mill);
    let (mills, memory) = (tools(|tool| tool.mill)?, Memory::default());
    let floors = |change: Change, parameter: usize| -> [f64; 4] {
        std::array::from_fn(|k| {
            let mut mill = mills[k];
            change(&mut mill);
            let finish = floor::areal(&mill, &memory);
            [finish.sa_nm, finish.sz_nm][parameter]
        })
    };
    let from_to = |name: &str, unit: Unit, from: f64, to: f64| {
        format!(
            "{name} from {} to {}",
            unit.show(from, units),
            unit.show(to, units)
        )
    };
    let as_cut: Change = |_| ();
    // Each change has its name, whether Shi reports a rougher floor, and the cut before and after.
    let changes: [(String, bool, Change, Change); 4] = [
        (
            from_to("Feed", Unit::UmRev, 2.0, 3.0),
            true,
            as_cut,
            |mill| mill.feed = 3.0,
        ),
        (
            from_to("Width", Unit::Um, 75.0, 80.0),
            true,
            as_cut,
            |mill| mill.width = 80.0,
        ),
        (
            "Run-out from none to the printed".into(),
            true,
            |mill| mill.runout = 0.0,
            as_cut,
        ),
        (
            from_to("Axial run-out", Unit::Um, 0.0, 1.0),
            false,
            as_cut,
            |mill| mill.axial_runout = 1.0,
        ),
    ];
    let mut rows = vec![
        [
            "Trend",
            "In",
            "Shi reports",
            "The ideal floor gives",
            "They agree",
        ]
        .map(String::from)
        .to_vec(),
    ];
    let mut add = |name: &str, parameter: usize, cells: [&str; 3]| {
        let start = [[name, "Sa"], ["", "Sz"]][parameter];
        rows.push(start.into_iter().chain(cells).map(String::from).collect());
    };
    for (name, is_reported, before, after) in changes {
        for (parameter, least) in LEAST_CHANGE.into_iter().enumerate() {
            let (before, after) = (floors(before, parameter), floors(after, parameter));
            let (mut ours, mut rougher) = (Vec::new(), Vec::new());
            for (k, tool) in NAMES.into_iter().enumerate() {
                let percent = (100.0 * (after[k] / before[k] - 1.0)).round();
                let sign = if percent < 0.0 {
                    "−"
                } else if percent > 0.0 {
                    "+"
                } else {
                    ""
                };
                ours.push(format!("{tool}\u{a0}{sign}{}\u{a0}%", percent.abs() as u32));
                rougher.extend((percent >= least).then_some(tool));
            }
            let (shis, agree) = match (is_reported, rougher.len()) {
                (false, _) => ("not measured", "–".into()),
                (true, 0) => ("rougher", "no".into()),
                (true, 4) => ("rougher", "yes".into()),
                (true, _) => ("rougher", format!("only for {}", rougher.join(", "))),
            };
            add(&name, parameter, [shis, &ours.join(", "), &agree]);
        }
    }
    for (parameter, measured) in [MEASURED_RA, MEASURED_RZ].into_iter().enumerate() {
        let [shis, ours] = [measured, floors(as_cut, parameter)].map(roughest_first);
        let agree = if shis == ours { "yes" } else { "no" };
        add(
            "Tools, the roughest first",
            parameter,
            [&shis, &ours, agree],
        );
    }
    Ok(ReportTable {
        title: "Trends of the floor".into(),
        rows,
        note: "Shi measured Ra and Rz, and the text gives only the direction for feed and width. Shi did not \
               vary the run-out, but concludes that it sets most of Rz. The floor is sampled, so a change \
               under 3 % in Sa or 10 % in Sz counts as none. Nothing here is tuned towards the paper."
            .into(),
    })
}

/// Draws the predicted Rz of tools A to D as bars, with the printed and the measured values marked.
/// The case gets a bar of its own if it gives the forces.
pub fn figure(case: &PreparedMicroMill, units: UnitSystem) -> Result<Figure> {
    let mut bars: Vec<_> = NAMES
        .into_iter()
        .zip(tools(|tool| tool.swept().unwrap_or_default())?)
        .collect();
    bars.extend(case.swept().map(|swept| ("This job", swept)));
    let mut chart = tool_figures::bars(&bars, MEASURED_RZ[0], units);
    let marks =
        |offset: f64, values: [f64; 4]| (0..).map(move |k| f64::from(k) + offset).zip(values);
    chart.series.extend([
        Series::new(
            "Printed",
            Ink::Present,
            Stroke::Rings,
            marks(-0.12, printed_rz()),
        ),
        Series::new(
            "Measured",
            Ink::Present,
            Stroke::Dots,
            marks(0.12, MEASURED_RZ),
        ),
    ]);
    Ok(Figure::chart(
        chart,
        "The bars are predicted. The rings add up the figures that Shi printed, and the dots were measured in copper.",
    ))
}
