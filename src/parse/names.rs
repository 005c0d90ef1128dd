//! The names of the variables and of the field's generators, and the ways in which systems spell them.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::control::sort_by_key;
use crate::parse::source::plain_character;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Name {
    X,
    Y,
    /// The third variable of a homogeneous polynomial.
    Z,
    FirstGenerator,
    SecondGenerator,
    /// The root that the coordinates of a point may bring with them.
    ThirdGenerator,
}

const NAMES: [Name; 6] = [Name::X, Name::Y, Name::Z, Name::FirstGenerator, Name::SecondGenerator, Name::ThirdGenerator];

impl Name {
    /// Which generator this is, if it is one.
    pub fn generator(self) -> Option<usize> {
        (self as usize).checked_sub(Name::FirstGenerator as usize)
    }
}

#[derive(Clone)]
pub(super) struct Names<'a> {
    /// A name that is not in use is empty, as y is for a univariate polynomial.
    given: [Cow<'a, str>; 6],
    /// Whether each name is a default that the text has not used yet, so that its case is still open.
    open: [bool; 6],
    /// Whether each name must end its word, so that it cannot be run together with the next, as in `xy`.
    ends_word: [bool; 6],
    /// The order in which names are tried. A name comes before those that it starts with.
    longest_first: [Name; 6],
    /// Whether the variables are the default ones.
    pub are_default: bool,
}

pub(crate) fn is_word(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

/// A name as the parser sees it, with ASCII in place of typographic characters.
pub(crate) fn plain_name(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.chars().filter_map(plain_character).collect() }
}

impl<'a> Names<'a> {
    /// With no `variables` they are x, y and z, unless a generator has taken z.
    pub fn new(variables: &[&'a str], generators: &[&'a str]) -> Self {
        let are_default = variables.is_empty();
        let has_z = !generators.iter().any(|name| plain_name(name).eq_ignore_ascii_case("z"));
        let variables = if are_default { &["x", "y", "z"][..2 + usize::from(has_z)] } else { variables };
        let given = NAMES.map(|name| match name.generator() {
            Some(index) => plain_name(generators.get(index).unwrap_or(&"")),
            None => plain_name(variables.get(name as usize).unwrap_or(&"")),
        });
        let open = NAMES.map(|name| are_default && (name as usize) < variables.len());
        let starts = |long: usize, short: usize| {
            let (long, start) = (&given[long], &*given[short]);
            let in_capitals = || open[short] && long.starts_with(capital(NAMES[short]));
            !start.is_empty() && long.len() > start.len() && (long.starts_with(start) || in_capitals())
        };
        // Of two variables, one of which starts with the other, neither may run on.
        let ends_word = [0, 1, 2, 3, 4, 5].map(|i| (0..6).any(|j| starts(j, i) || (i.max(j) < 3 && starts(i, j))));
        let mut longest_first = NAMES;
        sort_by_key(&mut longest_first, |&name| Reverse(given[name as usize].len()));
        Names { given, open, ends_word, longest_first, are_default }
    }

    pub fn of(&self, name: Name) -> &str {
        &self.given[name as usize]
    }

    /// Whether digits after `name` are its exponent. As in Singular, it and each variable must be one letter.
    pub fn takes_digits(&self, name: Name) -> bool {
        [Name::X, Name::Y, Name::Z, name].iter().all(|&name| self.of(name).chars().nth(1).is_none())
    }

    /// Whether `word` is exactly one of the names.
    pub fn holds(&self, word: &str) -> bool {
        self.given.iter().any(|name| name == word)
    }

    /// The name that `text` spells, in either letter case if that is still open.
    pub fn find_whole(&self, text: &str) -> Option<Name> {
        self.clone().find(text).filter(|found| found.1 == text.len()).map(|found| found.0)
    }

    /// The name that `text` starts with, and the length of its spelling.
    #[inline]
    pub fn find(&mut self, text: &str) -> Option<(Name, usize)> {
        for name in self.longest_first {
            let at = name as usize;
            let in_capitals = self.open[at] && text.starts_with(capital(name));
            let length = self.given[at].len();
            let starts = match *self.given[at].as_bytes() {
                [] => break,
                [letter] => in_capitals || text.as_bytes().first() == Some(&letter),
                _ => text.starts_with(&*self.given[at]),
            };
            if starts && !(self.ends_word[at] && text[length..].starts_with(is_word)) {
                if in_capitals {
                    self.given[at] = capital(name).into();
                }
                self.open[at] = false;
                return Some((name, length));
            }
        }
        NAMES.into_iter().find_map(|name| Some((name, indexed(self.of(name), text)?)))
    }

    /// How many names are in the first `length` bytes of `text`, and how many letters there belong to none.
    pub fn count_in(&self, text: &str, length: usize) -> (usize, usize) {
        let (mut at, mut names, mut others) = (0, 0, 0);
        while let Some(c) = text[at..].chars().next().filter(|_| at < length) {
            // Each name gets a fresh copy, so that either letter case counts.
            let found = self.clone().find(&text[at..]);
            names += usize::from(found.is_some());
            others += usize::from(found.is_none() && c.is_alphabetic());
            at += found.map_or(c.len_utf8(), |found| found.1);
        }
        (names, others)
    }

    /// What to say about a `word` that is no name. `others` are the two names that the text seems to be in.
    pub fn advice(&self, word: &str, others: Option<[&str; 2]>) -> String {
        let [x, y, _, first, second, _] = &self.given;
        let generators = match (first.is_empty(), second.is_empty()) {
            (true, _) => String::new(),
            (false, true) => format!(", and the field's generator is {first}"),
            (false, false) => format!(", and the field's generators are {first} and {second}"),
        };
        if x.is_empty() {
            format!("this must be a number{generators}")
        } else if y.is_empty() {
            format!("the only variable is {x}{generators}")
        } else if let Some(name) = self.given.iter().find(|name| name.eq_ignore_ascii_case(word)) {
            format!("write {name}, in the same letter case throughout")
        } else if let Some([u, v]) = others {
            format!(
                "the variables are {x} and {y}{generators}; name others with `variables`, as in --variables {u},{v}"
            )
        } else {
            format!(
                "the variables are {x} and {y}{generators}; put a number in its place, give its minimal polynomial \
                 as `field` (--field), or name other variables with `variables` (--variables)"
            )
        }
    }
}

/// The capital letter for a default variable.
fn capital(name: Name) -> &'static str {
    ["X", "Y", "Z"][name as usize]
}

/// The length of `x_1`, `x_{1}`, `x(1)`, `x[1]`, `x₁` or Magma's `x.1` at the start of `text`, for the name `x1` or `x_1`.
#[cold]
fn indexed(name: &str, text: &str) -> Option<usize> {
    let (stem, index) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let rest = text.strip_prefix(stem.strip_suffix('_').unwrap_or(stem)).filter(|_| !index.is_empty())?;
    let between = |(open, close)| rest.strip_prefix::<&str>(open)?.strip_prefix(index)?.strip_prefix::<&str>(close);
    let lowered = |rest, digit: u8| str::strip_prefix(rest, char::from_u32(0x2080 + u32::from(digit - b'0'))?);
    let rest = [("_{", "}"), ("_", ""), ("(", ")"), ("[", "]"), (".", "")]
        .into_iter()
        .find_map(between)
        .or_else(|| index.bytes().try_fold(rest, lowered))?;
    (!rest.starts_with(|c| matches!(c, '0'..='9' | '₀'..='₉'))).then_some(text.len() - rest.len())
}
