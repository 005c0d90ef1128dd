//! Polynomials near a point: in the local coordinates, and over the residue field of its abscissa.
//!
//! The *chart* of a point has y for its second coordinate, or 1/y if that is infinite. Its first is x − c over the
//! abscissa c, and 1/x over infinity. Over an abscissa p of greater degree it is x itself, and a digit is one in base p.
//! Only to factor F is that abscissa moved to a root t, where K[x]/(pⁿ) is K(t)[u]/(uⁿ) with u = x − t.

use super::Polynomial;
use super::point::{Ordinate, Point};
use crate::control::{Result, TryVec};
use crate::curve::basis;
use crate::field::{Field, Ring};
use crate::local::{Abscissa, shift, shift_to_root};
use crate::plane::{self, Terms, degrees};
use crate::poly::{self, Extensible, Tower};
use crate::series::{Series, Term, reverse_rows, rows};

/// A polynomial as a form on P¹ × P¹. Its degrees as a form may be greater than its own.
#[derive(Clone)]
pub(super) struct Form<'a, E> {
    pub terms: &'a [Term<E>],
    pub width: i64,
    pub degree: i64,
}

impl<E: Clone> Copy for Form<'_, E> {}

impl<'a, E: Clone> Form<'a, E> {
    /// With its own degrees.
    pub fn of(terms: &'a [Term<E>]) -> Self {
        let (width, degree) = degrees(terms);
        Form { terms, width, degree }
    }

    /// The form in the chart of `point`. Terms past so many `digits` may be left out.
    pub fn near<K: Field<Elem = E>>(&self, k: &K, point: &Point<E>, digits: i64) -> Result<Polynomial<E>> {
        let mut terms = self.over(k, &point.abscissa, digits)?;
        if point.has_infinite_y() {
            reverse_rows(&mut terms, self.degree);
        }
        Ok(terms)
    }

    /// The same with y as it is.
    pub fn over<K: Field<Elem = E>>(&self, k: &K, abscissa: &Abscissa<E>, digits: i64) -> Result<Polynomial<E>> {
        match abscissa.finite() {
            Some([c, _]) => shift(k, self.terms, &k.neg(c), digits),
            Some(_) => Ok(self.terms.to_vec()),
            None => {
                let mut terms = k.budget().vector(self.terms.len())?;
                for row in rows(self.terms) {
                    k.budget().tick(if row.len() > 1 << 8 { usize::MAX } else { terms.len() })?;
                    let near = row.iter().rev().take_while(|term| self.width - term.x < digits);
                    terms.extend(near.map(|term| Term { x: self.width - term.x, ..term.clone() }));
                }
                Ok(terms)
            }
        }
    }
}

/// A polynomial in the first coordinate of a chart, written in x. Over infinity its exponents are negative.
pub(super) fn in_x<K: Field>(k: &K, abscissa: &Abscissa<K::Elem>, terms: &[Term<K::Elem>]) -> Result<Terms<K>> {
    match abscissa.finite() {
        Some([c, _]) => shift(k, terms, c, degrees(terms).0 + 1),
        Some(_) => Ok(terms.to_vec()),
        None => plane::moved(k, terms, &|x, y| (-x, y)),
    }
}

/// An element of the residue field of a fibre.
pub(super) type Residue<K, F> = <<F as Fibre<K>>::Field as Ring>::Elem;

/// An abscissa with its residue field.
pub(super) trait Fibre<K: Extensible> {
    type Field: Extensible;

    fn field(&self) -> &Self::Field;
    /// A form modulo u^`digits`.
    fn moved(&self, form: Form<K::Elem>, digits: i64) -> Result<Terms<Self::Field>>;
    /// The inverse of that, into the chart.
    fn written(&self, series: &Series<Self::Field>, digits: i64) -> Result<Terms<K>>;
    /// The value of a polynomial at t.
    fn element(&self, polynomial: &[K::Elem]) -> Result<Residue<K, Self>>;
    /// The inverse of that.
    fn polynomial(&self, c: &Residue<K, Self>) -> Vec<K::Elem>;

