//! Genus 2 or more: a double cover of the line, or a plane quartic.

use super::canonical::{self, Quotient};
use super::map::{self, Map};
use super::relation::Weights;
use super::small::{self, Forms};
use super::{Caveat, Class, Kind, Model, Task, coefficient};
use crate::control::{Error, Result};
use crate::field::Field;
use crate::function::{Function, FunctionField};
use crate::plane::{self, Axis, degrees, total_degree};
use crate::poly::Extensible;
use crate::series::{Term, rows_in};

impl<K: Extensible> Task<'_, K> {
    pub(super) fn of_higher_genus(&self) -> Result<Class<K::Elem>> {
        let (k, f, genus) = (self.k, self.curve.terms, self.genus);
        let class = |is_hyperelliptic, model, caveat| Class {
            is_hyperelliptic: Some(is_hyperelliptic),
            ..Class::new(model, caveat)
        };
        let (width, degree) = degrees(f);
        let fits =
            |term: &Term<K::Elem>| term.y <= 2 && term.x <= (genus + 1) * (2 - term.y) && (term.y != 1 || k.is_wild(2));
        if f.iter().all(fits) {
            return Ok(class(true, Some(self.unchanged(Kind::Hyperelliptic, &coefficient(k, f, 0, 2))?), None));
        }
        if (genus, total_degree(f)) == (3, 4) {
            return Ok(class(false, Some(self.unchanged(Kind::Quartic, &k.one())?), None));
        }
        // A function of degree n ≤ g lies in the subfield of index 2, by Riemann's inequality, and so n is even.
        let is_excluded = width.max(degree) <= genus || [width, degree].iter().any(|&n| n <= genus && n % 2 == 1);
        if is_excluded && genus > 3 {
            return Ok(class(false, None, Some(Caveat::NoNormalForm)));
        }
        let field = self.function_field()?;
        let quotient = match [degree, width].iter().position(|&n| n == 2) {
            Some(coordinate) => Quotient::Line(map::identity(k)[coordinate].clone()),
            None => canonical::quotient(k, f, &field.differentials()?.0)?,
        };
        Ok(match quotient {
            Quotient::Line(u) => class(true, Some(self.double_cover(&field, u)?), None),
            Quotient::Conic(caveat) => class(true, None, Some(caveat)),
            Quotient::None if genus == 3 => class(false, Some(self.quartic(&field)?), None),
            Quotient::None => class(false, None, Some(Caveat::NoNormalForm)),
        })
    }

    /// The canonical model.
    fn quartic(&self, field: &FunctionField<K>) -> Result<Model<K::Elem>> {
        let differentials = field.differentials()?;
        self.plane_model(Kind::Quartic, map::projective([1, 2, 0].map(|at| differentials.0[at].clone())).into(), 4)
    }

    /// The model v² + h(u)·v = f(u), for a function `u` of degree 2.
    ///
    /// With H its divisor of poles, L((g + 1)·H) has the powers of u up to g + 1, and one more function, v.
    pub(super) fn double_cover(&self, field: &FunctionField<K>, u: Function<K::Elem>) -> Result<Model<K::Elem>> {
        let (k, half) = (self.k, self.genus + 1);
        let weights = Weights::aligned([2, 2 * half]);
        for v in field.riemann_roch(&field.poles(&u)?.times(half)?)?.basis(k)?.into_iter().rev() {
            let mut chain = vec![[u.clone(), v]];
            let equation = self.relations(&chain).equation(weights)?;
            if degrees(&equation).1 < 2 {
                continue;
            }
            if !k.is_wild(2) {
                chain.push(completing_the_square(k, &equation)?);
            }
            if !K::ALWAYS_FINITE && !k.is_finite() {
                chain.push(shortening_u(k, rows_in(&self.relations(&chain).equation(weights)?, 0..1), half)?);
                chain.push(shortening_v(k, rows_in(&self.relations(&chain).equation(weights)?, 0..1))?);
            }
            return self.model(Kind::Hyperelliptic, &chain, weights);
        }
        Err(Error::internal("a function of degree 2 generates the function field"))
    }
}

/// (u, v + h/2), for the monic `equation` v² + h·v − f.
fn completing_the_square<K: Field>(k: &K, equation: &[Term<K::Elem>]) -> Result<Map<K::Elem>> {
    let ([u, _], twice) = (map::identity(k), plane::derivative(k, equation, Axis::Y)?);
    Ok([u, Function::polynomial(k, plane::scaled(k, &twice, &k.inv(&k.small(2))?)?)])
}

/// The change of u that makes `f` short, as a form of degree 2·`half`. v is divided by the denominator to the power `half`.
fn shortening_u<K: Field>(k: &K, f: &[Term<K::Elem>], half: i64) -> Result<Map<K::Elem>> {
    let [u, _] = Forms::binary(k, &[f.to_vec()], 2 * half)?.shortened()?.new_coordinates(k)?;
    let denominator = plane::power(k, &u.denominator, half as u64)?;
    let [_, v] = map::identity(k);
    Ok([u, Function { denominator, ..v }])
}

/// The scaling of v that makes `f` whole, and takes the squares out of its content.
fn shortening_v<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Map<K::Elem>> {
    let root = k.unflatten(&[small::square_part(k.context(), &map::content(k, &[f])?)?])?;
    let [u, v] = map::identity(k);
    Ok([u, Function { denominator: map::polynomial(k, &[(0, 0, &root)])?, ..v }])
}
