//! What a material's name says as a whole. A name counts as understood only when every word of it is.

use super::Metal;
use super::sizes::word_places;
use super::vocabulary::{Word, meaning};
use std::collections::BTreeSet;

/// What CAD programs and spreadsheets write where no material was chosen.
const PLACEHOLDERS: [&str; 9] =
    ["", "na", "none", "tbd", "generic", "default", "notspecified", "materialnotspecified", "materialnichtfestgelegt"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Meaning {
    /// `None` for a name that is not wholly understood.
    pub metal: Option<Metal>,
    /// The same for all spellings of one material, and empty for no name.
    pub identity: String,
}

/// `name` has no sizes in it.
pub(super) fn read(name: &str) -> Meaning {
    let words = lower_words(name);
    if PLACEHOLDERS.contains(&words.concat().as_str()) {
        return Meaning::default();
    }
    let unknown = || Meaning { metal: None, identity: format!("?{}", words.concat()) };
    meanings(&words).and_then(|meanings| combined(&meanings)).unwrap_or_else(unknown)
}

/// The words of a text, such as a file's name, that name a metal or a grade of one.
pub(crate) fn metal_words<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let names_metal =
        |word: &str| matches!(meaning(&word.to_lowercase()), Some(Word::Family(_) | Word::Grade(..) | Word::Steel(_)));
    let (mut found, mut next) = (Vec::new(), 0);
    while next < words.len() {
        let is_pair = words.get(next + 1).is_some_and(|second| names_metal(&format!("{}{second}", words[next])));
        let taken = &words[next..=next + usize::from(is_pair)];
        if is_pair || names_metal(words[next]) {
            found.extend(taken);
        }
        next += taken.len();
    }
    found
}

fn lower_words(name: &str) -> Vec<String> {
    // SolidWorks marks the entries of its library that have a stress-strain curve with "(SS)".
    let name =
        name.strip_suffix(" (SS)").filter(|rest| rest.contains(|letter: char| letter.is_ascii_digit())).unwrap_or(name);
    let name = name.to_lowercase().replace('#', " no ").replace("p&o", "po").replace("p & o", "po").replace('/', " ");
    word_places(&name).into_iter().map(|place| name[place].to_owned()).collect()
}

/// `None` if a word is not understood. Two words that make one, as in `SS 400`, are read as that.
fn meanings(words: &[String]) -> Option<Vec<Word>> {
    let (mut found, mut next) = (Vec::new(), 0);
    while next < words.len() {
        let pair = words.get(next + 1).filter(|second| may_join(&words[next], second));
        if let Some(word) = pair.and_then(|second| meaning(&format!("{}{second}", words[next]))) {
            found.push(word);
            next += 2;
            continue;
        }
        let before = next.checked_sub(1).map_or("", |before| &words[before]);
        let is_class = is_class_after(before, &words[next]);
        found.push(if is_class { Word::Detail(words[next].clone()) } else { meaning(&words[next])? });
        next += 1;
    }
    Some(found)
}

/// Two numbers never make one, and a word that may go on must not swallow the next.
fn may_join(first: &str, second: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    !(first.ends_with(is_digit) && second.starts_with(is_digit)) && meaning(&format!("{first}zz")).is_none()
}

/// Whether a number is part of the grade, as in `Grade 50`, `A572-50`, `St37-2`, `#4` or `X5CrNi18-10`.
fn is_class_after(before: &str, word: &str) -> bool {
    let Ok(number) = word.trim_end_matches("mc").parse::<u32>() else { return false };
    match meaning(before) {
        Some(Word::Aside) => ["grade", "gr", "type", "no"].contains(&before) && number <= 100,
        Some(Word::Grade(..)) if before.starts_with('x') => true,
        Some(Word::Grade(..)) if before.starts_with("st") && before.len() == 4 => (2..=3).contains(&number),
        Some(Word::Grade(Metal::HighStrength, _)) if number >= 300 => true,
        Some(Word::Grade(..)) => before.starts_with('a') && (30..=100).contains(&number),
        _ => false,
    }
}

/// `None` if the words name no metal, or contradict each other.
fn combined(words: &[Word]) -> Option<Meaning> {
    let (mut metals, mut grades, mut details) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    for word in words {
        match word {
            Word::Family(metal) => _ = metals.insert(*metal),
            Word::Grade(metal, grade) => _ = (metals.insert(*metal), grades.insert(grade.as_str())),
            Word::Steel(finish) => details.extend(*finish),
            Word::Detail(detail) | Word::OfAluminium(detail) => _ = details.insert(detail.as_str()),
            Word::Alloy | Word::Aside => {}
        }
    }
    if details.contains("hrpo") {
        details.remove("hr");
    }
    let says_steel = words.iter().any(|word| matches!(word, Word::Steel(_)));
    let metal = match Vec::from_iter(metals)[..] {
        [] if says_steel && !words.contains(&Word::Alloy) => Metal::MildSteel,
        [Metal::Aluminium | Metal::Brass | Metal::Bronze | Metal::Copper | Metal::Titanium] if says_steel => {
            return None;
        }
        [only] => only,
        // Carbon steels, in the order of the enum. A coat of zinc decides how any of them cuts.
        [Metal::Galvanised, Metal::HighStrength] | [Metal::MildSteel, Metal::Galvanised, Metal::HighStrength] => {
            Metal::Galvanised
        }
        [Metal::MildSteel, special @ (Metal::Galvanised | Metal::Weathering | Metal::HighStrength)] => special,
        _ => return None,
    };
    if metal != Metal::Aluminium && words.iter().any(|word| matches!(word, Word::OfAluminium(_))) {
        return None;
    }
    let identity = [metal.name()].into_iter().chain(grades).chain(details).collect();
    Some(Meaning { metal: Some(metal), identity })
}
