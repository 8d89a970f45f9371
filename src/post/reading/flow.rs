//! Goes through the lines of a program in the order in which they run: sub-programs, repeats, jumps and variables.

use super::control::Control;
use super::outcome::{ReadError, ReadProgram};
use super::statement::{Action, CodeWord, Statement, split_number, value_of, without_comments};
use super::vocabulary::call_key;
use crate::job::{Machine, Units};
use std::collections::HashMap;

const MOST_LINES: usize = 4_000_000;
const DEEPEST_CALLS: usize = 64;
/// A program may run through so many characters more than it has. A line counts as a few more than its own.
const MOST_REPEATED: usize = 30_000_000;
const COST_OF_A_LINE: usize = 16;
/// LinuxCNC passes a call's values in the variables from 1 to this.
const MOST_ARGUMENTS: usize = 30;

/// A call or a repeat that is under way.
struct Frame {
    first_line: usize,
    runs_left: u64,
    /// Where it goes on after a call. A repeat runs on.
    caller: Option<usize>,
    /// The variables that a call has hidden.
    hidden: Vec<(String, Option<f64>)>,
}

struct Flow<'a> {
    lines: Vec<&'a str>,
    /// The index of the line that runs next.
    next: usize,
    frames: Vec<Frame>,
    variables: HashMap<String, f64>,
    /// The indices of the lines where each sub-program begins, and where each of LinuxCNC's ends.
    beginnings: HashMap<String, usize>,
    ends: HashMap<String, usize>,
    /// The indices of the lines with each number, once a jump has asked for them.
    numbered: Option<HashMap<u32, Vec<usize>>>,
    control: Control,
}

pub(super) fn run(text: &str, machine: &Machine, units: Units) -> Result<ReadProgram, ReadError> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines = Vec::from_iter(text.split(line_end).take(MOST_LINES + 1));
    if lines.len() > MOST_LINES {
        return Err(ReadError::OverLimit { what: "lines in a program", limit: MOST_LINES });
    }
    let mut allowance = text.len() + lines.len() * COST_OF_A_LINE + MOST_REPEATED;
    let mut flow = Flow {
        lines,
        next: 0,
        frames: Vec::new(),
        variables: HashMap::new(),
        beginnings: HashMap::new(),
        ends: HashMap::new(),
        numbered: None,
        control: Control::new(machine, units),
    };
    flow.find_sub_programs();
    let mut code = String::new();
    while let Some(line) = flow.lines.get(flow.next) {
        flow.next += 1;
        flow.control.line = flow.next as u32;
        allowance = allowance.checked_sub(line.len() + COST_OF_A_LINE).ok_or(ReadError::Endless(flow.control.line))?;
        without_comments(line, &mut code);
        flow.step(&code)?;
    }
    Ok(flow.control.finish())
}