    /// A form on the fibre, as a polynomial in y.
    fn restricted(&self, form: Form<K::Elem>) -> Result<Vec<Residue<K, Self>>> {
        plane::dense(self.field(), &self.moved(form, 1)?, 1, 0)
    }

    /// The minimal polynomial of the second coordinate of a chart.
    fn equation(&self, ordinate: &Ordinate<K::Elem>) -> Result<Vec<Residue<K, Self>>> {
        match ordinate.finite() {
            Some(modulus) => modulus.iter().map(|c| self.element(c)).try_vec(),
            None => Ok(vec![self.field().zero(), self.field().one()]),
        }
    }
}

/// An abscissa of degree 1.
pub(super) struct Rational<'a, K: Field> {
    pub k: &'a K,
    pub abscissa: &'a Abscissa<K::Elem>,
}

impl<K: Extensible> Fibre<K> for Rational<'_, K> {
    type Field = K;

    fn field(&self) -> &K {
        self.k
    }

    fn moved(&self, form: Form<K::Elem>, digits: i64) -> Result<Terms<K>> {
        form.over(self.k, self.abscissa, digits)
    }

    fn written(&self, series: &Series<K>, digits: i64) -> Result<Terms<K>> {
        series.truncated(self.k, &super::modulo(digits))?.to_terms(self.k)
    }

    fn element(&self, polynomial: &[K::Elem]) -> Result<K::Elem> {
        Ok(polynomial.first().map_or_else(|| self.k.zero(), Clone::clone))
    }

    fn polynomial(&self, c: &K::Elem) -> Vec<K::Elem> {
        let mut polynomial = vec![c.clone()];
        poly::trim(self.k, &mut polynomial);
        polynomial
    }
}

/// An abscissa of greater degree.
pub(super) struct Algebraic<'a, K: Extensible> {
    k: &'a K,
    modulus: &'a [K::Elem],
    field: Tower<K::Prime>,
}

impl<'a, K: Extensible> Algebraic<'a, K> {
    pub fn new(k: &'a K, modulus: &'a [K::Elem]) -> Result<Self> {
        Ok(Algebraic { k, modulus, field: k.adjoin(modulus, "t")? })
    }
}

impl<K: Extensible> Fibre<K> for Algebraic<'_, K> {
    type Field = Tower<K::Prime>;

    fn field(&self) -> &Self::Field {
        &self.field
    }

    fn moved(&self, form: Form<K::Elem>, digits: i64) -> Result<Terms<Self::Field>> {
        shift_to_root(self.k, form.terms, (&self.field, self.modulus), digits)
    }

    fn written(&self, series: &Series<Self::Field>, digits: i64) -> Result<Terms<K>> {
        basis::over_k(self.k, (&self.field, self.modulus), series, digits, 0)?.to_terms(self.k)
    }

    fn element(&self, polynomial: &[K::Elem]) -> Result<Residue<K, Self>> {
        self.k.at_root(&self.field, polynomial)
    }

    fn polynomial(&self, c: &Residue<K, Self>) -> Vec<K::Elem> {
        self.k.in_root(&self.field, c)
    }
}

/// Runs generic code with `$fibre` bound to the [`Fibre`] of an abscissa.
macro_rules! in_fibre {
    ($k:expr, $abscissa:expr, |$fibre:ident| $code:expr) => {
        match $abscissa.finite() {
            Some(modulus) if modulus.len() > 2 => {
                let $fibre = &$crate::function::chart::Algebraic::new($k, modulus)?;
                $code
            }
            _ => {
                let $fibre = &$crate::function::chart::Rational { k: $k, abscissa: $abscissa };
                $code
            }
        }
    };
}
pub(super) use in_fibre;
