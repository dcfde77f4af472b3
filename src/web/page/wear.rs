//! What the steps of tool wear ask beyond reports and figures.

use super::{Live, Slow, figure_bytes, from_js};
use crate::error::Result;
use crate::figure::Bytes;
use crate::fly_cut::wear::log::{self, Trend, WearLog};
use crate::fly_cut::wear::ridge_fit;
use crate::fly_cut::{Fracture, PreparedFlyCut};
use crate::formats::table::Table;
use crate::units::{Unit, UnitSystem, round_to};
use crate::view;
use crate::view::common::Group;
use crate::view::fly_cut::wear::sem;
use crate::web::convert::{Js, to_js, to_json};
use crate::web::engine::read_case;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const MAX_SECTION_BYTES: usize = 5_000_000;

fn read_log(log: &JsValue) -> Result<WearLog> {
    WearLog::from_value(&to_json(log, "log")?)
}

#[derive(Serialize, Tsify)]
struct FittedRidge {
    fracture: Fracture,
    #[tsify(type = "Uint8Array")]
    figure: Bytes,
}

#[derive(Serialize, Tsify)]
struct ToolTrend {
    summary: Group,
    #[tsify(type = "Uint8Array")]
    figure: Bytes,
}

#[wasm_bindgen]
impl Live {
    /// Draws a made-up SEM image of the fly cut's chip, to practise measuring on.
    #[wasm_bindgen(unchecked_return_type = "Synthetic")]
    pub fn synthetic_image(input: JsValue) -> Js<JsValue> {
        to_js(&sem::synthetic(read_case(&input)?.fly_cut()?)?)
    }

    /// Returns the edits which say that a reading came from the present cut. It is that of the
    /// ridges if `ridges` is true, and otherwise that of the flank wear.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn same_cut(input: JsValue, ridges: bool) -> Js<JsValue> {
        to_js(&read_case(&input)?.fly_cut()?.same_as_present_cut(ridges)?)
    }

    /// Measures the length of `ruler` against the scale `bar`, which stands for `bar_um`. Each is
    /// given by its ends, as `[[x, y], [x, y]]` in image pixels.
    #[wasm_bindgen(unchecked_return_type = "Measure")]
    pub fn measure(bar: JsValue, bar_um: f64, ruler: JsValue) -> Js<JsValue> {
        to_js(&sem::measure(from_js(bar)?, bar_um, from_js(ruler)?)?)
    }

    /// Returns the case's wear land as a reading for the log, which keeps widths as the chips gave
    /// them, uncorrected. The reading is empty if the case has no wear, or only a lower bound on
    /// it.
    #[wasm_bindgen(unchecked_return_type = "Partial<LogReading>")]
    pub fn log_reading(input: JsValue) -> Js<JsValue> {
        let case = read_case(&input)?;
        let mut uncorrected = case.fly_cut()?.given.clone();
        uncorrected.flank_wear.correction_factor = None;
        let case = PreparedFlyCut::new(&uncorrected, &case.memory)?;
        let mut reading = serde_json::Map::new();
        if let Some(wear) = case.wear()?.filter(|wear| !wear.is_lower_bound) {
            let key = if case.given.flank_wear.land_width_um.is_some() {
                "measured_um"
            } else {
                "land_um"
            };
            reading.insert(key.into(), round_to(wear.land_width_um, 3).into());
            let half_range = wear
                .range
                .map(|r| 0.5 * (r.land_width_um.1 - r.land_width_um.0));
            reading.extend(half_range.map(|um| ("tolerance_um".into(), round_to(um, 2).into())));
        }
        to_js(&reading)
    }

    /// Checks a stored log of tool wear, and returns it as it was understood.
    #[wasm_bindgen(unchecked_return_type = "WearLog")]
    pub fn check_log(log: JsValue) -> Js<JsValue> {
        to_js(&read_log(&log)?)
    }

    /// Returns `log` with whatever `other` has and it lacks, so that importing a file twice changes
    /// nothing.
    #[wasm_bindgen(unchecked_return_type = "WearLog")]
    pub fn merged_log(log: JsValue, other: JsValue) -> Js<JsValue> {
        to_js(&read_log(&log)?.merged(read_log(&other)?)?)
    }

    /// Writes a log of tool wear as CSV.
    pub fn export_log(log: JsValue) -> Js<String> {
        Ok(log::to_csv(&read_log(&log)?))
    }

    /// Fits a trend to one tool's readings, and returns it in words and as a chart.
    #[wasm_bindgen(unchecked_return_type = "ToolTrend")]
    pub fn trend(
        #[wasm_bindgen(unchecked_param_type = "ToolLog")] tool: JsValue,
        units: JsValue,
    ) -> Js<JsValue> {
        let (trend, units): (_, UnitSystem) = (Trend::new(from_js(tool)?), from_js(units)?);
        to_js(&ToolTrend {
            summary: view::fly_cut::wear::trend::summary(&trend, units),
            figure: figure_bytes(&view::fly_cut::wear::trend::figure(&trend, units))?,
        })
    }

    /// Writes a length, given in µm, in the user's units and with their symbol.
    pub fn show_length(um: f64, units: JsValue) -> Js<String> {
        Ok(Unit::Um.show(um, from_js(units)?))
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Fits a shape to the measured section of a ridge, and draws the two together. `unit_um` is
    /// the size in µm of one unit of the table, for columns that name no unit.
    #[wasm_bindgen(unchecked_return_type = "FittedRidge")]
    pub fn fit_ridge(text: &str, unit_um: f64, units: JsValue) -> Js<JsValue> {
        let table = Table::read(text.as_bytes(), MAX_SECTION_BYTES)?;
        let fit = ridge_fit::fit(table.profile(Some(unit_um))?)?;
        to_js(&FittedRidge {
            figure: figure_bytes(&view::fly_cut::wear::ridge_fit::figure(
                &fit,
                from_js(units)?,
            ))?,
            fracture: fit.fracture,
        })
    }

    /// Reads a log of tool wear from a table. Rows that name no tool go to `fallback_tool`.
    #[wasm_bindgen(unchecked_return_type = "WearLog")]
    pub fn read_log(csv: &[u8], fallback_tool: &str) -> Js<JsValue> {
        to_js(&log::from_csv(csv, fallback_tool)?)
    }
}