impl Flow<'_> {
    fn find_sub_programs(&mut self) {
        let mut code = String::new();
        for (index, line) in self.lines.iter().enumerate().filter(|(_, line)| line.contains([':', 'O', 'o'])) {
            without_comments(line, &mut code);
            match Statement::of(&code, &|_| f64::NAN) {
                Statement::Label(name) | Statement::Routine { name, action: Action::Begin, .. } => {
                    _ = self.beginnings.insert(name, index)
                }
                Statement::Routine { name, action: Action::End | Action::EndRepeat, .. } => {
                    _ = self.ends.insert(name, index)
                }
                _ => {}
            }
        }
    }

    fn step(&mut self, code: &str) -> Result<(), ReadError> {
        let variable =
            |name: &str| self.variables.get(name).copied().or(self.control.variable(name)).unwrap_or(f64::NAN);
        match Statement::of(code, &variable) {
            Statement::Nothing | Statement::Label(_) => Ok(()),
            Statement::Words { words, library } => self.words(&words, library),
            Statement::Assignments(all) => {
                self.variables.extend(all);
                Ok(())
            }
            Statement::Routine { name, action, values } => self.routine(&name, action, &values),
            Statement::GoTo(number) => self.jump(number),
            Statement::Text { key, value } => self.control.text(&key, value),
        }
    }

    fn words(&mut self, words: &[CodeWord], library: Option<&str>) -> Result<(), ReadError> {
        let has = |number: f64| words.contains(&(b'M', number));
        if has(98.0)
            && let Some(&first) = value_of(words, b'P').and_then(|name| self.beginnings.get(&name.to_string()))
        {
            self.control.note_code("M98");
            let own = Vec::from_iter(words.iter().copied().filter(|word| *word != (b'M', 98.0) && word.0 != b'L'));
            self.control.words(&own, None)?;
            return self.call(first, value_of(words, b'L').unwrap_or(1.0), &[]);
        }
        self.control.words(words, library)?;
        if has(2.0) || has(30.0) {
            self.next = self.lines.len();
        } else if has(99.0) {
            self.leave_call();
        }
        Ok(())
    }

    fn routine(&mut self, name: &str, action: Action, values: &[f64]) -> Result<(), ReadError> {
        let after_end = self.ends.get(name).map_or(self.lines.len(), |end| end + 1).max(self.next);
        match action {
            Action::Begin => self.next = after_end,
            Action::Call => match self.beginnings.get(name) {
                Some(&first) => self.call(first, 1.0, values)?,
                None => self.control.text(&call_key(name), "")?,
            },
            Action::End | Action::Return => self.leave_call(),
            Action::Repeat => match self.runs(values.first().copied().unwrap_or(f64::NAN))? {
                0 => self.next = after_end,
                runs => {
                    self.enter(Frame { first_line: self.next, runs_left: runs - 1, caller: None, hidden: Vec::new() })?
                }
            },
            Action::EndRepeat => self.end_frame(),
        }
        Ok(())
    }

    fn runs(&mut self, count: f64) -> Result<u64, ReadError> {
        if count.is_nan() {
            self.control.doubt("how often this runs is not known, so it is read once")?;
            return Ok(1);
        }
        Ok(count as u64)
    }

    fn call(&mut self, label: usize, count: f64, values: &[f64]) -> Result<(), ReadError> {
        let Some(runs_left) = self.runs(count)?.checked_sub(1) else { return Ok(()) };
        let mut hidden = Vec::new();
        for (value, number) in values.iter().zip(1..=MOST_ARGUMENTS) {
            hidden.push((number.to_string(), self.variables.insert(number.to_string(), *value)));
        }
        self.enter(Frame { first_line: label + 1, runs_left, caller: Some(self.next), hidden })
    }

    fn enter(&mut self, frame: Frame) -> Result<(), ReadError> {
        if self.frames.len() == DEEPEST_CALLS {
            return Err(ReadError::Endless(self.control.line));
        }
        self.next = frame.first_line;
        self.frames.push(frame);
        Ok(())
    }

    /// Outside any call, it ends the program.
    fn leave_call(&mut self) {
        match self.frames.iter().rposition(|frame| frame.caller.is_some()) {
            Some(call) => {
                self.frames.truncate(call + 1);
                self.end_frame();
            }
            None => self.next = self.lines.len(),
        }
    }

    fn end_frame(&mut self) {
        let Some(mut frame) = self.frames.pop() else { return };
        if frame.runs_left > 0 {
            frame.runs_left -= 1;
            self.next = frame.first_line;
            return self.frames.push(frame);
        }
        self.next = frame.caller.unwrap_or(self.next);
        for (name, value) in frame.hidden {
            self.variables.insert(name, value.unwrap_or(f64::NAN));
        }
    }

    /// Sub-programs use the same numbers, so the next line with that number is meant, or else the last before.
    fn jump(&mut self, number: u32) -> Result<(), ReadError> {
        let numbered = self.numbered.get_or_insert_with(|| {
            let mut numbered = HashMap::<u32, Vec<usize>>::new();
            for (index, line) in self.lines.iter().enumerate() {
                if let Some(number) = split_number(line.trim_start()).0 {
                    numbered.entry(number).or_default().push(index);
                }
            }
            numbered
        });
        let Some(lines) = numbered.get(&number) else {
            return self.control.doubt("a jump to a line that is not there is passed over");
        };
        self.next = lines[lines.partition_point(|&line| line < self.next).min(lines.len() - 1)];
        Ok(())
    }
}
