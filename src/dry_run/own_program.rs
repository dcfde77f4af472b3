//! Writes the program of a case, and dry-runs it from its own text before anyone may have it.

use super::against_job;
use super::options::DryRunOptions;
use super::run::Run;
use crate::case::PreparedCase;
use crate::error::Result;
use crate::material::Hazard;
use crate::nc::{self, NcOptions, Note, ProgramText};
use crate::outlook::{Assessment, Doubt, Flaw};
use crate::process::Limit;

/// What the operator must know about the material.
fn material_notes(assessment: &Assessment) -> Vec<Note> {
    let flaw = assessment.flaw().and_then(|flaw| match flaw {
        Flaw::CracksRemain => Some("ROUGHING LEAVES CRACKS THAT FINISHING DOES NOT REMOVE"),
        Flaw::RuinsTheTool => Some("THIS MATERIAL QUICKLY RUINS A DIAMOND TOOL"),
        Flaw::NoChip | Flaw::BreaksLimit | Flaw::NotFullyCut => None,
    });
    let doubts = (assessment.material_doubts().iter()).filter_map(|doubt| match doubt {
        Doubt::ChipMayCrack => Some("THE CHIP IS THICK ENOUGH TO CRACK THIS MATERIAL"),
        Doubt::CriticalChipUnknown => {
            Some("THIS MATERIAL IS BRITTLE, AND ITS CRITICAL CHIP IS NOT KNOWN")
        }
        Doubt::CrackDepthUnknown => {
            Some("ROUGHING MAY LEAVE CRACKS THAT FINISHING DOES NOT REMOVE")
        }
        Doubt::DiamondWears => Some("THIS MATERIAL WEARS A DIAMOND TOOL QUICKLY"),
        Doubt::TrialTooSmooth | Doubt::TracesMissTheMarks => None,
    });
    let material = assessment.materials.part;
    let toxic = (material.and_then(|material| material.rules().hazard) == Some(Hazard::Toxic))
        .then_some("THE DUST AND MIST OF THIS MATERIAL ARE TOXIC");
    let name = material.map(|material| format!("MATERIAL: {}", material.name().to_uppercase()));
    let warnings = (flaw.into_iter().chain(doubts).chain(toxic)).map(Note::warning);
    warnings
        .chain(name.map(|name| Note::fact(name, &[])))
        .collect()
}

/// A program of ours, with its dry run.
pub struct OwnProgram {
    /// The text. It may be looked at, but only [`Self::cleared`] lets it leave.
    pub(crate) text: ProgramText,
    /// The dry run of that very text.
    pub run: Run,
}

impl OwnProgram {
    /// Writes and checks the program. It opens with a warning for each limit that the cut breaks,
    /// and for whatever else the dry run finds.
    pub fn of(
        case: &PreparedCase,
        options: &NcOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        Self::written_into(ProgramText::default(), case, options, progress)
    }

    /// The same, for a caller that keeps the pieces of the text in a place of its own.
    pub fn written_into(
        mut text: ProgramText,
        case: &PreparedCase,
        options: &NcOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let mut path = case.cut.cutter_path(options)?;
        let assessment = Assessment::of(case)?;
        let limits = assessment.limits;
        // The blocks a second follow from this program's chord error, so the dry run counts them.
        let broken = (assessment.broken.iter()).filter(|breach| breach.limit != Limit::Blocks);
        (path.notes).extend(broken.map(|breach| Note::broken_limit(breach.field.label)));
        path.notes.extend(material_notes(&assessment));
        // A new warning moves every line down, so the text that holds it is run again.
        loop {
            let writing = &mut |done: f64| progress(0.2 * done.min(1.0));
            let own_lines = nc::write(&path, options, limits.max_feed_mm_min, &mut text, writing)?;
            let reading = DryRunOptions::matching(options);
            let mut run = Run::with_own_lines(
                (&mut text.pieces(), text.line_count() as usize),
                case,
                &reading,
                Some(&own_lines),
                &mut |done| progress(0.2 + 0.8 * done),
            )?;
            let is_backwards = path.is_lathe && options.spindle_reversed != options.c_reversed;
            let way = if is_backwards { -1.0 } else { 1.0 };
            let changed =
                |pass| against_job::spindle_changed(&run.swept.blocks, pass, path.rpm, way);
            run.findings.extend(run.passes.last().and_then(changed));
            let known = path.notes.len();
            for note in run.findings.iter().filter_map(|finding| finding.note()) {
                if !path.notes.contains(&note) {
                    path.notes.push(note);
                }
            }
            if path.notes.len() == known || run.findings.iter().any(|finding| finding.is_a_crash())
            {
                // The user's last lines before a crash are the likeliest cause of it.
                for finding in run
                    .findings
                    .iter_mut()
                    .filter(|finding| finding.is_a_crash())
                {
                    let own =
                        (own_lines.iter()).rfind(|(_, lines)| Some(lines.start) <= finding.line);
                    finding.problem.field = own.map_or(nc::PROGRAM, |own| own.0).into();
                }
                return Ok(Self { text, run });
            }
        }
    }

    /// The text, unless the dry run found that it would scrap the part or break the tool.
    pub fn cleared(&self) -> Result<&ProgramText> {
        match self
            .run
            .findings
            .iter()
            .find(|finding| finding.is_a_crash())
        {
            Some(crash) => Err(crash
                .problem
                .clone()
                .within("The dry run refuses this program")),
            None => Ok(&self.text),
        }
    }
}
