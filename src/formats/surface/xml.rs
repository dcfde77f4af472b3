//! The XML that describes the heights in an X3P or a PLUX archive.

use super::raw::fault;
use crate::error::{Result, require};
use crate::surface::MAX_POINTS;
use quick_xml::events::Event;
use std::io::{BufReader, Read};

/// The size of the largest XML that is unpacked. It is large because X3P may list its heights
/// there.
pub const MAX_XML_BYTES: usize = 100_000_000;
const MOST_ELEMENTS: usize = 10_000;

/// The values in an XML file, each under the names of its element and that element's parent.
#[derive(Default)]
pub struct Description {
    /// Each element's parent and name, such as `CX/Increment`, and its text.
    elements: Vec<(String, String)>,
    /// The heights that stand in the XML itself, as X3P allows.
    pub data: Vec<f64>,
    /// The x and y that stand before each of those heights, where an axis is absolute.
    pub places: Vec<[f64; 2]>,
    /// Whether any of those values is not a number.
    pub unreadable: bool,
}

impl Description {
    /// Reads the XML as a stream. Fails if it is damaged or has too many elements.
    pub fn read(xml: impl Read) -> Result<Self> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
        reader.config_mut().expand_empty_elements = true;
        let (mut found, mut open, mut text, mut buffer) =
            (Self::default(), Vec::new(), String::new(), Vec::new());
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer) {
                Err(cause) => {
                    return Err(fault(format!(
                        "The file's XML is damaged: {:.200}.",
                        cause.to_string()
                    )));
                }
                Ok(Event::Eof) => return Ok(found),
                Ok(Event::Start(element)) => {
                    open.push(String::from(element.local_name().as_ref()));
                    text.clear();
                }
                Ok(Event::Text(part)) => text += &part,
                Ok(Event::End(_)) => {
                    let name = open.pop().unwrap_or_default();
                    found.add(open.last().map_or("", String::as_str), &name, text.trim());
                    text.clear();
                }
                Ok(_) => (),
            }
            require!(
                open.len() + found.elements.len() < MOST_ELEMENTS && found.data.len() <= MAX_POINTS,
                "file",
                "The file's XML has too many elements."
            );
        }
    }

    fn add(&mut self, parent: &str, name: &str, text: &str) {
        match (name, text) {
            ("Datum", "") => self.data.push(f64::NAN),
            ("Datum", _) => {
                let mut numbers = text.split(';').map(|word| {
                    let number = word.trim().parse().ok();
                    self.unreadable |= number.is_none();
                    number.unwrap_or(f64::NAN)
                });
                let z = numbers.next_back().unwrap_or(f64::NAN);
                if let Some(x) = numbers.next() {
                    self.places.resize(self.data.len(), [f64::NAN; 2]);
                    self.places.push([x, numbers.next().unwrap_or(0.0)]);
                }
                self.data.push(z);
            }
            (_, "") => (),
            _ => self
                .elements
                .push((format!("{parent:.40}/{name:.40}"), format!("{text:.300}"))),
        }
    }

    /// Returns the text of the first element at a path such as `CX/Increment`, unless it is empty.
    pub fn text(&self, path: &str) -> Option<&str> {
        self.elements
            .iter()
            .find(|(at, _)| at == path)
            .map(|(_, text)| text.as_str())
    }

    /// Returns the number at a path, or `default` if there is no such element.
    pub fn number(&self, path: &str, default: f64) -> Result<f64> {
        let parse = |text: &str| {
            text.parse()
                .map_err(|_| fault(format!("The file's {path} is “{text:.30}”, not a number.")))
        };
        self.text(path).map_or(Ok(default), parse)
    }
}
