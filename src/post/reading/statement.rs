//! One line of a program, taken apart. A value that cannot be known is NaN.

use smallvec::SmallVec;

const DEEPEST_BRACKETS: usize = 32;

/// A letter in upper case, and its value.
pub(super) type CodeWord = (u8, f64);

/// Gives the value of a variable by its number, or by its name in angle brackets.
pub(super) type Variables<'a> = &'a dyn Fn(&str) -> f64;

#[derive(Debug, PartialEq)]
pub(super) enum Statement<'a> {
    Nothing,
    /// With the name that follows `G89 P`.
    Words {
        words: SmallVec<[CodeWord; 8]>,
        library: Option<&'a str>,
    },
    Assignments(Vec<(String, f64)>),
    /// `:101` or `O101`, where a sub-program begins.
    Label(String),
    /// LinuxCNC's `o101 call [2]` and its like.
    Routine {
        name: String,
        action: Action,
        values: Vec<f64>,
    },
    GoTo(u32),
    /// A line that is not made of words, such as a macro's call. An assignment is cut after its `=`.
    Text {
        key: String,
        value: &'a str,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Begin,
    End,
    Return,
    Call,
    Repeat,
    EndRepeat,
}

/// Puts the line into `code`, without its comments and blanks.
pub(in crate::post) fn without_comments(line: &str, code: &mut String) {
    code.clear();
    let mut is_in_comment = false;
    for letter in line.chars() {
        match letter {
            '(' | ')' => is_in_comment = letter == '(',
            _ if is_in_comment || letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{1a}' | '\0') => {}
            ';' => break,
            _ => code.push(letter),
        }
    }
}

/// The line's number if it has one, and the rest. A line that the operator may skip is run.
pub(super) fn split_number(code: &str) -> (Option<u32>, &str) {
    let code = code.trim_start_matches('/');
    let Some(digits) = code.strip_prefix(['N', 'n']) else { return (None, code) };
    let rest = digits.trim_start_matches(|letter: char| letter.is_ascii_digit());
    match digits[..digits.len() - rest.len()].parse() {
        Ok(number) => (Some(number), rest.trim_start_matches([':', '/'])),
        Err(_) => (None, code),
    }
}

impl<'a> Statement<'a> {
    /// `code` has no comments and no blanks.
    pub fn of(code: &'a str, variables: Variables) -> Self {
        let code = split_number(code).1;
        let mut cursor = Cursor { rest: code, variables, depth: 0 };
        let parsed = match code.as_bytes().first() {
            None | Some(b'%') => Some(Self::Nothing),
            Some(b':' | b'O' | b'o') => cursor.routine(),
            Some(b'#') => cursor.assignments(),
            _ if cursor.takes("GOTO") => cursor.rest.parse().ok().map(Self::GoTo),
            _ => cursor.words(),
        };
        parsed.unwrap_or_else(|| {
            let (key, value) = code.split_at(code.find('=').map_or(code.len(), |sign| sign + 1));
            Self::Text { key: key.to_ascii_uppercase(), value }
        })
    }
}

struct Cursor<'a, 'v> {
    rest: &'a str,
    variables: Variables<'v>,
    depth: usize,
}

impl<'a> Cursor<'a, '_> {
    fn takes(&mut self, wanted: &str) -> bool {
        let is_there = self.rest.get(..wanted.len()).is_some_and(|start| start.eq_ignore_ascii_case(wanted));
        if is_there {
            self.rest = &self.rest[wanted.len()..];
        }
        is_there
    }

    fn words(&mut self) -> Option<Statement<'a>> {
        let mut words = SmallVec::new();
        while let Some(letter) = self.rest.bytes().next().map(|letter| letter.to_ascii_uppercase()) {
            if !letter.is_ascii_uppercase() && letter != b'$' {
                return None;
            }
            self.rest = &self.rest[1..];
            if letter == b'P' && words.last() == Some(&(b'G', 89.0)) {
                return Some(Statement::Words { words, library: Some(self.rest) });
            }
            words.push((letter, self.value()?));
        }
        Some(Statement::Words { words, library: None })
    }

    fn assignments(&mut self) -> Option<Statement<'a>> {
        let mut all = Vec::new();
        while self.takes("#") {
            let name = self.name()?;
            if !self.takes("=") {
                return None;
            }
            all.push((name, self.sum()?));
        }
        self.rest.is_empty().then_some(Statement::Assignments(all))
    }

    fn routine(&mut self) -> Option<Statement<'a>> {
        const ACTIONS: [(&str, Action); 6] = [
            ("SUB", Action::Begin),
            ("ENDSUB", Action::End),
            ("RETURN", Action::Return),
            ("CALL", Action::Call),
            ("REPEAT", Action::Repeat),
            ("ENDREPEAT", Action::EndRepeat),
        ];
        self.rest = &self.rest[1..];
        let name = self.name()?;
        if self.rest.is_empty() {
            return Some(Statement::Label(name));
        }
        let (_, action) = ACTIONS.into_iter().find(|(word, _)| self.takes(word))?;
        let mut values = Vec::new();
        while !self.rest.is_empty() {
            values.push(self.value()?);
        }
        Some(Statement::Routine { name, action, values })
    }

    /// A number without leading zeros, or a name with its angle brackets.
    fn name(&mut self) -> Option<String> {
        if !self.rest.starts_with('<') {
            return self.number().map(|number| number.to_string());
        }
        let (name, rest) = self.rest.split_at(self.rest.find('>')? + 1);
        self.rest = rest;
        Some(name.to_ascii_uppercase())
    }

    fn number(&mut self) -> Option<f64> {
        let length = self.rest.bytes().take_while(|letter| letter.is_ascii_digit() || *letter == b'.').count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits.parse().ok()
    }

    fn value(&mut self) -> Option<f64> {
        let sign = if self.takes("-") { -1.0 } else { 1.0 };
        self.takes("+");
        if self.takes("#") {
            return Some(sign * (self.variables)(&self.name()?));
        }
        if !self.takes("[") {
            return Some(sign * self.number()?);
        }
        self.depth += 1;
        if self.depth > DEEPEST_BRACKETS {
            return None;
        }
        let sum = self.sum()?;
        self.depth -= 1;
        self.takes("]").then_some(sign * sum)
    }

    fn sum(&mut self) -> Option<f64> {
        let mut sum = self.product()?;
        // The sign is read with the next value.
        while self.rest.starts_with(['+', '-']) {
            self.takes("+");
            sum += self.product()?;
        }
        Some(sum)
    }

    fn product(&mut self) -> Option<f64> {
        let mut product = self.value()?;
        loop {
            if self.takes("*") {
                product *= self.value()?;
            } else if self.takes("/") {
                product /= self.value()?;
            } else {
                return Some(product);
            }
        }
    }
}

pub(super) fn value_of(words: &[CodeWord], letter: u8) -> Option<f64> {
    words.iter().find(|word| word.0 == letter).map(|word| word.1)
}
