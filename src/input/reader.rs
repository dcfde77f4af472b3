//! Gives a checked JSON document its Rust type, and names the path of a key that is missing.
//!
//! serde_json with serde_path_to_error does the same, but compiles each struct's code for lists as
//! well as for objects, which does not fit in the page's first download.

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, IntoDeserializer, Visitor};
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
    fn custom<T: std::fmt::Display>(cause: T) -> Self {
        Self {
            path: String::new(),
            cause: Some(cause.to_string()),
        }
    }

    fn missing_field(key: &'static str) -> Self {
        Self {
            path: key.into(),
            cause: None,
        }
    }
}

/// A value, with the key or the place at which its parent holds it.
struct Child<'a>(Reader<'a>, Step<'a>);

#[derive(Clone, Copy)]
enum Step<'a> {
    Key(&'a str),
    Place(usize),
}

impl Fault {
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
        visitor.visit_seq(SeqDeserializer::new(items.iter().enumerate().map(item)))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let entries = self.0.as_object().ok_or_else(|| wrong("an object"))?;
        visitor.visit_map(MapDeserializer::new(entries.iter().map(entry)))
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

fn item((place, value): (usize, &Value)) -> Child<'_> {
    Child(Reader(value), Step::Place(place))
}

fn entry<'a>((key, value): (&'a String, &'a Value)) -> (&'a str, Child<'a>) {
    (key, Child(Reader(value), Step::Key(key)))
}

/// Passes each method on, and adds the child's step to the path of a fault.
macro_rules! with_step {
    ($($method:ident($($name:ident: $kind:ty),*))+) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $kind,)* visitor: V) -> Result<V::Value, Fault> {
            self.0.$method($($name,)* visitor).map_err(|fault| fault.under(self.1))
        }
    )+};
}

impl<'de> de::Deserializer<'de> for Child<'de> {
    type Error = Fault;

    with_step! {
        deserialize_any() deserialize_f64() deserialize_option() deserialize_seq()
        deserialize_struct(name: &'static str, keys: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 char str string bytes byte_buf unit unit_struct
        newtype_struct tuple tuple_struct map identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Fault> for Child<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
