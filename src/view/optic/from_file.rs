//! Takes a user's file to the studies of an optic.

use super::correction;
use super::studies::{OpticStudy, study};
use crate::case::{PreparedCase, PreparedCut};
use crate::dry_run::Run;
use crate::error::Result;
use crate::formats::surface::Reading;
use crate::optic::{Optic, OpticOptions};
use crate::part::Part;
use crate::units::UnitSystem;
use crate::view::common::{Caution, Study};
use crate::view::turning::form_study;

/// The last optic that was made of one file, with the part that it was held against. It is kept
/// since a new tolerance does not change it.
#[derive(Default)]
pub struct LastOptic(Option<(Option<Part>, Optic)>);

/// A file, with all that the user has said about it.
#[derive(Clone, Copy)]
pub struct OpticFile<'a> {
    /// The file, with its bottom row first.
    pub file: &'a Reading,
    /// How it is measured, and against what.
    pub options: &'a OpticOptions,
    /// The case that cut the part.
    pub as_cut: &'a PreparedCase,
    /// The units of the words and the pictures.
    pub units: UnitSystem,
}

impl OpticFile<'_> {
    fn optic(self, last: &mut LastOptic) -> Result<&Optic> {
        self.options.check_heights(self.file.is_wavefront)?;
        let (part, options) = (
            self.as_cut.given.part().map(Part::as_designed),
            self.options.of_the_map_alone(),
        );
        let optic = match last
            .0
            .take()
            .filter(|kept| kept.0 == part && kept.1.options == options)
        {
            Some((_, optic)) => optic,
            None => Optic::of(&self.file.map, &options, part.as_ref())?,
        };
        Ok(&last.0.insert((part, optic)).1)
    }

    /// Adds what the reader said of the file, since a user may never open the step that shows it.
    fn with_notes(self, mut study: Study, uses_points: bool) -> Study {
        let notes = self.file.open_notes(uses_points);
        (study.report.warnings).extend(notes.map(|note| Caution::new("file", note)));
        study
    }

    /// Measures the file as an optic.
    pub fn study(self, which: OpticStudy, last: &mut LastOptic) -> Result<Study> {
        let study = study(
            which,
            self.optic(last)?,
            self.options,
            self.as_cut,
            self.units,
        );
        Ok(self.with_notes(study, false))
    }

    /// Reports what to change, from a trace or from a map.
    pub fn correction(self, last: &mut LastOptic) -> Result<Study> {
        if let (PreparedCut::Turning(cut), 1) = (&self.as_cut.cut, self.file.map.ny) {
            self.options.check_heights(self.file.is_wavefront)?;
            let points = self.options.applied_to(self.file.points());
            return Ok(self.with_notes(form_study::study(points, cut, self.units)?, true));
        }
        let study = correction::study(self.optic(last)?, self.options, self.as_cut, self.units)?;
        Ok(self.with_notes(study, false))
    }

    /// Foresees the map after a recut. `run` is the dry run of the `corrected` case's program.
    pub fn after_a_recut(
        self,
        corrected: &PreparedCase,
        run: &Run,
        last: &mut LastOptic,
    ) -> Result<Study> {
        correction::dry_run(
            self.optic(last)?,
            self.options,
            [self.as_cut, corrected],
            run,
            self.units,
        )
    }
}
