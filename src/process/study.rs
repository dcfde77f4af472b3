//! What is made of a user's file: figures in words, and pictures.

use super::Report;
use crate::figure::Figure;

pub struct Study {
    pub report: Report,
    pub figures: Vec<Figure>,
}
