//! What the steps of a measured file ask.

use super::{Slow, Studied, figure_bytes, from_js, study_to_js, teller};
use crate::error::{Problem, Result};
use crate::formats::surface::{ReadOptions, Reading, SurfaceFormat, flip_rows};
use crate::measured::{self, Diagnosis};
use crate::surface::{Grid, HeightMap, TextureOptions};
use crate::view::{self, measured::Analysis};
use crate::web::convert::{Js, read_file, read_format, to_js, to_json};
use crate::web::engine::read_case;
use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The study of a whole file, with what the page must know to offer the right controls.
#[derive(Serialize, Tsify)]
struct Overview {
    #[serde(flatten)]
    study: Studied,
    is_profile: bool,
    can_resample: bool,
}

fn texture_options(options: &JsValue) -> Result<TextureOptions> {
    TextureOptions::read(&to_json(options, "options")?)
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Starts with no file open.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a measured surface, and keeps it for the calls that follow. The file that was open is
    /// dropped first, since two large ones may not fit in memory.
    pub fn open(&mut self, bytes: JsValue, options: JsValue) -> Js<()> {
        (self.file, self.analysis, self.optic) = Default::default();
        let mut file = read_file(&bytes, &options)?;
        if std::mem::take(&mut file.top_row_first) {
            flip_rows(&mut file.map);
        }
        self.file = Some(file);
        Ok(())
    }

    /// Returns a short text that is the same whenever the same heights are opened.
    pub fn fingerprint(&self) -> Js<String> {
        // This is the FNV-1a hash, a word at a time. Jobs keep it, so it must not change.
        let mix = |hash: u64, um: f64| {
            (hash ^ u64::from((um as f32).to_bits())).wrapping_mul(0x100_0000_01b3)
        };
        Ok(format!(
            "{:x}",
            self.file()?.map.heights().fold(0xcbf2_9ce4_8422_2325, mix)
        ))
    }

    pub(super) fn file(&self) -> Result<&Reading> {
        self.file
            .as_ref()
            .ok_or_else(|| Problem::new("file", "No file is open."))
    }

    /// Returns a synthetic measurement of the case, as an SDF file.
    pub fn example_surface(input: JsValue) -> Js<Vec<u8>> {
        Ok(crate::formats::surface::write(
            &measured::example::of(&*read_case(&input)?)?,
            SurfaceFormat::Sdf,
        )?)
    }

    /// Reports what was understood of the open file, and draws the whole of it with the crop's
    /// corners.
    #[wasm_bindgen(unchecked_return_type = "Overview")]
    pub fn overview(&self, options: JsValue, units: JsValue) -> Js<JsValue> {
        let file = self.file()?;
        let study = view::measured::overview(file, &texture_options(&options)?, from_js(units)?);
        to_js(&Overview {
            study: Studied::of(study)?,
            is_profile: file.map.ny == 1,
            can_resample: view::measured::can_resample(file),
        })
    }

    /// Levels and filters the open file, and returns its parameters and pictures. `progress` is
    /// told the share of the work that is done, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn analyse(
        &mut self,
        options: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        study_to_js(view::measured::analysis(
            self.analysed(&options, &mut teller(progress))?,
            from_js(units)?,
        ))
    }

    fn analysed(&mut self, options: &JsValue, progress: &mut dyn FnMut(f64)) -> Result<&Analysis> {
        let options = texture_options(options)?;
        let kept = self
            .analysis
            .take()
            .filter(|kept| kept.texture.options == options);
        let analysis =
            kept.map_or_else(|| Analysis::of(&self.file()?.map, &options, progress), Ok)?;
        Ok(self.analysis.insert(analysis))
    }

    /// Draws the profile between two places of the analysed map, which are given as fractions of it
    /// from its lower left corner.
    pub fn line(
        &mut self,
        options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[number, number][]")] ends: JsValue,
        units: JsValue,
    ) -> Js<Vec<u8>> {
        let map = &self.analysed(&options, &mut |_| ())?.map;
        Ok(figure_bytes(&view::measured::line(map, from_js(ends)?, from_js(units)?))?.0)
    }

    /// Writes the open file's parameters and their settings as CSV. `name` is the file's name.
    pub fn parameters_csv(&mut self, name: &str, options: JsValue) -> Js<String> {
        let texture = self.analysed(&options, &mut |_| ())?.texture.clone();
        Ok(view::measured::sheet::csv(name, self.file()?, &texture))
    }

    /// Returns the first rows of a file, if it is a plain table.
    #[wasm_bindgen(unchecked_return_type = "TablePreview | undefined")]
    pub fn preview_table(bytes: &[u8], options: JsValue) -> Js<JsValue> {
        to_js(&crate::formats::surface::preview(
            bytes,
            &ReadOptions::read(&to_json(&options, "options")?)?,
        ))
    }

    /// Compares the open file with the surface that the case predicts, and reports the causes of
    /// its roughness. `progress` is told the share of the work that is done, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn diagnose(
        &self,
        input: JsValue,
        options: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let diagnosis = Diagnosis::of(
            &self.file()?.map,
            &*read_case(&input)?,
            &texture_options(&options)?,
            &mut teller(progress),
        )?;
        study_to_js(view::measured::diagnosis(&diagnosis, from_js(units)?))
    }

    /// Writes a surface in the format that `name` gives. `which` chooses the open file as it was
    /// read, the file as it was analysed, or the case's prediction of it.
    pub fn write_surface(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "'read' | 'analysed' | 'predicted'")] which: &str,
        input: JsValue,
        options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "SurfaceFormat")] name: JsValue,
    ) -> Js<Vec<u8>> {
        let format = read_format(&name)?;
        let write = |map: &HeightMap| crate::formats::surface::write(map, format);
        Ok(match which {
            "read" => write(&self.file()?.map),
            "analysed" => write(&self.analysed(&options, &mut |_| ())?.map),
            _ => {
                let (case, options) = (read_case(&input)?, texture_options(&options)?);
                write(&Diagnosis::of(&self.file()?.map, &case, &options, &mut |_| ())?.predicted)
            }
        }?)
    }

    /// Writes the case's own surface in the format that `name` gives. It has 1024 × 1024 points,
    /// with at least 20 to a mark.
    pub fn write_simulated(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "SurfaceFormat")] name: JsValue,
    ) -> Js<Vec<u8>> {
        let case = read_case(&input)?;
        let surface = case.process().topography();
        let (along, across) = surface.pitch();
        let spacing = crate::figure::nice_below(along.min(across) / 20.0);
        let grid = Grid::new(1024, 1024, spacing, spacing);
        grid.validate()?;
        let map = surface.map(&grid);
        Ok(crate::formats::surface::write(&map, read_format(&name)?)?)
    }
}
