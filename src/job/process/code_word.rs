//! Reads the G-code that a shop writes for itself.

/// A letter and its value, such as `G91` or `F[#148*0.5]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CodeWord {
    /// In upper case.
    pub letter: char,
    /// A plain number has no needless zeros.
    pub value: String,
}

impl CodeWord {
    /// The words of one line. Like a control, it skips comments and blanks and does not mind the case.
    pub fn all_in(line: &str) -> Vec<Self> {
        let mut words: Vec<Self> = Vec::new();
        let (mut in_comment, mut brackets) = (false, 0_usize);
        for each in line.chars() {
            match each {
                '(' | ')' => in_comment = each == '(',
                _ if in_comment || each.is_whitespace() => {}
                ';' => break,
                // LinuxCNC numbers its spindles by `$`.
                _ if (each.is_ascii_alphabetic() || each == '$') && brackets == 0 => {
                    let letter = each.to_ascii_uppercase();
                    // What follows is the name of a library, or of a subroutine and what to do with it.
                    let ends_line =
                        letter == 'O' || (letter == 'P' && words.last().is_some_and(|last| last.is(&["G89"])));
                    words.push(Self { letter, value: String::new() });
                    if ends_line {
                        break;
                    }
                }
                _ => {
                    match each {
                        '[' | '<' | '{' => brackets += 1,
                        ']' | '>' | '}' => brackets = brackets.saturating_sub(1),
                        _ => {}
                    }
                    if let Some(last) = words.last_mut() {
                        last.value.push(each);
                    }
                }
            }
        }
        for word in &mut words {
            if let Ok(number) = word.value.parse::<f64>() {
                word.value = number.to_string();
            }
        }
        words
    }

    /// Whether the text has a word outside its comments. A line number alone does nothing.
    pub fn any_in(text: &str) -> bool {
        text.lines().any(has_code)
    }

    pub fn text(&self) -> String {
        format!("{}{}", self.letter, self.value)
    }

    pub fn is(&self, codes: &[&str]) -> bool {
        codes.contains(&self.text().as_str())
    }

    /// Whether it runs code that cannot be seen from here.
    pub fn is_call(&self) -> bool {
        self.letter == 'O' || self.is(&["M98", "G65"])
    }
}

fn has_code(line: &str) -> bool {
    let mut is_in_comment = false;
    for letter in line.chars() {
        match letter {
            '(' => is_in_comment = true,
            ')' => is_in_comment = false,
            _ if is_in_comment => {}
            ';' => return false,
            'N' | 'n' => {}
            _ if letter.is_ascii_alphabetic() => return true,
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::CodeWord;

    #[test]
    fn words_are_read_as_a_control_reads_them() {
        for (line, expected) in [
            ("g 091.0f1 00 (S5) m03 ; G20", "G91 F100 M3"),
            ("F[#<slow_feed> * SIN[30]] S{power}", "F[#<slow_feed>*SIN[30]] S{power}"),
            ("G89 PMS10GA.lib", "G89 P"),
            ("o<fire> call [5]", "O"),
            ("#<size> = 3", ""),
            ("M3 $0 S1", "M3 $0 S1"),
        ] {
            assert_eq!(CodeWord::all_in(line).iter().map(CodeWord::text).collect::<Vec<_>>().join(" "), expected);
        }
    }
}
