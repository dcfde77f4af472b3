//! Gives a checked JSON document its Rust type, and names the path of a key that is missing.
//!
//! serde_json with serde_path_to_error does the same, but compiles each struct's code for lists as
//! well as for objects, which does not fit in the page's first download.

use serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use serde_json::Value;

/// A serde deserializer for a JSON value that has passed its checks.
pub struct Reader<'a>(pub &'a Value);

/// The reason why a document does not fit its Rust type.
#[derive(Debug, thiserror::Error)]
#[error("{path}: {cause:?}")]
pub struct Fault {
    /// The path of the key at fault. It is empty for the document itself.
    pub path: String,
    /// What is wrong with the value, or `None` if the key is missing.
    pub cause: Option<String>,
}

impl de::Error for Fault {
    #[inline(never)]
    fn custom<T: std::fmt::Display>(cause: T) -> Self {
        Self {
            path: String::new(),
            cause: Some(cause.to_string()),
        }
    }

    #[inline(never)]
    fn missing_field(key: &'static str) -> Self {
        Self {
            path: key.into(),
            cause: None,
        }
    }
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Key(&'a str),
    Place(usize),
}

impl Fault {
    #[inline(never)]
    fn under(mut self, step: Step) -> Self {
        let dot = if self.path.is_empty() || self.path.starts_with('[') {
            ""
        } else {
            "."
        };
        self.path = match step {
            Step::Key(key) => format!("{key}{dot}{}", self.path),
            Step::Place(place) => format!("[{place}]{dot}{}", self.path),
        };
        self
    }
}

#[inline(never)]
fn wrong(kind: &str) -> Fault {
    de::Error::custom(format!("It must be {kind}."))
}

impl<'de> de::Deserializer<'de> for Reader<'de> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.0 {
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::String(text) => visitor.visit_str(text),
            Value::Object(_) => self.deserialize_struct("", &[], visitor),
            Value::Array(_) => self.deserialize_seq(visitor),
            // Scripts may write a count as 3.0, so any whole number is passed on as an integer.
            _ => match self.0.as_f64() {
                Some(count) if f64::from(count as u32) == count => visitor.visit_u64(count as u64),
                Some(number) => visitor.visit_f64(number),
                None => visitor.visit_unit(),
            },
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_f64(self.0.as_f64().ok_or_else(|| wrong("a number"))?)
    }

    /// The checks have already refused any null, so a key that is present has a value.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_some(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let items = self.0.as_array().ok_or_else(|| wrong("a list"))?;
        visitor.visit_seq(Items(items.iter().enumerate()))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let entries = self.0.as_object().ok_or_else(|| wrong("an object"))?;
        visitor.visit_map(Entries {
            rest: entries.iter(),
            present: None,
        })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        visitor.visit_enum(
            self.0
                .as_str()
                .ok_or_else(|| wrong("text"))?
                .into_deserializer(),
        )
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 char str string bytes byte_buf unit unit_struct
        newtype_struct tuple tuple_struct map identifier ignored_any
    }
}

/// The items of a list, each with its place.
struct Items<'a>(std::iter::Enumerate<std::slice::Iter<'a, Value>>);

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Fault;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Fault> {
        let read = |(place, item)| {
            seed.deserialize(Reader(item))
                .map_err(|fault| fault.under(Step::Place(place)))
        };
        self.0.next().map(read).transpose()
    }
}

/// The entries of an object. Its methods are never inlined, so that all the keys of one type share
/// one copy of their code in the first download.
struct Entries<'a> {
    rest: serde_json::map::Iter<'a>,
    present: Option<(&'a String, &'a Value)>,
}

impl<'a> Entries<'a> {
    #[inline(never)]
    fn next_name(&mut self) -> Option<&'a str> {
        self.present = self.rest.next();
        self.present.map(|(key, _)| key.as_str())
    }
}

impl<'de> de::MapAccess<'de> for Entries<'de> {
    type Error = Fault;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Fault> {
        let key = self.next_name();
        key.map(|key| seed.deserialize(key.into_deserializer()))
            .transpose()
    }

    #[inline(never)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Fault> {
        let (key, value) = self.present.ok_or_else(|| wrong("an entry with a key"))?;
        seed.deserialize(Reader(value))
            .map_err(|fault| fault.under(Step::Key(key)))
    }
}
