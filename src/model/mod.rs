//! Birational normal forms, with the maps both ways. `docs/methods/models.md` has the proofs.
//!
//! Each kind of curve picks two functions u and v from Riemann–Roch spaces, and then changes them until their equation
//! is short. The equation and both maps are each the first linear [`relation`] among some monomials. They are found
//! modulo primes in characteristic 0, and nothing is given before [`map::verify`] has substituted it.

mod canonical;
mod columns;
mod conic;
mod elliptic;
mod frame;
mod hyperelliptic;
mod lifting;
mod map;
mod rational;
mod relation;
mod search;
mod small;

use crate::control::{Error, Result, Status, TryVec};
use crate::curve::{Curve, Genus};
use crate::function::{Divisor, Function, FunctionField, Place};
use crate::plane::{self, Terms, degrees, total_degree};
use crate::poly::Extensible;
use crate::series::Term;
use map::Map;
use relation::{Relations, Weights};
use small::Forms;

/// A result that is reconstructed from too few primes fails its proof. The next attempt starts with this many times more.
const MORE_PRIMES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Line,
    Conic,
    Elliptic,
    Hyperelliptic,
    Quartic,
}

/// A curve in u and v, which is birational to the given one.
pub(crate) struct Model<E> {
    pub kind: Kind,
    pub equation: Vec<Term<E>>,
    /// u and v, as functions of x and y.
    pub forward: Map<E>,
    /// x and y, as functions of u and v.
    pub inverse: Map<E>,
}

/// Why a curve has no model, or why its model may not be the simplest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Caveat {
    /// The conic is over a number field, and a short search found no point on it.
    ConicOverNumberField,
    /// The determinant of the conic could not be factored.
    ConicNotFactored,
    /// A short search found no rational place in genus 1.
    NoPlaceFound,
    /// The curve is a double cover of a conic that has no rational point.
    PointlessQuotient,
    /// The same, where no point was found but there may be one.
    UndecidedQuotient,
    /// The genus is 4 or more, and the curve is not hyperelliptic.
    NoNormalForm,
}

/// What is known of the birational class of a curve.
pub(crate) struct Class<E> {
    pub j_invariant: Option<E>,
    /// From genus 2 on: whether it is hyperelliptic over the algebraic closure.
    pub is_hyperelliptic: Option<bool>,
    pub model: Option<Model<E>>,
    pub caveat: Option<Caveat>,
}

impl<E> Class<E> {
    fn new(model: Option<Model<E>>, caveat: Option<Caveat>) -> Self {
        Class { j_invariant: None, is_hyperelliptic: None, model, caveat }
    }
}

/// The class of a curve with one component over the closure. `base` is a rational place, if the user has given one.
pub(crate) fn classify<K: Extensible>(curve: &Curve<K>, base: Option<&Place<K::Elem>>) -> Result<Class<K::Elem>> {
    let (k, genus) = (curve.k, curve.genus()?.genus as i64);
    // The primes that can mislead together are fewer than the bytes of F.
    let most_primes = if k.is_finite() { 0 } else { plane::bytes(k, curve.terms) };
    let mut task = Task { k, curve, genus, least_primes: 1 };
    loop {
        match task.class(base) {
            Err(error) if error.status() == Status::Internal && task.least_primes < most_primes => {
                task.least_primes *= MORE_PRIMES;
            }
            outcome => return outcome,
        }
    }
}

/// One attempt at the model of a curve.
struct Task<'a, K: Extensible> {
    k: &'a K,
    curve: &'a Curve<'a, K>,
    genus: i64,
    least_primes: usize,
}

impl<'a, K: Extensible> Task<'a, K> {
    fn class(&self, base: Option<&Place<K::Elem>>) -> Result<Class<K::Elem>> {
        self.k.budget().stage("model", 0, 0);
        match self.genus {
            0 => self.of_genus_zero(base),
            1 => self.of_genus_one(base),
            _ => self.of_higher_genus(),
        }
    }

