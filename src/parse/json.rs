//! JSON objects read member by member, so that each refusal has its position. Values stay raw text until
//! their key says what they should be, so numbers keep every digit and nesting costs no stack.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::source::{Position, excerpt};
use crate::control::{Error, Result, Status, TryVec};

/// No request has more members than this, so a longer object is refused within them.
const MOST_MEMBERS: usize = 64;

/// The most zeros that the exponent of a number may stand for. No modulus has more digits.
const MOST_ZEROS: i64 = 1000;

/// One key of an object, with its value.
pub(crate) struct Member<'a> {
    text: &'a str,
    raw_key: &'a str,
    pub key: String,
    /// The value as it is written.
    pub value: &'a str,
}

/// The members of the object that `text` holds, in order.
pub(crate) fn members(text: &str) -> Result<impl Iterator<Item = Member<'_>>> {
    let text = text.trim_start_matches('\u{feff}');
    let refusal = |offset: usize, cause: &str| {
        let example = r#"write one JSON object, such as {"poly": "y^2 - x^3"}"#;
        Error::new(Status::Parse, format!("request {}: {cause}: {example}", Position::of(text, offset)))
    };
    if !text.trim_start().starts_with('{') {
        return Err(refusal(text.len() - text.trim_start().len(), "this is no object"));
    }
    let Object(pairs) = serde_json::from_str(text).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let cause = error.to_string();
        refusal(line + error.column().saturating_sub(1), cause.split(" at line ").next().unwrap_or_default())
    })?;
    Ok(pairs.into_iter().map(move |(key, value)| Member {
        text,
        raw_key: key.get(),
        key: serde_json::from_str(key.get()).unwrap_or_else(|_| key.get().into()),
        value: value.get(),
    }))
}

impl<'a> Member<'a> {
    /// The value, or a refusal that says what is `wanted`.
    pub fn read<T: Deserialize<'a>>(&self, wanted: &str) -> Result<T> {
        serde_json::from_str(self.value).map_err(|_| self.refuse_value(wanted))
    }

    /// An array of whole numbers and nulls.
    pub fn wholes(&self, wanted: &str) -> Result<Vec<Option<u64>>> {
        let entries = self.read::<Vec<Option<&RawValue>>>(wanted)?.into_iter();
        let read = |entry: &RawValue| whole(entry.get()).ok_or_else(|| self.refuse_value(wanted));
        entries.map(|entry| entry.map(read).transpose()).try_vec()
    }

    /// An array of what [`as_text`] reads.
    pub fn texts(&self, wanted: &str) -> Result<Vec<String>> {
        let entries = self.read::<Vec<&RawValue>>(wanted)?.into_iter();
        entries.map(|entry| as_text(entry.get()).ok_or_else(|| self.refuse_value(wanted))).try_vec()
    }

    pub fn refuse_value(&self, wanted: &str) -> Error {
        self.locate(Error::invalid(format!("\"{}\" is {}: write {wanted}", self.key, excerpt(self.value))))
    }

    /// Gives an error the position of the value.
    pub fn locate(&self, error: Error) -> Error {
        self.error(error.status(), self.value, error)
    }

    pub fn refuse_repeat(&self) -> Error {
        self.error(Status::InvalidArgument, self.raw_key, format_args!("\"{}\" is given twice: keep one", self.key))
    }

    /// Refuses an unknown key.
    pub fn refuse_key(&self, advice: &str) -> Error {
        let written = excerpt(&self.key);
        self.error(Status::InvalidArgument, self.raw_key, format_args!("there is no key \"{written}\": {advice}"))
    }

    fn error(&self, status: Status, part: &str, message: impl Display) -> Error {
        let offset = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        Error::new(status, format!("request {}: {message}", Position::of(self.text, offset)))
    }
}

/// A JSON string, or the digits of a JSON number that is an integer.
pub(crate) fn as_text(value: &str) -> Option<String> {
    if value.starts_with('"') { serde_json::from_str(value).ok() } else { integer(value) }
}

fn whole<T: FromStr>(value: &str) -> Option<T> {
    integer(value)?.parse().ok()
}

/// The sign and the digits of a JSON value that is exactly an integer, such as `5`, `5.0` or `3.2003e4`.
fn integer(value: &str) -> Option<String> {
    let (mantissa, exponent) = value.split_once(['e', 'E']).unwrap_or((value, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (sign, before) = before.split_at(usize::from(before.starts_with('-')));
    let digits = [before, after].concat();
    let significant = digits.trim_end_matches('0');
    let zeros = exponent.parse::<i32>().ok().map(i64::from)? + before.len() as i64 - significant.len() as i64;
    match significant.trim_start_matches('0') {
        _ if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) => None,
        "" => Some("0".into()),
        _ if zeros < 0 || zeros > MOST_ZEROS + before.len() as i64 => None,
        significant => Some([sign, significant, &"0".repeat(zeros as usize)].concat()),
    }
}

struct Object<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Object(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some(pair) = map.next_entry()? {
            if self.0.len() < MOST_MEMBERS {
                self.0.push(pair);
            }
        }
        Ok(self)
    }
}

impl Error {
    /// The error as one line of JSON: `{"error":{"status":…,"message":…}}`.
    pub fn to_json(&self) -> String {
        let message = serde_json::Value::from(self.message());
        format!(r#"{{"error":{{"status":"{}","message":{message}}}}}"#, self.status().name())
    }
}
