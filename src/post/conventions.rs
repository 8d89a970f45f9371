//! How the text of a program is spelled. Each convention comes with a line that shows it, if any line does.

use super::reading::without_comments;
use crate::job::{CommentStyle, Zeros};

/// More lines tell nothing new.
const MOST_LINES: usize = 50_000;

pub(super) type Shown<'a, T> = Option<(T, &'a str)>;

#[derive(Default)]
pub(super) struct Conventions<'a> {
    pub crlf: bool,
    pub decimals: Shown<'a, usize>,
    pub zeros: Shown<'a, Zeros>,
    pub two_digits: Shown<'a, bool>,
    pub blanks: Shown<'a, bool>,
    pub comments: Shown<'a, CommentStyle>,
    /// Whether the cutting moves have line numbers.
    pub numbers_moves: Shown<'a, bool>,
}

impl<'a> Conventions<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut conventions = Self { crlf: text.contains("\r\n"), ..Self::default() };
        let (mut code, mut lengths_differ, mut padded) = (String::new(), false, None);
        for line in text.lines().take(MOST_LINES).map(str::trim) {
            if line.starts_with(['(', ';']) {
                let style = if line.starts_with(';') { CommentStyle::Semicolon } else { CommentStyle::Parentheses };
                conventions.comments.get_or_insert((style, line));
            }
            without_comments(line, &mut code);
            code.make_ascii_uppercase();
            let Some(motion) = numbers_after(&code, &['G']).find(|number| matches!(number.parse(), Ok(1..=3))) else {
                continue;
            };
            if !code.contains('X') || !code.contains('Y') {
                continue;
            }
            conventions.two_digits.get_or_insert((motion.len() == 2, line));
            conventions.blanks.get_or_insert((line.to_ascii_uppercase().contains(" Y"), line));
            conventions.numbers_moves.get_or_insert((code.starts_with('N'), line));
            for number in numbers_after(&code, &['X', 'Y', 'I', 'J']) {
                let decimals = number.split_once('.').map(|(_, decimals)| decimals);
                let count = decimals.map_or(0, str::len);
                lengths_differ |= conventions.decimals.is_some_and(|(most, _)| most != count);
                if conventions.decimals.is_none_or(|(most, _)| count > most) {
                    conventions.decimals = Some((count, line));
                }
                match decimals {
                    None => conventions.zeros = Some((Zeros::Trimmed, line)),
                    Some("") => _ = conventions.zeros.get_or_insert((Zeros::Point, line)),
                    Some("0") => _ = conventions.zeros.get_or_insert((Zeros::AfterPoint, line)),
                    Some(decimals) if decimals.ends_with('0') => _ = padded.get_or_insert((Zeros::All, line)),
                    Some(_) => {}
                }
            }
        }
        if !lengths_differ && padded.is_some() {
            conventions.zeros = padded;
        }
        conventions
    }
}

/// As they are spelled, without their signs.
fn numbers_after<'a>(code: &'a str, letters: &'a [char]) -> impl Iterator<Item = &'a str> {
    let number = |rest: &'a str| {
        let rest = rest.trim_start_matches(['-', '+']);
        &rest[..rest.find(|letter: char| !letter.is_ascii_digit() && letter != '.').unwrap_or(rest.len())]
    };
    code.split(letters).skip(1).map(number).filter(|number| !number.is_empty())
}
