//! A whole plane curve: its singular points, its components and its genus.
//! `docs/methods/genus-proofs.md` has the proofs.
//!
//! The curve is closed in P¹ × P¹, where a place of K(x) is a fibre and no point needs coordinates. With degrees
//! n in x and d in y, r components and delta invariants δ, the genus is (n − 1)(d − 1) − Σ δ + r − 1.

mod axes;
pub(crate) mod basis;
mod components;
mod elimination;
mod fibre;
mod genus;
mod key;
mod modular;
mod ordinates;
mod points;
mod polars;
mod projective;
mod singularities;
mod sparse;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use crate::control::{Error, Kept, Result, TryVec, limits};
use crate::field::Field;
use crate::plane::{self, Terms, degrees};
use crate::poly::{self, Extensible};
use crate::series::{Term, rows};
use crate::value::Part;
pub(crate) use components::is_separable;
pub(crate) use genus::Genus;
pub(crate) use points::{DoublePoints, Ordinate, Singularities};
pub(crate) use projective::{PlanePoint, Resolution};

/// A curve as one question sees it: F over the question's field, with what has been proved about it so far.
pub(crate) struct Curve<'a, K: Extensible> {
    pub k: &'a K,
    /// Those of F(x, y, 1).
    pub terms: &'a [Term<K::Elem>],
    /// The multiplicity of the line at infinity.
    pub z_power: u64,
    kept: Arc<Kept>,
    /// Starts each key, since questions may see one curve over different fields.
    field_key: Vec<u64>,
}

/// A reduced curve and its singular points, with x and y exchanged if that makes the degree in y the smaller one.
struct Prepared<E> {
    /// The monic factor in x alone.
    lines: Vec<E>,
    /// The other factor, and its singular points.
    primitive: Vec<Term<E>>,
    singularities: Singularities<E>,
}

/// F, apart from its lines x = c.
struct Split<E> {
    /// The monic factor in x alone.
    lines: Vec<E>,
    primitive: Vec<Term<E>>,
}

impl<'a, K: Extensible> Curve<'a, K> {
    /// The curve of the form z^`z_power`·F(x, y, z), where F(x, y, 1) has these terms and z does not divide F.
    /// What it proves lasts as long as it does.
    pub fn new(k: &'a K, terms: &'a [Term<K::Elem>], z_power: u64) -> Result<Self> {
        if terms.is_empty() || z_power == 0 && degrees(terms) == (0, 0) {
            return Err(Error::invalid("the polynomial is constant, so it defines no curve"));
        }
        let mut field_key = Vec::new();
        k.prime_moduli().iter().try_for_each(|modulus| key::push(k.prime_field(), modulus, &mut field_key))?;
        Ok(Curve { k, terms, z_power, kept: Arc::default(), field_key })
    }

    /// The same as the curve that the call is about, whose proofs last from one question to the next.
    /// What is kept may be written in the `residue` symbol, or read from a text in the `generators`, so questions
    /// share it only if they agree on those.
    pub fn kept_by_call(mut self, residue: &str, generators: &[(&str, K::Elem)]) -> Result<Self> {
        self.field_key = key::start(residue, &self.field_key);
        for (name, value) in generators {
            self.field_key = key::start(name, &self.field_key);
            key::push(self.k, std::slice::from_ref(value), &mut self.field_key)?;
        }
        Ok(Curve { kept: self.k.budget().kept(), ..self })
    }

    /// The value that is known by `name` and by the polynomials in `key`, which `compute` gives if it is not kept.
    /// It must depend on nothing else but the curve, and must hold no field object, `Series` or `Charge`.
    pub fn remember<T: Any + Send + Sync>(
        &self,
        name: &str,
        key: &[&[K::Elem]],
        heap_bytes: &dyn Fn(&T) -> usize,
        compute: &mut dyn FnMut() -> Result<T>,
    ) -> Result<Arc<T>> {
        self.kept.remember(self.k.budget(), self.key(name, key)?, heap_bytes, compute)
    }

