//! The lexer's errors. Each gives a position, a cause and what to write instead.

use std::fmt::Display;

use super::lexer::Lexer;
use super::names::{Name, is_word};
use super::survey;
use super::token::Token;
use crate::control::{Error, Status, sort_by_key};
use crate::parse::source::excerpt;

impl Lexer<'_> {
    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Error {
        match self.token {
            Token::End => self.error(format_args!("the text ends where {wanted} should come")),
            _ => self.error(format_args!("found `{}` where {wanted} should come", excerpt(self.spelling()))),
        }
    }

    /// A `parse` error at the token.
    #[cold]
    pub fn error(&self, message: impl Display) -> Error {
        self.error_at(Status::Parse, self.start, message)
    }

    #[cold]
    pub fn error_at(&self, status: Status, offset: usize, message: impl Display) -> Error {
        self.source.error(status, offset, message)
    }

    /// Gives an error of the arithmetic, such as a limit or a zero denominator, the position of its cause.
    #[cold]
    pub fn locate(&self, error: Error, offset: usize) -> Error {
        match error.status() {
            status @ (Status::Limit | Status::Parse | Status::InvalidArgument) => self.error_at(status, offset, error),
            _ => error,
        }
    }

    #[cold]
    pub fn dots(&self) -> Error {
        let x = self.names.of(Name::X);
        self.error(format_args!("dots do not say what is left out: write every term, or O({x}^n)"))
    }

    /// The error for a mark that may close the text, where more follows it.
    #[cold]
    pub fn early_closing(&self) -> Error {
        self.error(match &self.text[self.start..] {
            rest if rest.starts_with("$.") => {
                "Magma's `$.1` does not say which variable it is: name them, as in P<x,y> := ..."
            }
            rest if rest.starts_with(":=") => {
                "only a name that is no variable may come before `:=`: for an equation, write `=`"
            }
            _ => "this ends the polynomial, but text follows: give one polynomial and nothing else",
        })
    }

    /// The error for the whole word that the token is part of.
    #[cold]
    pub fn unknown_name(&self) -> Error {
        let in_word = |c| is_word(c) || matches!(c, '₀'..='₉');
        let before = self.text[..self.start].trim_end_matches(in_word).len();
        let rest = self.text[before..].trim_start_matches(|c: char| c.is_ascii_digit());
        let (start, word) = (self.text.len() - rest.len(), rest.split(|c| !in_word(c)).next().unwrap_or_default());
        let (shown, after) = (excerpt(word), &rest[word.len()..]);
        let scientific = start > before
            && rest
                .strip_prefix(['e', 'E'])
                .is_some_and(|power| power.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit()));
        let message = if scientific {
            "this is a floating-point number: write an integer or a fraction, such as 3*10^5 or 3/10^5".into()
        } else if let Some(index) =
            after.strip_prefix('.').and_then(|rest| rest.chars().next().filter(char::is_ascii_digit))
        {
            format!(
                "`{shown}.{index}` is not known: write `field` in it if it is a generator, \
                 or give {shown}{index} in `variables`"
            )
        } else if word.len() > 2 && after.starts_with(['(', '[']) {
            format!(
                "`{shown}` is a function: write a polynomial, with + O(...) if it is a truncated series, \
                     or with the generator of a `field` for an algebraic number"
            )
        } else {
            format!("`{shown}` is not a variable: {}", self.names.advice(word, self.two_other_names()))
        };
        self.error_at(Status::Parse, start, message)
    }

    /// The error for a number with its point at `point`.
    #[cold]
    pub fn decimal(&self, point: usize) -> Error {
        let (whole, rest) = (&self.text[self.start..point], &self.text[point + 1..]);
        let places = &rest[..rest.bytes().take(41).take_while(u8::is_ascii_digit).count()];
        if places.is_empty() {
            return self.error_at(Status::Parse, point, "numbers are exact: remove the `.`");
        }
        if whole.len() + places.len() > 40 {
            return self.error("a decimal is not exact: write a fraction");
        }
        let digits = format!("{whole}{places}");
        let numerator = Some(digits.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
        let zeros = "0".repeat(places.len());
        self.error(format_args!(
            "the decimal {whole}.{places} is not exact: write a fraction, such as {numerator}/1{zeros}"
        ))
    }

    /// The names in the text, if they are two: x first, y last, and others in alphabetical order.
    fn two_other_names(&self) -> Option<[&str; 2]> {
        let mut found = Vec::new();
        for word in survey::words(&self.text[self.first..]).take(1000) {
            let is_generator = [Name::FirstGenerator, Name::SecondGenerator].iter().any(|&g| self.names.of(g) == word);
            if !is_generator && !found.contains(&word) {
                found.push(word);
            }
        }
        sort_by_key(&mut found, |&word| (word != self.names.of(Name::X), word == self.names.of(Name::Y), word));
        let is_plain =
            |word: &&str| word.len() <= 16 && (self.names.holds(word) || self.names.count_in(word, 1).0 == 0);
        found.try_into().ok().filter(|pair: &[&str; 2]| pair.iter().all(is_plain))
    }
}
