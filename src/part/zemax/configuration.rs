//! The configurations of a Zemax file. Its surfaces hold the one that was saved, and the lines after
//! `MNUM` give what differs in the others.

use super::entries::{Entries, number};
use crate::error::{Result, require};

const MAX_CONFIGURATIONS: usize = 200;
/// These operands change a surface in a way that is not followed.
const NOT_FOLLOWED: [&str; 5] = ["PRAM", "EDVA", "APTP", "IGNR", "IGNM"];

/// What differs between the configurations of a file.
pub struct Configurations<'a> {
    /// How many there are.
    pub count: usize,
    saved: usize,
    operands: Vec<Operand<'a>>,
}

/// The value of one thing in one configuration.
struct Operand<'a> {
    key: &'a str,
    surface: usize,
    configuration: usize,
    value: &'a str,
}

impl<'a> Configurations<'a> {
    /// Finds the configurations of a whole file.
    pub fn of(file: &Entries<'a>) -> Result<Self> {
        let whole = |word: Option<&&str>| word.and_then(|word| word.parse::<usize>().ok());
        let stated = file.words("MNUM").unwrap_or_default();
        let [count, saved] = [0, 1].map(|k| whole(stated.get(k)).unwrap_or(1).max(1));
        require!(
            count <= MAX_CONFIGURATIONS,
            "file",
            "The file has {count} configurations; the limit is {MAX_CONFIGURATIONS}."
        );
        let operand = |(key, words): &(&'a str, Vec<&'a str>)| {
            Some(Operand {
                key,
                surface: whole(words.first())?,
                configuration: whole(words.get(1))?,
                value: words.get(2)?,
            })
        };
        let after = file.0.iter().skip_while(|entry| entry.0 != "MNUM");
        let mut operands = Vec::from_iter(after.filter_map(operand));
        operands.sort_by_key(|operand| operand.surface);
        Ok(Self {
            count,
            saved,
            operands,
        })
    }

    fn of_surface(
        &self,
        surface: usize,
        configuration: usize,
    ) -> impl Iterator<Item = &Operand<'a>> {
        let first = self
            .operands
            .partition_point(|operand| operand.surface < surface);
        (self.operands[first..].iter())
            .take_while(move |operand| operand.surface == surface)
            .filter(move |operand| operand.configuration == configuration)
    }

    /// The temperature of a configuration in °C, if the file gives one.
    pub fn temperature(&self, configuration: usize) -> Option<f64> {
        let operand = self
            .of_surface(0, configuration)
            .find(|operand| operand.key == "TEMP")?;
        number("TEMP", Some(operand.value)).ok()
    }

    /// The lines of a surface as they are in a configuration, which is counted from 1.
    pub fn apply(&self, lines: &Entries<'a>, surface: usize, configuration: usize) -> Entries<'a> {
        let mut lines = lines.clone();
        for operand in
            (self.of_surface(surface, configuration)).filter(|_| configuration != self.saved)
        {
            let has = |key: &&str| lines.words(key).is_some();
            let aperture = ["CLAP", "SQAP", "ELAP", "OBSC"].into_iter().find(has);
            let (key, place, first) = match (operand.key, aperture) {
                ("CRVT", _) => ("CURV", 0, None),
                ("CONN", _) => ("CONI", 0, None),
                ("SDIA", _) => ("DIAM", 0, None),
                ("THIC", _) => ("DISZ", 0, None),
                ("GLSS", _) => ("GLAS", 0, None),
                ("APMN", Some(key)) => (key, 0, None),
                ("APMX", Some(key)) => (key, 1, None),
                ("APDX", _) => ("OBDC", 0, None),
                ("APDY", _) => ("OBDC", 1, None),
                (key, _) if key.len() == 4 && key.starts_with("PAR") => {
                    ("PARM", 1, Some(&key[3..]))
                }
                _ => continue,
            };
            let is_it = |line: &(&str, Vec<&str>)| {
                line.0 == key && first.is_none_or(|first| line.1.first() == Some(&first))
            };
            let index = lines.0.iter().position(is_it).unwrap_or_else(|| {
                lines.0.push((key, vec![first.unwrap_or("0"), "0"]));
                lines.0.len() - 1
            });
            if let Some(word) = lines.0[index].1.get_mut(place) {
                *word = operand.value;
            }
        }
        lines
    }

    /// Refuses a surface that differs from the saved one in a way that [`Self::apply`] does not follow.
    pub fn check(&self, surface: usize, configuration: usize) -> Result<()> {
        let others = |configuration| {
            let operands = self.of_surface(surface, configuration);
            (operands.filter(|operand| NOT_FOLLOWED.contains(&operand.key)))
                .map(|operand| operand.value)
        };
        require!(
            others(configuration).eq(others(self.saved)),
            "file",
            "Its terms differ from those of configuration {}, in which the file was saved. Save the file in configuration {configuration} to read it.",
            self.saved
        );
        Ok(())
    }
}
