//! One whole dry run, from the text of a program to all that was found.

use super::against_job;
use super::cutter::{Kind, place};
use super::finding::{Finding, Hazard};
use super::finish::{self, Patch};
use super::form::{Inspection, height_at};
use super::gouge::{Gouge, GougeWatch};
use super::limits;
use super::material::Material;
use super::options::DryRunOptions;
use super::set_up::SetUp;
use super::stroke::{Stroke, passes};
use super::swept::Swept;
use super::workpiece::Area;
use crate::case::PreparedCase;
use crate::error::{Result, require};
use crate::nc::{self, Block, PROGRAM, Settings};
use crate::surface::{Grid, HeightMap};
use nalgebra::Vector2;
use std::borrow::Cow;
use std::ops::Range;

/// Rounding and ordinary chords may go this much further into the part than the tolerance, in mm.
const SLACK: f64 = 50e-6;
/// Where a pass ends, one mark may stand alone, and leave four cusps' height beside it.
const CUSPS_AT_AN_END: f64 = 4.5;

/// A program that has been run, with the surface that it leaves.
pub struct Run {
    /// The machine that it ran on.
    pub(crate) set_up: SetUp,
    /// All that it swept.
    pub(crate) swept: Swept,
    /// The area of the part or, without a part, of the passes. There is none if there are neither.
    pub(crate) area: Option<Area>,
    /// The time that it takes, in seconds.
    pub(crate) seconds: f64,
    /// Its passes, as ranges of its blocks.
    pub(crate) passes: Vec<Range<usize>>,
    /// The deepest cut below the part, if there is one.
    pub(crate) gouge: Option<Gouge>,
    /// The marks at the roughest place, if there are any.
    pub(crate) patch: Option<Patch>,
    /// Samples of the whole area.
    pub(crate) inspection: Option<Inspection>,
    /// What is wrong with it, with the worst first.
    pub findings: Vec<Finding>,
}

/// Turns the bytes of a program's file into text, whichever program saved them.
pub fn decode(bytes: &[u8]) -> Result<String> {
    nc::check_length(bytes.len())?;
    Ok(crate::formats::text::decode(bytes)
        .map_err(|problem| problem.blaming(PROGRAM))?
        .into())
}

/// The area that some passes cover.
fn area_of(passes: &[Range<usize>], blocks: &[Block], kind: Kind) -> Option<Area> {
    let strokes = passes
        .iter()
        .flat_map(Range::clone)
        .filter_map(|index| Stroke::of(blocks, index));
    let places = strokes.flat_map(|stroke| [place(&stroke.from), place(&stroke.to)]);
    let (low, high) = places
        .map(|at| (at, at))
        .reduce(|a, b| (a.0.inf(&b.0), a.1.sup(&b.1)))?;
    let spare = match kind {
        Kind::Lathe { .. } => return Some(Area::disc(high.x.max(-low.x))),
        // A single pass has no width of its own.
        Kind::Fly { .. } => (high - low).map(|side| if side > 0.0 { 0.0 } else { 0.05 }),
        Kind::Head { swing, .. } => Vector2::new(0.0, 0.5 * swing),
    };
    let ahead = if let Kind::Head { swing, .. } = kind {
        swing * Vector2::x()
    } else {
        Vector2::zeros()
    };
    Some(Area::rectangle(low - spare + ahead, high + spare + ahead))
}

impl Run {
    /// Reads a program, sweeps the case's tool along it, and holds what is left against the case's
    /// part. `progress` is told the share of the work that is done, from 0 to 1.
    pub fn of(
        text: &str,
        case: &PreparedCase,
        options: &DryRunOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        // Some old editors end a line with a carriage return alone.
        let has_bare_returns = text.contains('\r') && !text.contains('\n');
        let text = &if has_bare_returns {
            Cow::from(text.replace('\r', "\n"))
        } else {
            text.into()
        };
        nc::check_length(text.len())?;
        let text = (
            &mut std::iter::once(Cow::from(&**text)) as _,
            text.lines().count(),
        );
        let mut run = Self::with_own_lines(text, case, options, None, progress)?;
        let has_moved = run
            .swept
            .blocks
            .iter()
            .any(|block| block.rate > 0.0 || !(block.to.x.is_nan() && block.to.z.is_nan()));
        require!(
            has_moved,
            PROGRAM,
            "The program has no moves. Check that it is an NC file."
        );
        let compared = run
            .patch
            .as_ref()
            .filter(|_| run.set_up.workpiece.is_some());
        (run.findings).extend(compared.and_then(|patch| against_job::too_rough(patch, case)));
        Ok(run)
    }

