//! The modes of a control, and what it makes of the words of one line.

use super::arc::{Arc, Centre};
use super::codes::{AxisUse, Code, FeedMode, Motion, meaning};
use super::program::{Fault, Program, Settings};
use super::slides::{Pace, Slides};
use crate::error::Problem;
use crate::nc::{NcDialect, NcUnits};
use nalgebra::Vector2;

/// No machine reaches further from its zero than this, in mm.
const FURTHEST: f64 = 1e5;
/// An F under this many mm is more likely meant for each revolution than for each minute.
const LIKE_A_FEED_PER_REV: f64 = 0.5;
/// The letters of the axes, in the order in which places are kept.
const AXES: [u8; 4] = *b"XYZC";
const C: usize = 3;

/// The words of one line other than its codes. A word is taken out when it is used, so that one
/// which nothing used can be named.
struct Words([Option<f64>; 26]);

impl Words {
    fn take(&mut self, letter: u8) -> Option<f64> {
        self.0[usize::from(letter - b'A')].take()
    }

    fn first_left(&self, letters: &[u8]) -> Option<char> {
        let is_left = |letter: &&u8| self.0[usize::from(**letter - b'A')].is_some();
        letters.iter().find(is_left).map(|&letter| letter as char)
    }
}

/// A control in the middle of a program.
pub struct Control<'a> {
    settings: &'a Settings,
    slides: Slides,
    remarks: Vec<(u32, Problem)>,
    /// What has been remarked on, so that a loop does not repeat it.
    said: Vec<String>,
    unconfirmed: Vec<String>,
    is_ultra_precision: bool,
    /// Whether the program has a word that marks it as one for a Fanuc lathe in G-code system A.
    is_fanuc_lathe: bool,
    has_ended: bool,
    motion: Motion,
    plane: [usize; 2],
    mm_per_unit: Option<f64>,
    /// Whether X is a diameter, if the program or the user has said.
    is_diameter: Option<bool>,
    is_incremental: bool,
    has_absolute_centres: bool,
    feed_mode: FeedMode,
    has_set_feed_mode: bool,
    /// The last F in each feed mode, with its lengths in mm.
    feeds: [Option<f64>; 3],
    local_shift: [f64; 4],
    set_shift: [f64; 4],
    work_offset: Option<(f64, Option<f64>)>,
    tool: Option<f64>,
    tool_changes: Vec<(usize, u32)>,
}

impl<'a> Control<'a> {
    /// A control as it is when it is switched on. `says_diameter` is whether the program's comments
    /// say that X is a diameter, or that it is a radius.
    pub fn new(settings: &'a Settings, says_diameter: Option<bool>, lines: usize) -> Self {
        Self {
            settings,
            slides: Slides::new(settings, lines),
            remarks: Vec::new(),
            said: Vec::new(),
            unconfirmed: Vec::new(),
            is_ultra_precision: settings.dialect.is_some_and(NcDialect::is_ultra_precision),
            is_fanuc_lathe: false,
            has_ended: false,
            motion: Motion::Line,
            plane: if settings.is_lathe { [2, 0] } else { [0, 1] },
            mm_per_unit: (settings.units)
                .map(|units| if units == NcUnits::Inch { 25.4 } else { 1.0 }),
            is_diameter: settings
                .x_is_diameter
                .or(says_diameter)
                .filter(|_| settings.is_lathe),
            is_incremental: false,
            has_absolute_centres: false,
            feed_mode: FeedMode::PerMinute,
            has_set_feed_mode: false,
            feeds: [None; 3],
            local_shift: [0.0; 4],
            set_shift: [0.0; 4],
            work_offset: None,
            tool: None,
            tool_changes: Vec::new(),
        }
    }

    /// Whether M30 or M02 has been reached.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Says which line the next words are on, counted from 1.
    pub fn start_line(&mut self, line: u32) {
        self.slides.line = line;
    }

