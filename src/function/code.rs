//! Algebraic geometry codes: the values of a Riemann–Roch space at rational places.

use super::point::residue;
use super::riemann_roch::Generator;
use super::{Divisor, Function, FunctionField, Place};
use crate::control::{Error, Result, TryVec, parallel};
use crate::field::{Field, SmallField};
use crate::plane::value_at;
use crate::poly::matrix::{Echelon, Vector};
use crate::poly::{Extensible, Number};
use crate::series::Term;

/// An entry is held as a word, and as its text.
const ENTRY_BYTES: u128 = 24;

/// What the entries at one place come from.
struct Column<E> {
    /// See [`FunctionField::values_at`].
    values: Vec<E>,
    x: X<E>,
}

/// x at a rational place.
enum X<E> {
    Value(E),
    Pole,
}

impl<K: Extensible> FunctionField<'_, K> {
    /// Independent rows that span the values of L(`divisor`) at the `places`, one row after another. The places are
    /// different, rational and outside the divisor. Σ cᵢaⁱ is written as the integer Σ cᵢpⁱ, with 0 ≤ cᵢ < p.
    pub fn code(&self, divisor: &Divisor<K::Elem>, places: &[Place<K::Elem>]) -> Result<Vec<Vec<u64>>> {
        let (k, length) = (self.k, places.len());
        let digits = self.powers_of_characteristic()?;
        let expected = (divisor.degree()? + self.euler_characteristic()?).clamp(0, length as i64) as usize;
        let _charge = k.budget().hold(expected as u128 * length as u128 * ENTRY_BYTES)?;
        let generators = self.riemann_roch(divisor)?.generators;
        let column = |at: usize| {
            k.budget().stage("code", at as u64, length as u64);
            let (values, abscissa) = (self.values_at(&generators, &places[at])?, places[at].abscissa().finite());
            Ok(Column { values, x: abscissa.map_or(X::Pole, |linear| X::Value(k.neg(&linear[0]))) })
        };
        let columns = parallel::map(k.budget(), length, &column)?;
        // At the finite places, further powers of x are combinations of the first `length`.
        let counts: Vec<_> = generators.iter().map(|generator| generator.count.min(length as i64 + 1)).collect();
        // No function of L(D) has more zeros than the degree of D. Past the length, some rows may depend on the others.
        let may_depend = divisor.degree()? >= length as i64;
        if K::TABULATED
            && let Some(small) = SmallField::serving(k, expected * length)?
        {
            let import = |Column { values, x }: &Column<K::Elem>| {
                let x = if let X::Value(x) = x { X::Value(small.import(k, x)) } else { X::Pole };
                Ok(Column { values: small.import_all(k, values)?, x })
            };
            let columns = columns.iter().map(import).try_vec()?;
            return matrix(&small, &columns, &counts, may_depend, |&c| Ok(small.code(c).into()));
        }
        matrix(k, &columns, &counts, may_depend, |c| encoded(k, c, &digits))
    }

    /// 1, p, p², …, up to the order of the field, if its elements can be written as words.
    pub fn powers_of_characteristic(&self) -> Result<Vec<u64>> {
        let order = self.k.order().ok_or_else(|| Error::invalid("a code needs a finite field: give a prime `p`"))?;
        match self.k.word_characteristic().filter(|_| order.bits() <= 64) {
            Some(p) => Ok((0..=self.k.prime_degree()).map(|at| p.pow(at as u32)).collect()),
            None => Err(Error::limit(format!("a field of {order} elements is past the limit for codes, 2^64 − 1"))),
        }
    }

    /// The value at `place` of each generator; at a pole of x, that of its last multiple.
    fn values_at(&self, generators: &[Generator<K::Elem>], place: &Place<K::Elem>) -> Result<Vec<K::Elem>> {
        let (k, point, mut values) = (self.k, place.point().coordinates(self.k), Vec::new());
        for generator in generators {
            k.budget().checkpoint()?;
            let Function { numerator, denominator } = &generator.function;
            let below = point.as_ref().map_or_else(|| Ok(k.zero()), |point| value_at(k, denominator, point))?;
            values.push(match &point {
                Some(point) if k.is_one(&below) => value_at(k, numerator, point)?,
                Some(point) if !k.is_zero(&below) => k.div(&value_at(k, numerator, point)?, &below)?,
                _ if place.abscissa().finite().is_some() => self.residue(&generator.function, place)?,
                _ => self.residue(&generator.multiple(generator.count - 1), place)?,
            });
        }
        Ok(values)
    }

    /// The value of `function` at a rational `place` where it is regular: the quotient of the coefficients that its
    /// numerator and its denominator have at the first term of the denominator.
    fn residue(&self, function: &Function<K::Elem>, place: &Place<K::Elem>) -> Result<K::Elem> {
        let (k, forms, e) = (self.k, function.forms(), place.ramification());
        let order = self.order(forms[1], place)?;
        let (digits, mut first_terms) = (order / e + 1, Vec::new());
        let completion = self.completion(place, digits)?;
        for form in forms {
            let coordinates =
                completion.coordinates(&completion.element(&form.near(k, place.point(), digits)?)?)?;
            let order_of =
                |term: &&Term<_>| ((completion.values()[term.y as usize] + i128::from(term.x)) * e.into()).floor();
            let first =
                coordinates.numerators().iter().min_by_key(order_of).filter(|term| order_of(term) <= order.into());
            if first.is_some_and(|term| order_of(&term) < order.into()) {
                return Err(Error::internal("a function of a code has a pole at one of its places"));
            }
            first_terms
                .push(first.map_or_else(|| Ok(k.zero()), |term| coordinates.in_field(k, term).map(|term| term.c))?);
        }
        k.div(&first_terms[0], &first_terms[1])
    }
}

/// The rows for the first `counts` multiples of each generator. If they `may_depend` on each other, those that depend on
/// earlier ones are left out.
fn matrix<K: Field>(
    k: &K,
    columns: &[Column<K::Elem>],
    counts: &[i64],
    may_depend: bool,
    encode: impl Fn(&K::Elem) -> Result<u64>,
) -> Result<Vec<Vec<u64>>> {
    let (mut earlier, mut matrix) = (Echelon::new(k), Vec::new());
    for (at, &count) in counts.iter().enumerate() {
        let mut row: Vec<_> = columns.iter().map(|column| column.values[at].clone()).collect();
        for power in 0..count {
            k.budget().checkpoint()?;
            for (entry, Column { values, x }) in row.iter_mut().zip(columns) {
                match x {
                    X::Value(x) if power > 0 => *entry = k.mul(entry, x)?,
                    X::Value(_) => {}
                    // The last multiple is regular there, so the others vanish.
                    X::Pole => *entry = if power + 1 == count { values[at].clone() } else { k.zero() },
                }
            }
            if !may_depend || earlier.insert(Vector::from_dense(k, row.clone()))?.is_some() {
                matrix.push(row.iter().map(&encode).try_vec()?);
            }
            if matrix.len() == columns.len() {
                return Ok(matrix);
            }
        }
    }
    Ok(matrix)
}

/// The integer for `c`, where `powers` are those of the characteristic.
fn encoded<K: Extensible>(k: &K, c: &K::Elem, powers: &[u64]) -> Result<u64> {
    let mut code = 0;
    k.split(c, 0, &mut |at, number| {
        let Number::Word(word) = number else { return Err(Error::internal("a small field has a long element")) };
        code += residue(word, powers[1]) * powers[at];
        Ok(())
    })?;
    Ok(code)
}
