//! A flag for each declared setting of a parameter set or a machine.

use super::values::{self, Length};
use crate::job::{ChoiceName, CuttingParameters, Machine, Setting, Units, Value, machine_settings, set_settings};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgMatches, Command};
use std::ops::RangeInclusive;

pub(super) struct SettingFlags(ArgMatches);

impl SettingFlags {
    pub(super) fn has<T>(&self, setting: &Setting<T>) -> bool {
        self.0.contains_id(setting.flag)
    }

    /// Changes those of the settings whose flags were given.
    pub(super) fn apply<T>(&self, settings: &[Setting<T>], owner: &mut T, units: Units) {
        for setting in settings {
            match &setting.value {
                Value::Length(place) | Value::Limit(place) | Value::Rate(place, _) => {
                    values::set_length(place(owner), &self.0.get_one(setting.flag).cloned(), units);
                }
                Value::Number(place, ..) => self.copy(setting.flag, place(owner)),
                Value::Count(place, _) => self.copy(setting.flag, place(owner)),
                Value::Switch(place) => self.copy(setting.flag, place(owner)),
                Value::Choice(place) => {
                    if let Some(word) = self.0.get_one::<String>(setting.flag)
                        && let Some(chosen) =
                            place(owner).names().into_iter().position(|name| possible_value(name).matches(word, true))
                    {
                        place(owner).choose(chosen);
                    }
                }
                Value::Text(place, _) => self.copy(setting.flag, place(owner)),
            }
        }
    }

    fn copy<V: Clone + Send + Sync + 'static>(&self, flag: &str, place: &mut V) {
        if let Some(value) = self.0.get_one::<V>(flag) {
            place.clone_from(value);
        }
    }
}

impl clap::FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.clone_from(matches);
        Ok(())
    }
}

impl clap::Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        let of_sets = set_settings::ALL.iter().map(|setting| flag::<CuttingParameters>(setting, "Values of the sets"));
        let of_machine = machine_settings::ALL.iter().map(|setting| flag::<Machine>(setting, "Values of the machine"));
        let command = command.args(of_sets).args(of_machine);
        command.mut_arg(set_settings::TAB_WIDTH.flag, |flag| flag.visible_alias("tab-gap"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

fn flag<T: Default>(setting: &Setting<T>, heading: &'static str) -> Arg {
    let flag = Arg::new(setting.flag).long(setting.flag).help(setting.about).help_heading(heading);
    let in_unit = |unit: &str| format!("{} [{unit}]", setting.about);
    match &setting.value {
        Value::Length(_) | Value::Limit(_) => flag.value_name("LENGTH").value_parser(clap::value_parser!(Length)),
        Value::Rate(_, time) => {
            flag.value_name("LENGTH").value_parser(clap::value_parser!(Length)).help(in_unit(&format!("per {time}")))
        }
        Value::Number(_, unit, range) => {
            let range = range.clone();
            flag.value_name("NUMBER").value_parser(move |text: &str| number_within(text, &range)).help(in_unit(unit))
        }
        Value::Count(_, range) => {
            let range = i64::from(*range.start())..=i64::from(*range.end());
            flag.value_name("N").value_parser(clap::value_parser!(u32).range(range))
        }
        Value::Switch(_) => {
            let flag = flag.value_name("true|false").value_parser(clap::value_parser!(bool));
            flag.num_args(0..=1).require_equals(true).default_missing_value("true")
        }
        Value::Choice(place) => {
            let values = place(&mut T::default()).names().into_iter().map(possible_value);
            flag.value_name("CHOICE").value_parser(PossibleValuesParser::new(values)).ignore_case(true)
        }
        Value::Text(..) => flag.value_name("TEXT"),
    }
}

fn possible_value(name: ChoiceName) -> PossibleValue {
    const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
    PossibleValue::new(name.word).aliases(name.number.map(|number| DIGITS[usize::from(number)]))
}

fn number_within(text: &str, range: &RangeInclusive<f64>) -> Result<f64, String> {
    let number = values::number(text)?;
    if !range.contains(&number) {
        return Err(format!("it must be from {} to {}", range.start(), range.end()));
    }
    Ok(number)
}
