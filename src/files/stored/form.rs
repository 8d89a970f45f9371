//! How a stored type is declared, and turned into its working type and back.

use crate::geometry::{Bounds, Contour, Point, Pose, Region};
use crate::job::{Block, Controller, Dialect, Units};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

/// The form that a working value has in a file. `units` are those of the file's lengths.
pub(crate) trait Form: Serialize + DeserializeOwned {
    type Working;

    fn read(self, units: Units) -> Self::Working;

    fn write(working: &Self::Working, units: Units) -> Self;
}

/// Declares the stored form of a struct.
///
/// A file `needs` some keys. It `may_have` others, each with the working value that stands for it when it is left out.
/// `writes Keys::Unusual` leaves out those that have this value.
///
/// The keys that only older versions had are listed under `formerly`. They are never written, and the function after
/// `upgraded_by` gets the working value and the value of each of them.
macro_rules! record {
    (
        $name:ident for $working:path, writes $keys:expr,
        $(needs { $($needed:ident: $needed_form:ty),* $(,)? })?
        $(may_have { $($key:ident: $form:ty = $left_out:expr),* $(,)? })?
        $(formerly { $($old_key:ident: $old_form:ty),* $(,)? } upgraded_by $upgrade:expr)?
    ) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct $name {
            $($($needed: $needed_form,)*)?
            $($(
                #[serde(default, with = "crate::files::stored::form::given", skip_serializing_if = "Option::is_none")]
                $key: Option<$form>,
            )*)?
            $($(
                #[serde(default, skip_serializing)]
                $old_key: $old_form,
            )*)?
        }

        impl $crate::files::stored::form::Form for $name {
            type Working = $working;

            fn read(self, units: $crate::job::Units) -> $working {
                type Working = $working;
                let working = Working {
                    $($($needed: self.$needed.read(units),)*)?
                    $($($key: match self.$key {
                        Some(given) => given.read(units),
                        None => $left_out,
                    },)*)?
                };
                $(let working = $upgrade(working, $(self.$old_key,)* units);)?
                working
            }

            fn write(working: &$working, units: $crate::job::Units) -> Self {
                Self {
                    $($($needed: <$needed_form>::write(&working.$needed, units),)*)?
                    $($($key: $keys.written::<$form>(&working.$key, || $left_out, units),)*)?
                    $($($old_key: Default::default(),)*)?
                }
            }
        }
    };
}

/// Declares the stored form of an enum. The values of a tuple variant are given names, which are not stored.
macro_rules! choice {
    (
        $name:ident for $working:path {
            $($variant:ident $(($($value:ident: $value_form:ty),*))? $({ $($key:ident: $form:ty),* $(,)? })?),* $(,)?
        }
    ) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        pub(crate) enum $name {
            $($variant $(($($value_form),*))? $({ $($key: $form),* })?),*
        }

        impl $crate::files::stored::form::Form for $name {
            type Working = $working;

            #[allow(unused_variables, reason = "not every enum holds lengths")]
            fn read(self, units: $crate::job::Units) -> $working {
                type Working = $working;
                match self {
                    $(Self::$variant $(($($value),*))? $({ $($key),* })? => {
                        Working::$variant $(($($value.read(units)),*))? $({ $($key: $key.read(units)),* })?
                    })*
                }
            }

            #[allow(unused_variables, reason = "not every enum holds lengths")]
            fn write(working: &$working, units: $crate::job::Units) -> Self {
                type Working = $working;
                match working {
                    $(Working::$variant $(($($value),*))? $({ $($key),* })? => {
                        Self::$variant
                            $(($(<$value_form>::write($value, units)),*))?
                            $({ $($key: <$form>::write($key, units)),* })?
                    })*
                }
            }
        }
    };
}

pub(crate) use choice;
pub(crate) use record;

/// Which keys of a record are written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keys {
    /// For files that people edit, and that should show them every key.
    All,
    /// The keys whose value is not the one that a missing key stands for.
    Unusual,
}