    /// The same, where a program of ours comes with the places of the user's own lines in it. Its
    /// text is in pieces, and has so many lines.
    pub(super) fn with_own_lines(
        (pieces, lines): (&mut dyn Iterator<Item = Cow<str>>, usize),
        case: &PreparedCase,
        options: &DryRunOptions,
        own_lines: Option<&[(&'static str, Range<u32>)]>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let mut set_up = SetUp::of(case)?;
        if options.without_part {
            (set_up.workpiece, set_up.misfit) = (None, None);
        }
        let settings = Settings {
            is_lathe: set_up.cutter().is_lathe(),
            dialect: options.dialect,
            units: options.units,
            x_is_diameter: options.x_is_diameter,
            c_reversed: options.c_reversed && set_up.cutter().is_lathe(),
            seconds_per_stop: set_up.seconds_per_stop,
            own_lines: own_lines.unwrap_or_default().into(),
        };
        let program = nc::read(pieces, lines, &settings, &mut |done| progress(0.2 * done))?;
        let (passes, allowance) = (
            passes(&program.blocks),
            nc::tolerance_mm(options.tolerance_nm, set_up.is_servo) + SLACK,
        );
        let other_tool = set_up.suit(&program, &passes);
        let area = (set_up.workpiece.as_ref().map(|piece| piece.area))
            .or_else(|| area_of(&passes, &program.blocks, set_up.cutter().kind));
        if set_up.cutter().is_lathe() {
            let blank = set_up.workpiece.as_ref().map(|piece| piece.blank_area);
            set_up.diameter = blank.or(area).map(|area| 2.0 * area.boundary.rim);
        }
        let doubt_of_x = against_job::x_in_doubt(&program, &passes, &set_up);
        let workpiece = set_up.workpiece.as_ref();
        let mut watch = workpiece.map(|piece| GougeWatch::new(piece, &set_up.tools, allowance));
        if let Some(watch) = &mut watch {
            watch.follow(&program.blocks, &mut |done| progress(0.2 + 0.45 * done));
        }
        let swept = Swept::new(
            program.blocks,
            set_up.tools,
            workpiece.map_or(f64::MAX, |piece| piece.blank.top),
        );
        progress(0.75);
        let patch = area.and_then(|area| finish::roughest(&swept, &set_up, &area));
        let cusps = allowance
            + CUSPS_AT_AN_END
                * patch
                    .as_ref()
                    .map_or(0.0, |patch| 1e-6 * patch.finish.sz_nm);
        let pitch = patch.as_ref().map_or(0.0, |patch| patch.pitch);
        let steepest = workpiece.map_or(1.0, |piece| piece.steepness);
        let inspection =
            area.map(|area| Inspection::of(&swept, &set_up, &area, cusps * steepest, pitch));
        // A tool that is too large for a hollow touches it in two places, and a move shows only one.
        if let Some((watch, inspection)) = watch.as_mut().zip(inspection.as_ref()) {
            inspection.gouges().for_each(|(contact, block)| {
                watch.see_again(contact, swept.blocks[block].line, block)
            });
        }
        progress(0.85);
        let (gouge, material) = (
            watch.and_then(|watch| watch.deepest),
            Material::new(&set_up, &swept),
        );
        let mut findings = Vec::from_iter(
            gouge
                .filter(|gouge| gouge.is_a_fault)
                .map(|gouge| gouge.finding(&set_up, own_lines.map(<[_]>::len))),
        );
        findings.extend(material.collisions(&passes, allowance));
        // After a crash, whatever else is wrong with the surface mostly follows from it.
        if findings.iter().any(Finding::is_a_crash) {
            findings.retain(Finding::is_a_crash);
        } else {
            if let Some((inspection, area)) = inspection.as_ref().zip(area) {
                findings.extend(inspection.rubbing(&swept, &set_up, &area));
                let left_over = inspection.left_over(&swept, &set_up);
                findings.extend(left_over.or_else(|| against_job::gaps(inspection, &set_up, case)));
            }
            findings.extend(material.air(&passes, &mut |done| progress(0.9 + 0.1 * done)));
        }
        findings.extend(doubt_of_x);
        findings.extend(limits::broken(&swept.blocks, &set_up));
        findings.extend(other_tool.map(|line| {
            let message = format!(
                "Line {line} calls another tool. The dry run cuts on with this job's tool."
            );
            let mut finding = Finding::new(Hazard::Assumption, Some(line), message);
            finding.problem.field = settings.key_of(line).into();
            finding
        }));
        findings.extend(program.remarks.into_iter().map(|(line, problem)| Finding {
            hazard: Hazard::Assumption,
            line: (line > 0).then_some(line),
            problem,
        }));
        findings.extend(set_up.left_out.map(|what| {
            let mut finding = Finding::new(
                Hazard::Assumption,
                None,
                format!("The dry run leaves out the job's {what}."),
            );
            finding.problem.is_minor = true;
            finding
        }));
        swept.check_work()?;
        Ok(Self {
            set_up,
            swept,
            area,
            seconds: program.seconds,
            passes,
            gouge,
            patch,
            inspection,
            findings,
        })
    }

    /// The X, Y and Z at which each move ends, and its rate, for comparing with another interpreter.
    pub fn moves(&self) -> impl Iterator<Item = [f64; 4]> {
        let blocks = &self.swept.blocks;
        // A dwell is no move. Nor is the jump, through an unknown Z, that makes the spindle an axis.
        let is_a_move = |pair: &&[Block]| match pair[1].spindle {
            nc::Spindle::Positioned => {
                !(pair[0].to.z + pair[1].to.z).is_nan() || pair[1].rate != 0.0
            }
            _ => pair[1].rate != 0.0 || pair[1].to.c == pair[0].to.c,
        };
        let moves = blocks.windows(2).filter(is_a_move);
        moves.map(|pair| {
            [
                pair[1].to.x,
                pair[1].to.y,
                pair[1].to.z,
                pair[1].rate.into(),
            ]
        })
    }

    /// The height that the program leaves at a place, in mm. It is NaN off the part or, without a
    /// part, where the tool never passed.
    pub(crate) fn height(&self, at: Vector2<f64>) -> f64 {
        height_at(&self.swept, &self.set_up, at).0
    }

    /// The swept surface at the points of a grid.
    pub(crate) fn map(&self, grid: &Grid) -> Result<HeightMap> {
        let place = |k: usize| 1e-3 * Vector2::new(grid.x(k % grid.nx), grid.y(k / grid.nx));
        let z_um = (0..grid.nx * grid.ny)
            .map(|k| 1e3 * self.height(place(k)))
            .collect();
        self.swept.check_work()?;
        Ok(grid.with_heights(z_um))
    }
}