    /// Notes something about the present line, unless the same has been said of another.
    pub fn remark(&mut self, words: &str, is_minor: bool) {
        const MOST: usize = 12;
        if self.said.len() < MOST && !self.said.iter().any(|said| said == words) {
            let line = self.slides.line;
            let remark = Problem::new(self.settings.key_of(line), format!("Line {line} {words}"));
            self.remarks.push((line, Problem { is_minor, ..remark }));
            self.said.push(words.into());
        }
    }

    /// Passes over a line that could not be followed, after which the tool may be anywhere.
    pub fn lose_the_tool(&mut self, warning: Problem) {
        if !self
            .remarks
            .iter()
            .any(|(line, _)| *line == self.slides.line)
        {
            self.remarks.push((self.slides.line, warning));
        }
        self.slides.forget([true; 3]);
    }

    /// Gives all that the program did.
    pub fn finish(mut self) -> Program {
        if !self.unconfirmed.is_empty() {
            let message = format!(
                "The dry run assumes that these codes do not move the tool: {}. Public Moore Nanotech programs start and end with them, but no manual was found to confirm it.",
                self.unconfirmed.join(", ")
            );
            self.remarks
                .push((0, Problem::new(super::program::PROGRAM, message).minor()));
        }
        let may_be_diameter =
            self.settings.is_lathe && self.is_diameter.is_none() && !self.is_ultra_precision;
        Program {
            may_be_diameter,
            tool_changes: self.tool_changes,
            is_fanuc_lathe: self.is_fanuc_lathe,
            ..self.slides.finish(self.remarks)
        }
    }

    /// Does what the words of one line say.
    pub fn obey(&mut self, line: &[(u8, f64)]) -> Result<(), Fault> {
        let is_code = |word: &&(u8, f64)| matches!(word.0, b'G' | b'M');
        let mut words = Words([None; 26]);
        for &(letter, value) in line.iter().filter(|word| !is_code(word)) {
            if words.0[usize::from(letter - b'A')].replace(value).is_some() {
                return Err(format!("has {} twice.", letter as char));
            }
        }
        if self.settings.is_lathe && !self.is_ultra_precision {
            self.watch_for_fanuc(line, &words)?;
        }
        let (mut axis_use, mut stops_spindle) = (None, false);
        for &(letter, number) in line.iter().filter(is_code) {
            match meaning(letter, number, self.settings.is_lathe)? {
                Code::AxisUse(found) if axis_use.replace(found).is_some() => {
                    return Err("has two codes that each need the line's axes.".into());
                }
                // A control stops the spindle after the move of the same line.
                Code::Spindle(0.0) => stops_spindle = true,
                code => self.set_mode(code, (letter, number), &mut words)?,
            }
        }
        match axis_use {
            Some(axis_use) => self.use_axes(axis_use, &mut words)?,
            None => {
                self.take_rates(&mut words)?;
                self.make_move(&mut words)?;
            }
        }
        self.take_rates(&mut words)?;
        if stops_spindle {
            self.slides.run_spindle(0.0);
        }
        // N, D and H number a line and a tool's offsets.
        match words.first_left(b"ABCEIJKLOPQRUVWXYZ") {
            Some(letter) => Err(format!(
                "has the word {letter}, which the dry run cannot follow in this process. It could move the tool."
            )),
            None => Ok(()),
        }
    }

    /// In Fanuc's G-code system A, G90, G92 and G94 are cutting cycles, and not modes.
    fn watch_for_fanuc(&mut self, line: &[(u8, f64)], words: &Words) -> Result<(), Fault> {
        let has = |numbers: &[f64]| {
            line.iter()
                .find(|word| word.0 == b'G' && numbers.contains(&word.1))
        };
        self.is_fanuc_lathe |=
            has(&[50.0, 98.0, 99.0]).is_some() || words.first_left(b"UW").is_some();
        match has(&[90.0, 92.0, 94.0]) {
            Some((_, number))
                if self.is_fanuc_lathe
                    && words.first_left(b"XZUW").is_some()
                    && has(&[0.0, 1.0, 2.0, 3.0]).is_none() =>
            {
                Err(format!(
                    "has G{number}, which on this kind of lathe is a cutting cycle. The dry run cannot follow it."
                ))
            }
            _ => Ok(()),
        }
    }

