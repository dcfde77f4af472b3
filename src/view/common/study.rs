//! What is made of a user's file: figures in words, and pictures.

use super::Report;
use crate::figure::Figure;

pub struct Study {
    pub report: Report,
    pub figures: Vec<Figure>,
    /// Sa and Sz in nm, where the study measured a finish that can become a trial.
    pub finish: Option<[f64; 2]>,
}
