//! The points of the smooth model over finite fields, and the L-polynomial.
//!
//! The plane curve's points are counted one abscissa at a time. Each singular point then gives way to its places.

mod points;
mod roots;

use super::FunctionField;
use crate::control::{Error, Result, TryVec};
use crate::curve::Genus;
use crate::poly::Extensible;

/// Past the genus, a count follows from the L-polynomial. In a field of at most this size it is also made, as a check.
const CHECKED_FIELD: u128 = 1 << 8;
/// A count is refused in a field of more elements than this, so that all sums fit an `i128`.
const LARGEST_FIELD: u128 = 1 << 100;

impl<K: Extensible> FunctionField<'_, K> {
    /// The numbers of points over the extensions of degree 1 to `last`.
    pub fn point_counts(&self, last: u64) -> Result<Vec<i128>> {
        let (q, Genus { genus, components }) = (self.field_size()?, self.curve.genus()?);
        let size = |degree: u64| u32::try_from(degree).ok().and_then(|degree| q.checked_pow(degree));
        if size(last).is_none_or(|size| size > LARGEST_FIELD) {
            return Err(Error::limit(format!("a field of {q}^{last} elements is past the limit on counts, 2^100")));
        }
        if components > 1 || last <= genus {
            return self.enumerated(last);
        }
        let l_polynomial = self.l_polynomial()?;
        // By Newton's identities, the power sums s of the reciprocal roots have sₙ + a₁sₙ₋₁ + … + n·aₙ = 0.
        let (mut sums, mut counts) = (Vec::new(), Vec::new());
        for n in 1..=last as usize {
            let own = l_polynomial.get(n).map_or(0, |a| n as i128 * a);
            sums.push(-own - sums.iter().rev().zip(&l_polynomial[1..]).map(|(s, a): (&i128, _)| s * a).sum::<i128>());
            counts.push(q.pow(n as u32) as i128 + 1 - sums[n - 1]);
        }
        let checked = (0..=last).rfind(|&degree| size(degree) <= Some(CHECKED_FIELD)).unwrap_or(0);
        if self.enumerated(checked)? != counts[..checked as usize] {
            return Err(Error::internal("the L-polynomial does not predict the next count"));
        }
        Ok(counts)
    }

    /// Its coefficients, from the constant 1 up. The first g counts give half, and the functional equation the rest.
    pub fn l_polynomial(&self) -> Result<Vec<i128>> {
        let (q, Genus { genus, components }) = (self.field_size()?, self.curve.genus()?);
        if components > 1 {
            return Err(Error::invalid(format!(
                "the curve has {components} components over the algebraic closure, and an L-polynomial needs one: ask \
                 for `point_counts`, or over an `extension` for a factor"
            )));
        }
        let counts = self.enumerated(genus)?;
        let excess = Vec::from_iter(counts.iter().zip(1..).map(|(count, n)| count - q.pow(n) as i128 - 1));
        let mut coefficients = vec![1];
        for n in 1..=genus as i128 {
            let sum: i128 = excess.iter().zip(coefficients.iter().rev()).map(|(excess, a)| excess * a).sum();
            if sum % n != 0 {
                return Err(Error::internal("the counts belong to no L-polynomial"));
            }
            coefficients.push(sum / n);
        }
        for (at, power) in (0..genus as usize).rev().zip(1..) {
            coefficients.push(coefficients[at] * q.pow(power) as i128);
        }
        Ok(coefficients)
    }

    /// The size of the field; the greatest `u128` for one that is larger still.
    fn field_size(&self) -> Result<u128> {
        let refusal = || Error::invalid("points are counted over a finite field: give its characteristic as `p`");
        Ok(u128::try_from(self.k.order().ok_or_else(refusal)?).unwrap_or(u128::MAX))
    }

    /// The counts up to the degree `last`, each by enumeration.
    fn enumerated(&self, last: u64) -> Result<Vec<i128>> {
        let k = self.k;
        points::check_size(k, last)?;
        let singular = if last == 0 { Vec::new() } else { self.singular_places()? };
        let count = |degree: u64| {
            let on_plane = self.curve.remember(&format!("points {degree}"), &[], &|_| 0, &mut || {
                points::count(k, self.curve.terms, degree as usize)
            })?;
            let if_rational = |own: i64| if degree.is_multiple_of(own as u64) { i128::from(own) } else { 0 };
            let places: i128 = singular.iter().map(|place| if_rational(place.degree())).sum();
            let first_at_each_point = singular.iter().filter(|place| place.index() == 0);
            let point_degrees =
                first_at_each_point.map(|place| place.abscissa().degree() * place.point().ordinate.degree());
            Ok(i128::from(*on_plane) + places - point_degrees.map(|degree| if_rational(degree as i64)).sum::<i128>())
        };
        (1..=last).map(count).try_vec()
    }
}