impl Keys {
    /// The stored form of a value, or `None` if its key is left out.
    pub(crate) fn written<F: Form<Working: PartialEq>>(
        self,
        value: &F::Working,
        left_out: impl FnOnce() -> F::Working,
        units: Units,
    ) -> Option<F> {
        if self == Self::Unusual && *value == left_out() {
            return None;
        }
        Some(F::write(value, units))
    }
}

/// The working value of a record whose keys are all left out.
pub(crate) fn left_out<F: Form>() -> F::Working {
    let no_keys = serde::de::value::MapDeserializer::<_, serde::de::value::Error>::new(std::iter::empty::<((), ())>());
    F::deserialize(no_keys).expect("the record needs no key").read(Units::Millimetres)
}

/// Stores a key that may be left out as its bare value, with no `Some` round it.
pub(crate) mod given {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub(crate) fn serialize<T: Serialize, S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        match value {
            Some(value) => value.serialize(serializer),
            None => serializer.serialize_none(),
        }
    }

    pub(crate) fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<Option<T>, D::Error> {
        T::deserialize(from).map(Some)
    }
}

/// A length, a feed or an acceleration, in the file's units.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Length(f64);

impl Form for Length {
    type Working = f64;

    fn read(self, units: Units) -> f64 {
        match units {
            Units::Millimetres => self.0,
            // Fewer decimals than are written, so that 0.2 mm comes back from a file in inches as it went in.
            Units::Inches => rounded(self.0 * units.millimetres(), 7),
        }
    }

    fn write(millimetres: &f64, units: Units) -> Self {
        match units {
            Units::Millimetres => Self(*millimetres),
            Units::Inches => Self(rounded(millimetres / units.millimetres(), 10)),
        }
    }
}

fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale
}

/// Declares types that are their own stored form.
macro_rules! as_it_is {
    ($($plain:ty),*) => {
        $(impl Form for $plain {
            type Working = Self;

            fn read(self, _: Units) -> Self {
                self
            }

            fn write(working: &Self, _: Units) -> Self {
                working.to_owned()
            }
        })*
    };
}

as_it_is!(bool, u32, u64, i32, usize, f32, f64, [f32; 2], String, PathBuf);
as_it_is!(Point, [Point; 2], Bounds, Pose, Contour, Arc<Region>, Arc<Vec<Contour>>);
as_it_is!(Units, Controller, Block, Arc<Dialect>);

impl<F: Form> Form for Option<F> {
    type Working = Option<F::Working>;

    fn read(self, units: Units) -> Self::Working {
        self.map(|value| value.read(units))
    }

    fn write(working: &Self::Working, units: Units) -> Self {
        working.as_ref().map(|value| F::write(value, units))
    }
}

impl<F: Form> Form for Vec<F> {
    type Working = Vec<F::Working>;

    fn read(self, units: Units) -> Self::Working {
        self.into_iter().map(|value| value.read(units)).collect()
    }

    fn write(working: &Self::Working, units: Units) -> Self {
        working.iter().map(|value| F::write(value, units)).collect()
    }
}

impl<K: Ord + Clone + Serialize + DeserializeOwned, F: Form> Form for BTreeMap<K, F> {
    type Working = BTreeMap<K, F::Working>;

    fn read(self, units: Units) -> Self::Working {
        self.into_iter().map(|(key, value)| (key, value.read(units))).collect()
    }

    fn write(working: &Self::Working, units: Units) -> Self {
        working.iter().map(|(key, value)| (key.clone(), F::write(value, units))).collect()
    }
}

/// A value that copies of a job share.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Shared<F>(F);

impl<F: Form> Form for Shared<F> {
    type Working = Arc<F::Working>;

    fn read(self, units: Units) -> Self::Working {
        Arc::new(self.0.read(units))
    }

    fn write(working: &Self::Working, units: Units) -> Self {
        Self(F::write(working, units))
    }
}
