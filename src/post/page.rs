//! The text of a program: its lines, their numbers, and comments.

use crate::job::FileFormat;
use crate::job::{CommentStyle, Dialect, JobError, LineNumbers};
use deunicode::deunicode;

const LONGEST_COMMENT: usize = 64;
/// The most that a comment's signs add to its text.
const COMMENT_SIGNS: usize = 4;

pub(super) struct Page<'a> {
    dialect: &'a Dialect,
    text: String,
    last_number: u32,
    lines: u32,
}

impl<'a> Page<'a> {
    pub fn new(dialect: &'a Dialect) -> Self {
        Self { dialect, text: String::new(), last_number: 0, lines: 0 }
    }

    /// The number of the line that is written next, from 1.
    pub fn next_line(&self) -> u32 {
        self.lines + 1
    }

    pub fn line(&mut self, line: &str) {
        // Comments, labels, program numbers and the signs for tape take no number, and a skip sign stays in front.
        let (skip, code) = line.split_at(usize::from(line.starts_with('/')));
        let takes_number = !code.starts_with(['(', ';', '%', ':', '$', 'N', 'n', 'O', 'o']);
        match self.dialect.line_numbers {
            LineNumbers::Every { step, highest } if takes_number => {
                self.last_number = Some(self.last_number + step).filter(|next| *next <= highest).unwrap_or(step);
                self.push(&format!("{skip}N{} {code}", self.last_number));
            }
            _ => self.push(line),
        }
    }

    /// The rapid that ends at a pierce.
    pub fn last_rapid(&mut self, cut: usize, line: &str) {
        if self.dialect.line_numbers == LineNumbers::Cuts {
            self.push(&format!("N{cut} {line}"))
        } else {
            self.line(line)
        }
    }

    pub fn comment(&mut self, word: &'static str, text: &str) {
        let text = comment_text(self.dialect, word, text);
        if self.dialect.file.format != FileFormat::GCode {
            // Two hyphens would end a comment in XML.
            return self.push(&format!("<!-- {} -->", text.replace("--", "-_")));
        }
        match self.dialect.comments {
            CommentStyle::Parentheses => self.push(&format!("({text})")),
            CommentStyle::SpacedParentheses => self.push(&format!("( {text} )")),
            CommentStyle::Semicolon => self.push(&format!("; {text}")),
            CommentStyle::Off => {}
        }
    }

    pub fn finish(self) -> Result<String, JobError> {
        let longest = self.dialect.file.longest_line;
        let Some(line) = self.text.lines().find(|line| line.len() > longest) else { return Ok(self.text) };
        let why = format!("allows {longest} characters in a line, and \"{line}\" has more");
        Err(JobError { what: format!("the post \"{}\"", self.dialect.name), why })
    }

    fn push(&mut self, line: &str) {
        self.lines += 1;
        self.text.extend([line, if self.dialect.file.crlf { "\r\n" } else { "\n" }]);
    }
}

pub(super) fn is_harmless(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '.' | '-' | '_')
}

/// The fixed first `word` and the few letters allowed keep a user's `text` from acting as a command.
pub(super) fn comment_text(dialect: &Dialect, word: &'static str, text: &str) -> String {
    let text = deunicode(text);
    let words = text.split(|letter: char| !is_harmless(letter)).filter(|word| !word.is_empty());
    let mut text = [word].into_iter().chain(words).collect::<Vec<_>>().join(" ").to_ascii_uppercase();
    text.truncate(LONGEST_COMMENT.min(dialect.file.longest_line.saturating_sub(COMMENT_SIGNS)));
    text.trim_end().to_owned()
}

/// Where the parts stand in a program, by its lines from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct PartLines {
    /// The first line of each part, and that of each of its group cuts.
    pub parts: Vec<(u32, Vec<u32>)>,
    /// The first line after the last part.
    pub end: u32,
}
