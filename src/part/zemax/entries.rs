//! The lines of a Zemax file, each as its keyword and the words after it.

use crate::error::{Problem, Result};

/// The lines of one surface, or of the whole file.
#[derive(Clone)]
pub struct Entries<'a>(pub Vec<(&'a str, Vec<&'a str>)>);

/// Reads one word as a number. `key` names it in the error.
pub fn number(key: &str, text: Option<&str>) -> Result<f64> {
    let text = text.unwrap_or_default();
    // Zemax writes the decimal mark of the computer that it runs on.
    let read = text.replace(',', ".").parse().ok();
    read.filter(|value: &f64| value.is_finite()).ok_or_else(|| {
        let message = format!("Its {key} is \"{text:.30}\", which is not a number.");
        Problem::new("file", message)
    })
}

impl<'a> Entries<'a> {
    /// The words of the first line with this keyword.
    pub fn words(&self, key: &str) -> Option<&[&'a str]> {
        let entry = self.0.iter().find(|entry| entry.0 == key)?;
        Some(&entry.1)
    }

    /// The first of those words.
    pub fn word(&self, key: &str) -> Option<&'a str> {
        self.words(key)?.first().copied()
    }

    /// That word as a number, which is zero if there is no such line.
    pub fn number(&self, key: &str) -> Result<f64> {
        (self.words(key)).map_or(Ok(0.0), |_| number(key, self.word(key)))
    }

    /// The first two words as numbers, if there is such a line.
    pub fn pair(&self, key: &str) -> Result<Option<[f64; 2]>> {
        let read = |words: &[&str], k: usize| number(key, words.get(k).copied());
        (self
            .words(key)
            .map(|words| Ok([read(words, 0)?, read(words, 1)?])))
        .transpose()
    }

    /// The place and the value of each numbered line, such as `PARM` or `XDAT`, that is not zero.
    pub fn numbered(&self, key: &str) -> Result<Vec<(usize, f64)>> {
        let mut found = Vec::new();
        for (_, words) in self.0.iter().filter(|entry| entry.0 == key) {
            let [place, value] = [0, 1].map(|k| number(key, words.get(k).copied()));
            found.push((place? as usize, value?));
        }
        found.retain(|&(_, value)| value != 0.0);
        Ok(found)
    }

    /// Returns whether this coordinate break reverses the z axis. Its third and fourth parameters
    /// are the tilts about x and y.
    pub fn turns_the_axis_round(&self) -> bool {
        let parameters = self.numbered("PARM").unwrap_or_default().into_iter();
        let tilts = parameters.filter(|(place, _)| [3, 4].contains(place));
        (tilts.map(|(_, degrees)| degrees.to_radians().cos())).product::<f64>() < -1e-9
    }
}
