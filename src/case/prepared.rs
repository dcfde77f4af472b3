//! A case that has been checked and built. The answer, the curve, the pictures and the NC program
//! are all made from it.

use super::processes::{Case, PreparedCut};
use super::trials::{self, MeasuredCut};
use crate::error::{Problem, Result, require};
use crate::fly_cut::PreparedFlyCut;
use crate::geometry::memory::Memory;
use crate::part::Stock;
use crate::process::{Process, Trial};
use crate::turning::PreparedTurning;

use serde_json::Value;
use std::rc::Rc;

/// The longest text of a case that is read, in bytes. A real case is under 2 kB, and each of its
/// trials is under 1 kB.
const MAX_JSON_BYTES: usize = 1_000_000;

/// A case that is known to be valid, with its geometry built and its trials read.
///
/// Preparing is quick enough to check every edit. Whatever is slow is worked out when it is first
/// asked for.
#[derive(Clone)]
pub struct PreparedCase {
    /// The case as the user stated it.
    pub given: Case,
    /// The case's cut, built by its own process.
    pub cut: PreparedCut,
    /// The case's trials. Each has been read as a case of its own.
    pub trials: Rc<[MeasuredCut]>,
    /// The store of slow results, which this case shares with the cases before it and with those
    /// made from it.
    pub memory: Memory,
}

impl PreparedCase {
    /// Reads a case from its document, and refuses one that is not valid.
    pub fn read(document: &Value, memory: &Memory) -> Result<Self> {
        let mut given = Case::read_keys(document)?;
        // The cut keeps a copy of the case, which 500 trials would make slow.
        let trials = std::mem::take(given.trials_mut());
        let cut = given.prepare_cut(memory)?;
        *given.trials_mut() = trials;
        Ok(Self {
            trials: trials::measured_cuts(&given, memory)?,
            given,
            cut,
            memory: memory.clone(),
        })
    }

    /// Reads a case from the JSON text of its document, starting with an empty memory of results.
    pub fn parse(text: &str) -> Result<Self> {
        require!(
            text.len() <= MAX_JSON_BYTES,
            "case",
            "The case is {} bytes long; the limit is {MAX_JSON_BYTES}.",
            text.len()
        );
        let document =
            serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|cause| {
                Problem::new("case", format!("The case is not valid JSON: {cause}."))
            })?;
        Self::read(&document, &Memory::default())
    }

    /// Returns the cut as a [`Process`], which answers the questions that all processes share.
    pub fn process(&self) -> &dyn Process {
        self.cut.process()
    }

    /// Whether the case has a part that is not flat, so that its marks differ from place to place.
    pub fn is_curved(&self) -> bool {
        self.given.part().is_some_and(|part| !part.is_flat())
    }

    /// What must be roughed off the case's part, if anything.
    pub fn stock(&self) -> Option<&Stock> {
        match &self.cut {
            PreparedCut::Turning(cut) => cut.part.as_ref()?.stock.as_ref(),
            PreparedCut::FlyCut(cut) => cut.part.as_ref()?.stock.as_ref(),
            _ => None,
        }
    }

    /// Makes a trial from the present cut and what was `measured` on it, such as `sa_nm`.
    pub fn as_trial(&self, measured: &Trial) -> Result<Trial> {
        MeasuredCut::recorded(&self.given, measured, &self.memory)
    }

    /// Returns the cut as a fly cut, or an error if the case is of another process.
    pub fn fly_cut(&self) -> Result<&PreparedFlyCut> {
        match &self.cut {
            PreparedCut::FlyCut(cut) => Ok(cut),
            _ => Err(Problem::new(
                "process",
                "This needs a fly cut: process must be \"fly_cut\".",
            )),
        }
    }

    /// Returns the cut as a turning cut, or an error if the case is of another process.
    pub fn turning(&self) -> Result<&PreparedTurning> {
        match &self.cut {
            PreparedCut::Turning(cut) => Ok(cut),
            _ => Err(Problem::new(
                "process",
                "This needs a turned part: process must be \"turning\".",
            )),
        }
    }
}

impl Case {
    /// Reads and checks a document, for a caller that only wants to keep the case.
    pub(crate) fn read(document: &Value) -> Result<Self> {
        Ok(PreparedCase::read(document, &Memory::default())?.given)
    }

    /// Checks the case again, since Rust callers can change it after it is read, and builds it.
    #[cfg_attr(doc, doc(hidden))]
    pub fn prepare(&self) -> Result<PreparedCase> {
        PreparedCase::read(&self.to_value(), &Memory::default())
    }
}
