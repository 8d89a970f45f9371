//! TEXT, MTEXT and attributes: what they say, and how it is set.

use super::names::Names;
use super::records::Record;
use super::space::Vector;
use crate::files::Cause;
use crate::files::drawing::caption::{Setting, TextAnchor, Width};
use crate::geometry::Point;

/// For text that leaves its height to its style.
const USUAL_HEIGHT: f64 = 2.5;
const LINE_PITCH: f64 = 5.0 / 3.0;

pub(super) struct Text {
    pub(super) kind: String,
    pub(super) text: String,
    pub(super) at: Vector,
    /// The height of a capital, along the line and upwards.
    pub(super) axes: [Vector; 2],
    pub(super) setting: Setting,
}

impl Text {
    pub(super) fn read(record: &Record, names: &Names) -> Result<Self, Cause> {
        let height = Some(record.number(40, 0.0)?).filter(|height| *height > 0.0).unwrap_or(USUAL_HEIGHT);
        if record.kind == "MTEXT" { Self::paragraphs(record, names, height) } else { Self::line(record, names, height) }
    }

    fn line(record: &Record, names: &Names, height: f64) -> Result<Self, Cause> {
        const INVISIBLE: i32 = 1;
        const CONSTANT: i32 = 2;
        let (plane, flags, mirrors) = (record.plane()?, record.integer(70, 0)?, record.integer(71, 0)?);
        let is_shown = match record.kind.as_str() {
            "ATTRIB" => flags & INVISIBLE == 0,
            "ATTDEF" => flags & (INVISIBLE | CONSTANT) == CONSTANT,
            _ => true,
        };
        let (across, upright) =
            (record.integer(72, 0)?, record.integer(if record.kind == "TEXT" { 73 } else { 74 }, 0)?);
        let (first, second) = (record.vector(10)?, record.vector(if record.text(11).is_some() { 11 } else { 10 })?);
        let span = (second - first).flat();
        let is_fitted = matches!(across, 3 | 5) && span.length() > 0.0;
        let turn = if is_fitted { span.unit() } else { Point::from_angle(record.number(50, 0.0)?.to_radians()) };
        let stretch = Some(record.number(41, 1.0)?).filter(|stretch| *stretch > 0.0).unwrap_or(1.0);
        let sense = |flag| if mirrors & flag == 0 { height } else { -height };
        let lean = record.number(51, 0.0)?.to_radians().tan().clamp(-12.0, 12.0);
        let axes = [turn * (stretch * sense(2)), (turn.left() + turn * lean) * sense(4)];
        let room = span.length() / (height * stretch);
        let setting = Setting {
            share_before: match across {
                1 | 4 => 0.5,
                2 => 1.0,
                _ => 0.0,
            },
            anchor: match (across, upright) {
                (4, _) | (_, 2) => TextAnchor::Middle,
                (_, 1) => TextAnchor::Descenders,
                (_, 3) => TextAnchor::Top,
                _ => TextAnchor::FirstBaseLine,
            },
            line_pitch: LINE_PITCH,
            width: match across {
                3 if is_fitted => Width::Scaled(room),
                5 if is_fitted => Width::Stretched(room),
                _ => Width::Free,
            },
        };
        Ok(Self {
            kind: record.kind.clone(),
            text: if is_shown {
                with_symbols(&names.decode(record.text(1).unwrap_or_default()))
            } else {
                String::new()
            },
            at: plane.point(if is_fitted || (across, upright) == (0, 0) { first } else { second }),
            axes: axes.map(|axis| plane.direction(Vector::raised(axis, 0.0))),
            setting,
        })
    }

    fn paragraphs(record: &Record, names: &Names, height: f64) -> Result<Self, Cause> {
        let bytes: Vec<u8> = record.all(3).chain(record.all(1)).flat_map(|group| group.text()).copied().collect();
        let (text, height) = without_formats(&names.decode(&bytes), height);
        let (plane, turn) = (record.plane()?, Point::from_angle(record.number(50, 0.0)?.to_radians()));
        let along = record.vector(11)?.unit().unwrap_or(plane.direction(Vector::raised(turn, 0.0)));
        let (corner, width) = (record.integer(71, 1)?.clamp(1, 9) - 1, record.number(41, 0.0)?);
        let setting = Setting {
            share_before: f64::from(corner % 3) / 2.0,
            anchor: [TextAnchor::Top, TextAnchor::Middle, TextAnchor::LastBaseLine][corner as usize / 3],
            line_pitch: LINE_PITCH * record.number(44, 1.0)?.clamp(0.25, 4.0),
            width: if width > 0.0 { Width::Wrapped(width / height) } else { Width::Free },
        };
        let axes = [along * height, plane.axes[2].cross(along) * height];
        Ok(Self { kind: record.kind.clone(), text: with_symbols(&text), at: record.vector(10)?, axes, setting })
    }
}

