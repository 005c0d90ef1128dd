//! Divisors: sums of places, with integer multiplicities.

use super::Place;
use crate::control::{Error, Result, TryVec, sort_by};

/// The places are in order, and no multiplicity is 0.
#[derive(Clone, PartialEq)]
pub(crate) struct Divisor<E>(Vec<(Place<E>, i64)>);

impl<E: Clone> Divisor<E> {
    pub fn of(place: Place<E>) -> Self {
        Divisor(vec![(place, 1)])
    }

    /// The sum of these multiples of places, which may repeat.
    pub fn sum(mut terms: Vec<(Place<E>, i64)>) -> Result<Self> {
        sort_by(&mut terms, |a, b| a.0.cmp(&b.0));
        let mut collected = Vec::new();
        for run in terms.chunk_by(|a, b| a.0 == b.0) {
            let multiplicity = checked(run.iter().map(|term| i128::from(term.1)).sum())?;
            collected.extend((multiplicity != 0).then(|| (run[0].0.clone(), multiplicity)));
        }
        Ok(Divisor(collected))
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        Divisor::sum([&self.0[..], &other.0].concat())
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.times(-1)?)
    }

    pub fn times(&self, factor: i64) -> Result<Self> {
        let scaled = |(place, n): (&Place<E>, i64)| Ok((place.clone(), checked(i128::from(n) * i128::from(factor))?));
        self.iter().filter(|_| factor != 0).map(scaled).try_vec().map(Divisor)
    }

    /// The degree over K.
    pub fn degree(&self) -> Result<i64> {
        checked(self.iter().map(|(place, n)| i128::from(n) * i128::from(place.degree())).sum())
    }

    /// The places of its support, in order, with their multiplicities.
    pub fn iter(&self) -> impl Iterator<Item = (&Place<E>, i64)> {
        self.0.iter().map(|(place, multiplicity)| (place, *multiplicity))
    }

    pub fn multiplicity(&self, place: &Place<E>) -> i64 {
        self.0.binary_search_by(|term| term.0.cmp(place)).map_or(0, |at| self.0[at].1)
    }

    pub fn is_effective(&self) -> bool {
        self.iter().all(|(_, multiplicity)| multiplicity > 0)
    }
}

/// The limit leaves room to add a genus or a conductor, and keeps the number exact in every reader of JSON.
fn checked(n: i128) -> Result<i64> {
    if n.unsigned_abs() > 1 << 52 {
        return Err(Error::limit(format!(
            "{n} is past the limit on the multiplicities and the degree of a divisor, 2^52"
        )));
    }
    Ok(n as i64)
}
