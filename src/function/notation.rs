//! Functions, places and divisors from text. `parse::divisor` has the grammar.

use super::point::Words;
use super::{Divisor, Function, FunctionField, Place};
use crate::control::{Error, Result, Status, TryVec};
use crate::parse::divisor::{self, Atom, PlaceText, Summand, excerpt};
use crate::parse::{self, Generators};
use crate::poly::Extensible;
use crate::series::Term;

/// A message lists at most this many of the places that a text might mean.
const MOST_LISTED: usize = 40;

/// A function field, with the names that its texts use.
pub(crate) struct Notation<'a, K: Extensible> {
    pub field: &'a FunctionField<'a, K>,
    pub variables: [&'a str; 2],
    pub generators: Generators<'a, K::Elem>,
}

impl<K: Extensible> Notation<'_, K> {
    /// Any rational expression in the two variables.
    pub fn function(&self, text: &str) -> Result<Function<K::Elem>> {
        let k = self.field.k;
        let parsed = parse::parse(k, text, &self.variables, self.generators).map_err(|error| within(text, error))?;
        if !parsed.precision.is_exact() || parsed.is_equation || parsed.homogeneous.is_some() || parsed.field.is_some()
        {
            let [x, y] = self.variables;
            let message = format!("write a function as an expression in {x} and {y}, with no O-term and no `=`");
            return Err(within(text, Error::new(Status::Parse, message)));
        }
        Ok(match parsed.denominator.is_empty() {
            true => Function::polynomial(k, parsed.terms),
            false => Function { numerator: parsed.terms, denominator: parsed.denominator },
        })
    }

    /// A function that is not zero on the curve, and that has a value there.
    pub fn nonzero_function(&self, text: &str) -> Result<Function<K::Elem>> {
        let function = self.function(text)?;
        self.field.check_nonzero(&function).map_err(|error| within(text, error))?;
        Ok(function)
    }

    /// The one place that `text` names.
    pub fn place(&self, text: &str) -> Result<Place<K::Elem>> {
        self.named(&divisor::place(self.field.k.budget(), text)?)
    }

    /// The same, if it has the degree 1. A refusal says that `purpose` only at such a place.
    pub fn rational_place(&self, text: &str, purpose: &str) -> Result<Place<K::Elem>> {
        let place = self.place(text)?;
        match place.degree() {
            1 => Ok(place),
            degree => Err(Error::invalid(format!(
                "the place `{}` has the degree {degree}, and {purpose} only at places of degree 1",
                excerpt(text)
            ))),
        }
    }

    pub fn divisor(&self, text: &str) -> Result<Divisor<K::Elem>> {
        let (field, mut terms) = (self.field, Vec::new());
        for Summand { multiplicity, atom } in divisor::divisor(field.k.budget(), text)? {
            let part = match atom {
                Atom::Place(place) => Divisor::of(self.named(&place)?),
                Atom::Zeros(function) => field.zeros(&self.nonzero_function(function)?)?,
                Atom::Poles(function) => field.poles(&self.nonzero_function(function)?)?,
                Atom::Div(function) => self.divisor_of(function)?,
            };
            terms.extend(part.times(multiplicity)?.iter().map(|(place, count)| (place.clone(), count)));
        }
        Divisor::sum(terms)
    }

    /// The divisor of a function, or of `dx` or `dy`.
    pub fn divisor_of(&self, text: &str) -> Result<Divisor<K::Elem>> {
        match self.differential(text.trim())? {
            Some(0) => self.field.divisor_of_dx(),
            Some(_) => self.field.divisor_of_dy(),
            None => self.field.divisor(&self.nonzero_function(text)?),
        }
    }

    /// The name of `place`.
    pub fn name(&self, place: &Place<K::Elem>) -> Result<String> {
        self.field.name(place, self.variables)
    }

    /// Which variable `text` is the differential of, if it is one.
    fn differential(&self, text: &str) -> Result<Option<usize>> {
        let found = self.variables.iter().position(|&name| text.strip_prefix('d').map(str::trim) == Some(name));
        if found.is_some()
            && self.variables.iter().chain(self.generators.iter().map(|(name, _)| name)).any(|&name| name == text)
        {
            return Err(Error::invalid(format!("`{text}` is a name here, and also a differential: use other names")));
        }
        Ok(found)
    }

    /// People ask about the same places again and again, so the curve keeps what each text means.
    fn named(&self, place: &PlaceText) -> Result<Place<K::Elem>> {
        let names = self.variables.iter().chain(self.generators.iter().map(|(name, _)| name));
        let key = Words::of_texts(names.copied().chain([place.text]));
        let bytes = |found: &Place<K::Elem>| found.bytes(self.field.k);
        Ok(Place::clone(&*self.field.remember(key, &bytes, &mut || self.find(place))?))
    }

    fn find(&self, place: &PlaceText) -> Result<Place<K::Elem>> {
        let (k, text) = (self.field.k, excerpt(place.text));
        let functions = place.parts.iter().map(|part| self.function(part)).try_vec()?;
        let constant = |function: &Function<K::Elem>| match (&function.numerator[..], &function.denominator[..]) {
            ([], _) => Some(Ok(k.zero())),
            ([Term { x: 0, y: 0, c }], [Term { x: 0, y: 0, c: below }]) => Some(k.div(c, below)),
            _ => None,
        };
        let constants = functions.iter().filter_map(constant).try_vec()?;
        let (mut places, failure) = match (&constants[..], functions.len(), place.is_projective) {
            ([x, y], 2, false) => (self.field.places_at(&[x.clone(), y.clone(), k.one()])?, "is not on the curve"),
            ([x, y, z], 3, true) => (self.field.places_at(&[x.clone(), y.clone(), z.clone()])?, "is not on the curve"),
            ([], _, false) => {
                for (function, part) in functions.iter().zip(&place.parts) {
                    self.field.check_nonzero(function).map_err(|error| within(part, error))?;
                }
                (self.field.common_zeros(&functions)?, "names no place: its functions have no common zero on the curve")
            }
            _ => {
                return Err(Error::invalid(format!(
                    "`{text}` is no place: write a point, as in (2, 3) or (0 : 1 : 0), or functions that are not \
                     constant, as in ({} - 2, {} - 3)",
                    self.variables[0], self.variables[1]
                )));
            }
        };
        match places.len() {
            0 => Err(Error::invalid(format!("`{text}` {failure}"))),
            1 => Ok(places.swap_remove(0)),
            count => {
                let names = places.iter().take(MOST_LISTED).map(|place| self.name(place)).try_vec()?;
                let more = if count > MOST_LISTED { ", and more, which `places` lists" } else { "" };
                Err(Error::invalid(format!(
                    "`{text}` fits {count} places, so write one of these: {}{more}",
                    names.join(", ")
                )))
            }
        }
    }
}

/// The same error, said of a part of a text.
fn within(text: &str, error: Error) -> Error {
    match error.status() {
        status @ (Status::Parse | Status::InvalidArgument) => {
            Error::new(status, format!("in `{}`: {error}", excerpt(text)))
        }
        _ => error,
    }
}
