//! What a task is worth.

use crate::base::source::Error;
use serde::{Serialize, Serializer};

const MOST: f64 = 1e6;

/// In hundredths, so that sums are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Points(u64);

impl Points {
    #[cfg(feature = "cli")]
    pub const ONE: Points = Points(100);

    pub fn read(text: &str) -> Result<Points, Error> {
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let places = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        match text.parse::<f64>() {
            Ok(points) if is_plain && places <= 2 && points <= MOST => {
                Ok(Points((points * 100.0).round() as u64))
            }
            _ => Err(Error::new(format!("`{text}` is not a number of points, such as 2 or 0.25"))),
        }
    }

    fn value(self) -> f64 {
        self.0 as f64 / 100.0
    }
}

impl std::iter::Sum for Points {
    fn sum<All: Iterator<Item = Points>>(all: All) -> Points {
        Points(all.map(|points| points.0).sum())
    }
}

impl std::fmt::Display for Points {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.value().fmt(formatter)
    }
}

impl Serialize for Points {
    fn serialize<To: Serializer>(&self, to: To) -> Result<To::Ok, To::Error> {
        if self.0.is_multiple_of(100) {
            to.serialize_u64(self.0 / 100)
        } else {
            to.serialize_f64(self.value())
        }
    }
}
