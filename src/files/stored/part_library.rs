//! The part library as it is stored.

use super::drawing::Drawing;
use super::form::{Keys, record};
use crate::job;
use std::collections::BTreeMap;

record! {
    PartLibrary for job::PartLibrary, writes Keys::All,
    may_have { parts: Vec<Drawing> = Vec::new(), kits: Vec<Kit> = Vec::new() }
}

record! {
    Kit for job::Kit, writes Keys::All,
    needs { name: String, parts: BTreeMap<String, u32> }
}