    fn set_mode(
        &mut self,
        code: Code,
        (letter, number): (u8, f64),
        words: &mut Words,
    ) -> Result<(), Fault> {
        let name = || format!("{}{number}", letter as char);
        match code {
            Code::Motion(motion) => self.motion = motion,
            Code::Plane(plane) => self.plane = plane,
            Code::Units {
                mm,
                is_ultra_precision,
            } => {
                if is_ultra_precision && words.first_left(b"PQRUW").is_some() {
                    return Err(format!(
                        "has the lathe's cycle {}, which the dry run cannot follow.",
                        name()
                    ));
                }
                self.is_ultra_precision |= is_ultra_precision && self.settings.dialect.is_none();
                self.mm_per_unit = Some(mm);
            }
            Code::Diameter(is_diameter) => self.is_diameter = Some(is_diameter),
            Code::Incremental(is_incremental) => self.is_incremental = is_incremental,
            Code::AbsoluteCentres(are_absolute) => self.has_absolute_centres = are_absolute,
            Code::FeedMode(mode) => (self.feed_mode, self.has_set_feed_mode) = (mode, true),
            Code::CuttingSpeed(is_constant) => {
                self.slides.holds_cutting_speed = is_constant;
                self.slides.top_rpm = words.take(b'D').or(self.slides.top_rpm);
            }
            Code::WorkOffset => self.choose_offset((number, words.take(b'P')))?,
            Code::Blend => {
                let tolerances = [b'P', b'Q'].map(|letter| words.take(letter));
                if self.settings.dialect == Some(NcDialect::LinuxCnc) && tolerances[1] != Some(0.0)
                {
                    self.remark("has G64 without Q0, so LinuxCNC may merge short moves into longer ones. The dry run does not show that error.", false);
                }
            }
            Code::ClearPosition => self.set_shift = [0.0; 4],
            Code::Spindle(way) => self.slides.run_spindle(way),
            Code::SpindleAsAxis => self.slides.position_spindle(),
            Code::End => self.has_ended = true,
            Code::Unconfirmed if !self.unconfirmed.contains(&name()) => {
                self.unconfirmed.push(name())
            }
            Code::Switch => self.remark(
                &format!(
                    "has {}, which the dry run does not know. It assumes that this does not move the tool.",
                    name()
                ),
                true,
            ),
            Code::AxisUse(_) | Code::Unconfirmed | Code::Harmless => {}
        }
        Ok(())
    }

    fn choose_offset(&mut self, offset: (f64, Option<f64>)) -> Result<(), Fault> {
        if self
            .work_offset
            .replace(offset)
            .is_some_and(|before| before != offset)
        {
            if self.slides.may_have_cut {
                return Err(
                    "chooses a second work offset. The dry run cannot know where that lies.".into(),
                );
            }
            self.slides.forget([true; 3]);
        }
        Ok(())
    }

    /// The size of the program's unit of length, in mm.
    fn unit(&mut self) -> f64 {
        if self.mm_per_unit.is_none() {
            self.remark(
                "comes before the program sets its units. They are taken as millimetres.",
                false,
            );
        }
        *self.mm_per_unit.get_or_insert(1.0)
    }

