//! A lead as a flag gives it: `line:3:90`.

use super::values::{self, Length};
use crate::job::{LeadIn, LeadOut, Units};
use std::convert::Infallible;
use std::str::FromStr;

/// It keeps its text until the job's units are known.
#[derive(Clone, Debug)]
pub(super) struct LeadText(String);

enum Value<'a> {
    Length(&'a mut f64),
    Degrees(&'a mut f64),
}

impl FromStr for LeadText {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.to_lowercase()))
    }
}

impl LeadText {
    pub(super) fn lead_in(&self, units: Units) -> Result<LeadIn, String> {
        use Value::{Degrees, Length};
        let mut lead = LeadIn::KINDS[self.kind(&["none", "line", "arc", "line-arc", "line-line", "clean-hole"])?];
        let values = match &mut lead {
            LeadIn::None => vec![],
            LeadIn::Line { length, angle_degrees } => vec![Length(length), Degrees(angle_degrees)],
            LeadIn::Arc { radius, sweep_degrees } => vec![Length(radius), Degrees(sweep_degrees)],
            LeadIn::LineArc { length, angle_degrees, radius } => {
                vec![Length(length), Degrees(angle_degrees), Length(radius)]
            }
            LeadIn::LineLine { length, angle_degrees, second_length, turn_degrees } => {
                vec![Length(length), Degrees(angle_degrees), Length(second_length), Degrees(turn_degrees)]
            }
            LeadIn::CleanHole { length, radius, kerf } => vec![Length(length), Length(radius), Length(kerf)],
        };
        self.fill(values, units).map(|()| lead)
    }

    pub(super) fn lead_out(&self, units: Units) -> Result<LeadOut, String> {
        let mut lead = LeadOut::KINDS[self.kind(&["none", "line", "arc", "microtab"])?];
        let values = match &mut lead {
            LeadOut::None => vec![],
            LeadOut::Line { length, angle_degrees } => vec![Value::Length(length), Value::Degrees(angle_degrees)],
            LeadOut::Arc { radius: length } | LeadOut::Microtab { gap: length } => vec![Value::Length(length)],
        };
        self.fill(values, units).map(|()| lead)
    }

    fn kind(&self, names: &[&str]) -> Result<usize, String> {
        let kind = self.0.split(':').next().unwrap_or_default();
        let position = names.iter().position(|name| *name == kind);
        position.ok_or_else(|| format!("\"{kind}\" is not a lead; give one of {}", names.join(", ")))
    }

    fn fill(&self, values: Vec<Value>, units: Units) -> Result<(), String> {
        let texts = self.0.split(':').skip(1);
        if texts.clone().count() > values.len() {
            return Err(format!("the lead \"{}\" has too many values", self.0));
        }
        for (value, text) in values.into_iter().zip(texts) {
            match value {
                Value::Length(length) => *length = text.parse::<Length>()?.millimetres(units),
                Value::Degrees(degrees) => *degrees = values::number(text)?,
            }
        }
        Ok(())
    }
}
