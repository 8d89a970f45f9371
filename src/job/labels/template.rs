//! A label's text, with its placeholders.

use crate::job::Drawing;

const LONGEST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Letter(char),
    Name,
    Order,
    Number,
}

/// The words between the template's own spaces, where a label may break into lines.
#[derive(Debug)]
pub(in crate::job) struct Template(Vec<Vec<Token>>);

impl Template {
    /// An error completes "the label ...".
    pub(in crate::job) fn parse(text: &str) -> Result<Self, String> {
        if text.chars().count() > LONGEST {
            return Err(format!("is longer than {LONGEST} letters"));
        }
        let (mut words, mut word, mut rest) = (Vec::new(), Vec::new(), text);
        while let Some(letter) = rest.chars().next() {
            rest = &rest[letter.len_utf8()..];
            match letter {
                '{' | '}' if rest.starts_with(letter) => {
                    rest = &rest[1..];
                    word.push(Token::Letter(letter));
                }
                '{' if let Some((key, after)) = rest.split_once('}') => {
                    rest = after;
                    word.push(placeholder(key)?);
                }
                '{' | '}' => return Err(format!("has a lone {letter}; write {letter}{letter} to etch one")),
                _ if letter.is_whitespace() => words.push(std::mem::take(&mut word)),
                _ => word.push(Token::Letter(letter)),
            }
        }
        words.push(word);
        Ok(Self(words))
    }

    pub(super) fn has(&self, token: Token) -> bool {
        self.0.iter().any(|word| word.contains(&token))
    }

    /// The label's words that are not blank. What is filled in is never read again, so a name stays text whatever it
    /// holds.
    pub(super) fn words(&self, drawing: &Drawing, number: usize) -> Vec<String> {
        let text_of = |token: &Token| match token {
            Token::Letter(letter) => letter.to_string(),
            Token::Name => drawing.name.clone(),
            Token::Order => drawing.order.clone(),
            Token::Number => number.to_string(),
        };
        let fill = |word: &Vec<Token>| {
            let text: String = word.iter().map(text_of).collect();
            text.replace(|letter: char| letter.is_control() || letter.is_whitespace(), " ").trim().to_owned()
        };
        self.0.iter().map(fill).filter(|word| !word.is_empty()).collect()
    }
}

fn placeholder(key: &str) -> Result<Token, String> {
    match key {
        "name" => Ok(Token::Name),
        "order" => Ok(Token::Order),
        "n" | "number" => Ok(Token::Number),
        _ => Err(format!(
            "has the unknown placeholder {{{}}}; there are {{name}}, {{order}} and {{n}}",
            key.escape_debug()
        )),
    }
}