/// What a text with the codes of an MTEXT shows.
pub(super) fn plain(formatted: &str) -> String {
    with_symbols(&without_formats(formatted, USUAL_HEIGHT).0)
}

/// `%%c` is a diameter, and `^J` a new line.
fn with_symbols(text: &str) -> String {
    let text = text.replace("^J", "\n").replace("^I", " ").replace("^ ", "^");
    let (mut plain, mut rest) = (String::new(), text.as_str());
    while let Some((before, after)) = rest.split_once("%%") {
        let numbered = after.get(..3).and_then(|digits| digits.parse::<u8>().ok()).map(char::from);
        let (sign, length) = match after.chars().next().map(|code| code.to_ascii_lowercase()) {
            _ if numbered.is_some() => (numbered, 3),
            Some('c') => (Some('Ø'), 1),
            Some('d') => (Some('°'), 1),
            Some('p') => (Some('±'), 1),
            Some('%') => (Some('%'), 1),
            Some('u' | 'o' | 'k') => (None, 1),
            _ => (Some('%'), 0),
        };
        plain.extend(before.chars().chain(sign));
        rest = &after[length..];
    }
    plain + rest
}

/// The words of an MTEXT, and the height that its first letter has.
fn without_formats(text: &str, mut height: f64) -> (String, f64) {
    let (mut plain, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        let code = match letter {
            '{' | '}' => continue,
            '\\' => letters.next().unwrap_or(' '),
            _ => {
                plain.push(letter);
                continue;
            }
        };
        let mut argument = || letters.by_ref().take_while(|&letter| letter != ';').collect::<String>();
        match code {
            'P' | 'X' | 'N' => plain.push('\n'),
            '~' => plain.push(' '),
            'L' | 'l' | 'O' | 'o' | 'K' | 'k' => {}
            'S' => {
                let stack = argument();
                let follows_digit = plain.ends_with(|last: char| last.is_ascii_digit());
                plain += &unstacked(&stack, follows_digit);
                if letters.clone().find(|&next| next != '}').is_some_and(|next| next.is_ascii_digit()) {
                    plain.push(' ');
                }
            }
            'H' if plain.is_empty() => {
                let argument = argument().to_lowercase();
                let (number, unit) =
                    argument.strip_suffix('x').map_or((argument.as_str(), 1.0), |share| (share, height));
                height = number
                    .parse()
                    .ok()
                    .map(|number: f64| number * unit)
                    .filter(|own| own.is_normal() && *own > 0.0)
                    .unwrap_or(height);
            }
            'A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'Q' | 'T' | 'W' | 'p' => drop(argument()),
            other => plain.push(other),
        }
    }
    (plain, height)
}

/// A fraction, a pair of tolerances or a raised or lowered text on one line, kept apart from a number before it.
fn unstacked(stack: &str, follows_digit: bool) -> String {
    let (upper, lower) = stack.split_once(['/', '#', '^']).unwrap_or((stack, ""));
    match (upper.trim(), lower.trim(), follows_digit) {
        (raised, "", true) => format!("^{raised}"),
        ("", lowered, true) => format!(" {lowered}"),
        (only, "", false) | ("", only, false) => only.to_owned(),
        (upper, lower, true) => format!(" {upper}/{lower}"),
        (upper, lower, false) => format!("{upper}/{lower}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_become_what_they_show() {
        assert_eq!(with_symbols("%%c20 %%p0.1 45%%D %%u5%%%%%u %%065"), "Ø20 ±0.1 45° 5% A");
        let formatted = r"{\fArial|b1;\H2x;A\~1}\P\C1;\S1^2;\{\\";
        assert_eq!(without_formats(formatted, 3.0), ("A 1\n1/2{\\".to_owned(), 6.0));
    }

    #[test]
    fn a_stack_does_not_run_into_the_numbers_beside_it() {
        for (stacked, plain) in [
            (r"1\S1/2;", "1 1/2"),
            (r"2{\H0.7x;\S3#8;} x \S1/4;", "2 3/8 x 1/4"),
            (r"{\S1/2;}20", "1/2 20"),
            (r"25\S+0.1^ -0.2;", "25 +0.1/-0.2"),
            (r"10\S3^ ; mm\S2^;", "10^3 mm2"),
        ] {
            assert_eq!(without_formats(stacked, 3.0).0, plain);
        }
    }
}