    fn take_rates(&mut self, words: &mut Words) -> Result<(), Fault> {
        if let Some(feed) = words.take(b'F') {
            let size = if self.feed_mode == FeedMode::Timed {
                1.0
            } else {
                self.unit()
            };
            self.feeds[self.feed_mode as usize] = Some(feed * size);
            if self.settings.is_lathe
                && !self.has_set_feed_mode
                && feed * size < LIKE_A_FEED_PER_REV
            {
                self.remark("has a very small F before the program says what F means. It is taken per minute. If it is per revolution, put G95 or G99 before it.", false);
            }
        }
        if let Some(speed) = words.take(b'S') {
            if !(0.0..=1e6).contains(&speed) {
                return Err("has a spindle speed that no machine has.".into());
            }
            // A cutting speed is in metres or in feet a minute.
            let is_feet = self.slides.holds_cutting_speed && self.unit() > 1.0;
            self.slides.speed = speed * if is_feet { 0.3048 } else { 1.0 };
        }
        if let Some(tool) = words.take(b'T').filter(|&tool| tool != 0.0)
            && self.tool.replace(tool).is_some_and(|before| before != tool)
            && self.slides.may_have_cut
        {
            (self.tool_changes).push((self.slides.next_block(), self.slides.line));
        }
        Ok(())
    }

    /// Takes the line's word for an axis, in mm or degrees. The second value is whether it is one
    /// of a lathe's U and W, which always count from the last place.
    fn axis_word(&mut self, axis: usize, words: &mut Words) -> Option<(f64, bool)> {
        let is_lathe = self.settings.is_lathe;
        if axis == C {
            return Some((is_lathe.then(|| words.take(b'C'))??, false));
        }
        let step = || [Some(b'U'), None, Some(b'W')][axis].filter(|_| is_lathe);
        let (value, is_step) = match words.take(AXES[axis]) {
            Some(value) => (value, false),
            None => (words.take(step()?)?, true),
        };
        let share = if axis == 0 && self.is_diameter == Some(true) {
            0.5
        } else {
            1.0
        };
        Some((value * share * self.unit(), is_step))
    }

    fn use_axes(&mut self, axis_use: AxisUse, words: &mut Words) -> Result<(), Fault> {
        if axis_use == AxisUse::Dwell {
            // Fanuc counts P in milliseconds, and LinuxCNC in seconds. Nobody dwells for 100 s.
            let is_linuxcnc = self.settings.dialect == Some(NcDialect::LinuxCnc);
            let is_seconds = |p: f64| is_linuxcnc || (p < 100.0 && !self.is_fanuc_lathe);
            let by_p = (words.take(b'P')).map(|p| if is_seconds(p) { p } else { 1e-3 * p });
            let seconds = by_p.or_else(|| b"XUF".iter().find_map(|&letter| words.take(letter)));
            return self.slides.dwell(seconds.unwrap_or(0.0));
        }
        let as_written = [0, 1, 2, C].map(|axis| self.axis_word(axis, words));
        let given = as_written.map(|word| Some(word?.0));
        let is_bare = given.iter().all(Option::is_none);
        match axis_use {
            AxisUse::MachinePlace | AxisUse::Home => {
                words.take(b'P');
                if axis_use == AxisUse::Home && !is_bare {
                    let on_the_way = self.target(as_written)?;
                    self.slides.go_straight(on_the_way, Pace::Rapid)?;
                }
                (self.slides).forget([0, 1, 2].map(|axis| is_bare || given[axis].is_some()));
            }
            AxisUse::LocalShift if is_bare => self.local_shift = [0.0; 4],
            AxisUse::LocalShift => {
                self.local_shift =
                    [0, 1, 2, C].map(|axis| given[axis].unwrap_or(self.local_shift[axis]))
            }
            _ => {
                self.slides.top_rpm = words.take(b'S').or(self.slides.top_rpm);
                for (axis, here) in self.slides.here().into_iter().enumerate() {
                    // Where the tool's place is not known, the program's word for it is all there is.
                    if let Some(said) = given[axis].filter(|_| here.is_finite()) {
                        self.set_shift[axis] = here - self.local_shift[axis] - said;
                    }
                }
            }
        }
        Ok(())
    }

