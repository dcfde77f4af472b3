//! The outcome of studying a user's file: results in words, and pictures.

use super::Report;
use crate::figure::Figure;
use crate::process::Trial;

/// What was found in a file of measurements.
pub struct Study {
    /// The results in words.
    pub report: Report,
    /// The pictures, in the order that the function which made the study describes.
    pub figures: Vec<Figure>,
    /// Sa, Sq and Sz in nm, or Ra, Rq and Rz of a profile, where the study measured a finish that
    /// can become a trial.
    pub finish: Option<Trial>,
}