    /// The same, where any `words` that tell it from the others of its type stand for the polynomials.
    pub fn remember_by_words<T: Any + Send + Sync>(
        &self,
        name: &str,
        words: &[u64],
        heap_bytes: &dyn Fn(&T) -> usize,
        compute: &mut dyn FnMut() -> Result<T>,
    ) -> Result<Arc<T>> {
        self.kept.remember(self.k.budget(), [&self.key(name, &[])?, words].concat(), heap_bytes, compute)
    }

    /// The same for a part of an answer. The copy shares its polynomials with what is kept.
    pub fn remember_part<T: Part + Clone + Send + Sync>(
        &self,
        name: &str,
        key: &[&[K::Elem]],
        compute: &mut dyn FnMut() -> Result<T>,
    ) -> Result<T> {
        self.remember(name, key, &T::heap_bytes, compute).map(Arc::unwrap_or_clone)
    }

    fn key(&self, name: &str, polynomials: &[&[K::Elem]]) -> Result<Vec<u64>> {
        let mut key = key::start(name, &self.field_key);
        polynomials.iter().try_for_each(|polynomial| key::push(self.k, polynomial, &mut key))?;
        Ok(key)
    }

    fn is_exchanged(&self) -> bool {
        let (width, degree) = degrees(self.terms);
        width < degree
    }

    fn is_prepared(&self) -> Result<bool> {
        Ok(self.kept.has::<Prepared<K::Elem>>(self.key("prepared", &[])?))
    }

    /// Finds the singular points, or refuses a curve that is not reduced.
    fn prepared(&self) -> Result<Arc<Prepared<K::Elem>>> {
        self.keep_prepared(&mut || {
            let Split { lines, primitive } = self.split(&self.oriented()?)?;
            Ok(Prepared { lines, singularities: singularities::of(self.k, &primitive)?, primitive })
        })
    }

    /// Finds the singular points ahead of a question that would do without them.
    pub fn find_singular_points(&self) -> Result<()> {
        self.prepared().map(drop)
    }

    fn keep_prepared(&self, compute: &mut dyn FnMut() -> Result<Prepared<K::Elem>>) -> Result<Arc<Prepared<K::Elem>>> {
        let k = self.k;
        let bytes = |curve: &Prepared<K::Elem>| {
            poly::bytes(k, &curve.lines) as usize + plane::bytes(k, &curve.primitive) + curve.singularities.bytes(k)
        };
        self.remember("prepared", &[], &bytes, compute)
    }

    /// Sets the lines apart from `whole`, which is F in either orientation. A repeated line is an error.
    fn split(&self, whole: &[Term<K::Elem>]) -> Result<Split<K::Elem>> {
        let (k, content) = (self.k, content(self.k, whole)?);
        if self.z_power > 1 || content[0].x > 1 {
            return Err(repeated_factor());
        }
        let lines = plane::dense(k, &content, 0, 0)?;
        if poly::gcd(k, &lines, &poly::derivative(k, &lines)?)?.len() > 1 {
            return Err(repeated_factor());
        }
        Ok(Split { lines, primitive: plane::divided(k, whole, &content)? })
    }

    /// F in the coordinates of [`Prepared`].
    fn oriented(&self) -> Result<Cow<'a, [Term<K::Elem>]>> {
        Ok(if self.is_exchanged() { plane::exchanged(self.k, self.terms)?.into() } else { self.terms.into() })
    }
}

/// The factor of `f` in x alone. Past the limit on the degrees of a dense curve, it can only be a power of x.
fn content<K: Field>(k: &K, f: &[Term<K::Elem>]) -> Result<Terms<K>> {
    let (width, degree) = degrees(f);
    let Err(refusal) = limits::check_curve_degree(width.max(degree) as u64) else { return plane::content(k, f) };
    let coefficients = rows(f).map(|row| plane::moved(k, row, &|x, _| (0, x))).try_vec()?;
    if elimination::common_roots(k, &coefficients)?.len() > 1 {
        return Err(refusal);
    }
    Ok(vec![Term { y: 0, x: rows(f).map(|row| row[0].x).min().unwrap_or(0), c: k.one() }])
}

/// An answer puts the name of the factor into this refusal.
pub(crate) fn repeated_factor() -> Error {
    not_reduced("a repeated factor")
}

pub(crate) fn not_reduced(factor: &str) -> Error {
    Error::invalid(format!("the polynomial has {factor}, so its curve is not reduced: divide that factor out"))
}