    /// The place that a line's axis words name.
    fn target(&mut self, given: [Option<(f64, bool)>; 4]) -> Result<[f64; 4], Fault> {
        if given[C].is_some() {
            self.slides.position_spindle();
        }
        let from = self.slides.here();
        let mut to = [0, 1, 2, C].map(|axis| match given[axis] {
            None => from[axis],
            Some((step, is_step)) if is_step || self.is_incremental => from[axis] + step,
            Some((place, _)) => place + self.local_shift[axis] + self.set_shift[axis],
        });
        if to[..C].iter().any(|mm| mm.abs() > FURTHEST) || to[C].abs() > 1e12 {
            return Err("goes further than any machine does.".into());
        }
        if self.settings.is_lathe && to[1] != 0.0 {
            return Err(
                "moves a lathe's Y off centre height, which the dry run cannot follow.".into(),
            );
        }
        if given[C].is_some() && !self.is_incremental {
            to[C] = self.unwrapped(from[C], to[C]);
        }
        Ok(to)
    }

    fn make_move(&mut self, words: &mut Words) -> Result<(), Fault> {
        let given = [0, 1, 2, C].map(|axis| self.axis_word(axis, words));
        let is_circle =
            matches!(self.motion, Motion::Arc { .. }) && words.first_left(b"IJK").is_some();
        if given.iter().all(Option::is_none) && !is_circle {
            return Ok(());
        }
        if self.slides.holds_cutting_speed && self.slides.top_rpm.is_none() {
            self.remark("runs at a constant cutting speed with no top speed, so the spindle races near the centre. Put a limit such as G50 S3000 before G96.", false);
        }
        let to = self.target(given)?;
        let from = self.slides.here();
        let pace = self.pace();
        match self.motion {
            Motion::Arc { is_clockwise } => {
                let ends = [from, to].map(|[x, y, z, _]| [x, y, z]);
                let centre = self.centre(from, words)?;
                if self.plane.iter().any(|&axis| from[axis].is_nan()) {
                    return Err("starts an arc from a place that the program has not given.".into());
                }
                let arc = Arc::new(ends, self.plane, centre, is_clockwise)?;
                self.slides
                    .follow(to, arc.pieces(), &|share| arc.at(share), pace)
            }
            _ => self.slides.go_straight(to, pace),
        }
    }

    /// Moore Nanotech programs start C again at 360, and mean the short way round.
    fn unwrapped(&mut self, from: f64, to: f64) -> f64 {
        if self.is_ultra_precision {
            return to - 360.0 * ((to - from) / 360.0).round();
        }
        if (from - to).abs() > 180.0
            && to.abs() < 360.0
            && self.settings.dialect.is_none()
            && self.motion != Motion::Rapid
        {
            self.remark("turns C by more than half a turn, which is taken as written. If your control takes the short way, choose Moore Nanotech as the control.", false);
        }
        to
    }

    fn centre(&mut self, from: [f64; 4], words: &mut Words) -> Result<Centre, Fault> {
        let unit = self.unit();
        if let Some(radius) = words.take(b'R') {
            return Ok(Centre::Radius(radius * unit));
        }
        let given = self.plane.map(|axis| words.take(b"IJK"[axis]));
        if given == [None; 2] {
            return Err("has an arc with neither a centre nor a radius in its plane.".into());
        }
        let place = |k: usize| {
            let axis = self.plane[k];
            let origin = match self.has_absolute_centres {
                true => self.local_shift[axis] + self.set_shift[axis],
                false => from[axis],
            };
            origin + unit * given[k].unwrap_or(0.0)
        };
        Ok(Centre::At(Vector2::new(place(0), place(1))))
    }

    fn pace(&self) -> Pace {
        match (self.feeds[self.feed_mode as usize], self.feed_mode) {
            _ if self.motion == Motion::Rapid => Pace::Rapid,
            (None, _) => Pace::Unset,
            (Some(seconds), FeedMode::Timed) if self.is_ultra_precision => Pace::Seconds(seconds),
            (Some(per_minute), FeedMode::Timed) => Pace::Seconds(60.0 / per_minute),
            (Some(mm), FeedMode::PerMinute) => Pace::PerMinute(mm),
            (Some(mm), FeedMode::PerRevolution) => Pace::PerRevolution(mm),
        }
    }
}
