//! The closed points of P¹ × P¹, in which the curve is closed, and words that tell them apart.

use num_bigint::Sign;

use crate::control::Result;
pub(super) use crate::curve::Ordinate;
use crate::local::Abscissa;
use crate::poly::{Extensible, Number};
use crate::series::Term;

/// A set of conjugate points.
#[derive(Clone)]
pub(super) struct Point<E> {
    pub abscissa: Abscissa<E>,
    pub ordinate: Ordinate<E>,
}

impl<E: Clone> Point<E> {
    pub fn has_infinite_y(&self) -> bool {
        self.ordinate.finite().is_none()
    }

    /// x and y, if they are in K.
    pub fn coordinates<K: Extensible<Elem = E>>(&self, k: &K) -> Option<[E; 2]> {
        match (self.abscissa.finite()?, self.ordinate.finite()?) {
            ([x, _], [y, _]) => Some([k.neg(x), y.first().map_or_else(|| k.zero(), |y| k.neg(y))]),
            _ => None,
        }
    }

    /// Its words. Rational points are in the order of their coordinates, and infinity comes last.
    pub fn words<K: Extensible<Elem = E>>(&self, k: &K) -> Result<Words> {
        let mut words = Words::of_abscissa(k, &self.abscissa)?;
        words.0.push(self.ordinate.finite().map_or(u64::MAX, |ordinate| ordinate.len() as u64));
        for c in self.ordinate.finite().unwrap_or(&[]).iter().rev().skip(1) {
            words.push_negated(k, c)?;
        }
        Ok(words)
    }
}

/// A description of some data that is the same in every run, to order it and to find it again.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Words(pub Vec<u64>);

impl Words {
    pub fn of_abscissa<K: Extensible>(k: &K, abscissa: &Abscissa<K::Elem>) -> Result<Self> {
        let mut words = Words::default();
        match abscissa.finite() {
            Some(modulus) => words.push_negated(k, modulus)?,
            None => words.0.push(u64::MAX),
        }
        Ok(words)
    }

    pub fn of_terms<K: Extensible>(k: &K, terms: &[Term<K::Elem>]) -> Result<Self> {
        let mut words = Words::default();
        for term in terms.iter().rev() {
            words.0.extend([term.y as u64, term.x as u64]);
            words.push_element(k, &term.c)?;
        }
        Ok(words)
    }

    pub fn of_texts<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut words = Vec::new();
        for text in texts {
            words.push(text.len() as u64);
            words.extend(
                text.as_bytes().chunks(8).map(|bytes| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))),
            );
        }
        Words(words)
    }

    /// These words, and one more.
    pub fn and(&self, word: u64) -> Self {
        Words([&self.0[..], &[word]].concat())
    }

    fn push_negated<K: Extensible>(&mut self, k: &K, polynomial: &[K::Elem]) -> Result<()> {
        self.0.push(polynomial.len() as u64);
        polynomial.iter().rev().try_for_each(|c| self.push_element(k, &k.neg(c)))
    }

    /// The elements of a finite field are in the order of the integers that stand for them in a code.
    fn push_element<K: Extensible>(&mut self, k: &K, c: &K::Elem) -> Result<()> {
        let characteristic = k.word_characteristic();
        k.split(c, 0, &mut |at, number| {
            self.push_coordinate(at, &number, characteristic);
            Ok(())
        })?;
        self.0.push(0);
        Ok(())
    }

    fn push_coordinate(&mut self, at: usize, number: &Number, characteristic: Option<u64>) {
        self.0.push(at as u64 + 1);
        match number {
            Number::Word(word) => self.0.extend([0, residue(*word, characteristic.unwrap_or(0))]),
            Number::Long(fraction) => {
                self.0.push(1 + u64::from(fraction.0.sign() == Sign::Minus));
                for part in [&fraction.0, &fraction.1] {
                    self.0.push(part.iter_u64_digits().len() as u64);
                    self.0.extend(part.iter_u64_digits().rev());
                }
            }
        }
    }
}

/// The least residue that is not negative, of a `word` of less absolute value than p. The modulus 0 stands for 2^64.
pub(super) fn residue(word: i64, p: u64) -> u64 {
    if word < 0 { p.wrapping_sub(word.unsigned_abs()) } else { word as u64 }
}