    fn function_field(&self) -> Result<FunctionField<'a, K>> {
        FunctionField::of_irreducible(self.curve)
    }

    /// The relations among x, y and the functions at the end of `chain`, whose first map is in x and y.
    fn relations<'b>(&'b self, chain: &'b [Map<K::Elem>]) -> Relations<'b, K> {
        Relations { k: self.k, curve: self.curve.terms, chain, least_primes: self.least_primes }
    }

    /// The model whose coordinates are at the end of `chain`, and have poles of these degrees.
    fn model(&self, kind: Kind, chain: &[Map<K::Elem>], weights: Weights) -> Result<Model<K::Elem>> {
        let equation = self.relations(chain).equation(weights)?;
        let inverse = self.relations(chain).inverse(&equation, weights)?;
        self.with_forward_map(kind, equation, inverse)
    }

    /// The quotients of the other functions in a basis of L(`divisor`) by the first.
    fn quotients(&self, field: &FunctionField<K>, divisor: &Divisor<K::Elem>) -> Result<Vec<Function<K::Elem>>> {
        let basis = field.riemann_roch(divisor)?.basis(self.k)?;
        basis.iter().skip(1).map(|function| map::ratio(self.k, function, &basis[0])).try_vec()
    }

    /// The smooth plane curve of this `degree` that has two `coordinates`, after a change that makes it short.
    fn plane_model(&self, kind: Kind, coordinates: Vec<Function<K::Elem>>, degree: i64) -> Result<Model<K::Elem>> {
        let (k, weights) = (self.k, Weights::graded(degree));
        let mut chain = vec![map::pair(coordinates)?];
        if !K::ALWAYS_FINITE && !k.is_finite() {
            chain.push(Forms::ternary(k, &self.relations(&chain).equation(weights)?)?.shortened()?.new_coordinates(k)?);
        }
        self.model(kind, &chain, weights)
    }

    /// The model that has this `inverse` map, verified.
    fn with_forward_map(&self, kind: Kind, equation: Terms<K>, inverse: Map<K::Elem>) -> Result<Model<K::Elem>> {
        let (k, f, chain) = (self.k, self.curve.terms, std::slice::from_ref(&inverse));
        let on_model = Relations { k, curve: &equation, chain, least_primes: self.least_primes };
        let ((width, degree), total) = (degrees(f), total_degree(f));
        let of_least_degree = || on_model.inverse(f, Weights::graded(total));
        // Where x and y have poles of unlike degrees, few monomials have few poles, and their quotient is often shorter.
        let forward = if 2 * width.max(degree) < 3 * width.min(degree) {
            of_least_degree()?
        } else {
            let of_fewest_poles = on_model.inverse(f, Weights::unrelated([degree, width]))?;
            match total <= READABLE_DEGREE {
                true => std::cmp::min_by_key(of_least_degree()?, of_fewest_poles, map::size),
                false => of_fewest_poles,
            }
        };
        self.verified(Model { kind, equation, forward, inverse })
    }

    fn verified(&self, model: Model<K::Elem>) -> Result<Model<K::Elem>> {
        let expected = Genus { genus: self.genus as u64, components: 1 };
        if Curve::new(self.k, &model.equation, 0)?.genus()? != expected {
            return Err(Error::internal("the model has another genus than its curve"));
        }
        map::verify(self.k, self.curve.terms, &model)?;
        Ok(model)
    }

    /// The curve as its own model, divided by `scale`.
    fn unchanged(&self, kind: Kind, scale: &K::Elem) -> Result<Model<K::Elem>> {
        let equation = plane::scaled(self.k, self.curve.terms, &self.k.inv(scale)?)?;
        Ok(Model { kind, equation, forward: map::identity(self.k), inverse: map::identity(self.k) })
    }
}

/// The map of a curve up to this degree may be read by a person, and so is worth a second search.
const READABLE_DEGREE: i64 = 16;

/// The coefficient of x^`x`·y^`y`.
fn coefficient<K: Extensible>(k: &K, f: &[Term<K::Elem>], x: i64, y: i64) -> K::Elem {
    f.binary_search_by_key(&(y, x), Term::place).map_or_else(|_| k.zero(), |at| f[at].c.clone())
}
