use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// One measured number. Counts are exact at any size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A whole number.
    Count(u128),
    /// A finite real number.
    Real(f64),
    /// The graph does not define this number. It is `null` in JSON.
    Undefined,
}

impl Value {
    pub(crate) fn count(count: impl TryInto<u128>) -> Self {
        count.try_into().map_or(Self::Undefined, Self::Count)
    }

    pub(crate) fn real(number: impl Into<Option<f64>>) -> Self {
        number.into().filter(|number| number.is_finite()).map_or(Self::Undefined, Self::Real)
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> Option<f64> {
        match self {
            Self::Count(count) => Some(count as f64),
            Self::Real(number) => Some(number),
            Self::Undefined => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => write!(f, "{count}"),
            Self::Real(number) => write!(f, "{number:?}"),
            Self::Undefined => f.write_str("undefined"),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Count(count) => serializer.serialize_u128(count),
            Self::Real(number) => serializer.serialize_f64(number),
            Self::Undefined => serializer.serialize_none(),
        }
    }
}

/// A value as an ensemble stores it, in 8 bytes: NaN stands for undefined, and equals itself.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Number(pub(crate) f64);

impl From<Option<f64>> for Number {
    fn from(number: Option<f64>) -> Self {
        Self(number.filter(|number| number.is_finite()).unwrap_or(f64::NAN))
    }
}

impl From<Value> for Number {
    fn from(value: Value) -> Self {
        value.to_f64().into()
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (self.0.is_nan() && other.0.is_nan())
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::<f64>::deserialize(deserializer).map(Self::from)
    }
}
