//! The starting cut in words: each setting with its reason, and what the cut should give.

use super::common::{Caution, Ruling, in_units, listing};
use crate::error::Result;
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::recipe::{StartingCut, Step, ToolChoice};
use crate::units::{Unit, UnitSystem, duration};
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// A starting cut, as the page shows it.
#[derive(Debug, Serialize, Tsify)]
pub struct RecipeSheet {
    /// What the cut should give, or why there is none.
    pub ruling: Ruling,
    /// The settings. There are none if no cut will do.
    pub rows: Vec<RecipeRow>,
    /// What the user should know before running the cut.
    pub warnings: Vec<Caution>,
    /// The changes that give the job this cut.
    pub edits: Vec<Edit>,
    /// The paths of the inputs that only the user can give, and that would change the cut.
    pub asks_for: Vec<&'static str>,
}

/// One setting of a starting cut.
#[derive(Debug, Serialize, Tsify)]
pub struct RecipeRow {
    /// The name of the input.
    pub label: String,
    /// Its value in words, with its unit.
    pub value: String,
    /// Why it has that value.
    pub reason: String,
}

fn row(step: &Step, units: UnitSystem) -> Option<RecipeRow> {
    let mut alone = serde_json::json!({});
    step.edit.apply(&mut alone);
    let listed = listing(&alone, &[step.shown_as?], units).pop()?;
    Some(RecipeRow {
        label: listed.label,
        value: listed.value,
        reason: step.reason.render(units),
    })
}

/// Works out the starting cut of a case, and puts it into words.
pub fn sheet(
    case: &Value,
    tool: ToolChoice,
    units: UnitSystem,
    progress: &mut dyn FnMut(f64),
) -> Result<RecipeSheet> {
    let StartingCut { outcome, asks_for } = StartingCut::of(case, tool, progress)?;
    let found = match outcome {
        Ok(found) => found,
        Err(cause) => {
            return Ok(RecipeSheet {
                ruling: Ruling {
                    verdict: None,
                    title: "No cut can be suggested.".into(),
                    reason: cause.message.render(units),
                },
                rows: Vec::new(),
                warnings: Vec::new(),
                edits: Vec::new(),
                asks_for,
            });
        }
    };
    let assessment = Assessment::of(&found.case)?;
    let mut ruling = super::ruling(&found.case, &assessment, units);
    let (timed, seconds) = &super::of(&found.case).times(units)[0];
    ruling.reason += &format!(
        " Expect about {} {}. {}: {}.",
        Unit::Nm.show(assessment.likely_nm(), units),
        assessment.parameter.name(),
        timed.label(units),
        duration(*seconds)
    );
    if found.is_dry_run {
        ruling.reason += " Its program passes the dry run.";
    }
    Ok(RecipeSheet {
        ruling,
        rows: Vec::from_iter(found.steps.iter().filter_map(|step| row(step, units))),
        warnings: in_units(&found.cautions, units),
        edits: found
            .steps
            .into_iter()
            .filter(|step| !step.is_kept)
            .map(|step| step.edit)
            .collect(),
        asks_for,
    })
}
