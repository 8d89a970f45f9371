//! A setting of one value. Its field in the window, its flag and its row in the manual all come from this.

use super::choice::Choice;
use std::ops::RangeInclusive;

/// `T` is what holds it: a parameter set or a machine.
#[cfg_attr(not(all(test, feature = "gui")), expect(dead_code, reason = "the window and the manual read the rest"))]
pub(crate) struct Setting<T> {
    /// Beside its field.
    pub label: &'static str,
    /// Without the dashes.
    pub flag: &'static str,
    /// In a file, with a dot between a key and those within it.
    pub key: &'static str,
    /// One sentence, without its full stop.
    pub about: &'static str,
    pub value: Value<T>,
}

/// The kind of a setting's value, and the way to it.
#[cfg_attr(not(feature = "gui"), expect(dead_code, reason = "the window reads the rest"))]
pub(crate) enum Value<T> {
    /// In millimetres.
    Length(fn(&mut T) -> &mut f64),
    /// In millimetres for each unit of time, which is named.
    Rate(fn(&mut T) -> &mut f64, &'static str),
    /// With its unit.
    Number(fn(&mut T) -> &mut f64, &'static str, RangeInclusive<f64>),
    Count(fn(&mut T) -> &mut u32, RangeInclusive<u32>),
    Switch(fn(&mut T) -> &mut bool),
    Choice(fn(&mut T) -> &mut dyn Choice),
    /// In millimetres, with 0 for none.
    Limit(fn(&mut T) -> &mut f64),
    /// With what its field shows when it is empty.
    Text(fn(&mut T) -> &mut String, &'static str),
}

/// Declares a constant for each setting, and `ALL`.
macro_rules! settings {
    ($owner:ty; $($name:ident: $label:literal, $flag:literal, $kind:ident($($field:ident).+ $(, $detail:expr)*), $about:literal;)+) => {
        $(pub(crate) const $name: Setting<$owner> = Setting {
            label: $label,
            flag: $flag,
            key: concat!($(".", stringify!($field)),+).split_at(1).1,
            about: $about,
            value: Value::$kind(|owner| &mut owner.$($field).+ $(, $detail)*),
        };)+
        pub(crate) const ALL: &[Setting<$owner>] = &[$($name),+];
    };
}
pub(super) use settings;
