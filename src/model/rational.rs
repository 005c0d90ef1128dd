//! Genus 0: a parametrisation, or else a conic.

use super::conic::{self, Conic};
use super::lifting::{Job, lift};
use super::map::{self, Map};
use super::relation::{Relations, Weights};
use super::search::{self, SmoothPoint};
use super::small::Forms;
use super::{Class, Kind, Model, Task, coefficient};
use crate::control::{Error, Result, Status, TryVec};
use crate::curve::Curve;
use crate::field::Field;
use crate::function::{Divisor, Function, FunctionField, Place};
use crate::plane::factor::sole_factor;
use crate::plane::{self, Terms, degrees, total_degree};
use crate::poly::Extensible;
use crate::series::{Term, collect_terms, rows_in};

/// The height of the search for a rational point. A conic decides the rest.
const HEIGHT: i64 = 3;

impl<K: Extensible> Task<'_, K> {
    pub(super) fn of_genus_zero(&self, base: Option<&Place<K::Elem>>) -> Result<Class<K::Elem>> {
        let (k, f, line) = (self.k, self.curve.terms, |model| Class::new(Some(model), None));
        let (width, degree) = degrees(f);
        if degree == 1 || width == 1 {
            return self.graph(usize::from(degree != 1)).map(line);
        }
        // The singular points of a sparse curve are short, so its spaces may be computed in K itself. And a place
        // at infinity or over 0 tends to give a far shorter parameter than a smooth point.
        let is_sparse = 2 * f.len() as i64 <= total_degree(f);
        if is_sparse && !k.is_finite() {
            let field = self.function_field()?;
            if let Some(place) = search::place(&field, 1, |degree| degree == 1)? {
                return self.line_of(&field, &Divisor::of(place)).map(line);
            }
        }
        if !K::ALWAYS_FINITE
            && !k.is_finite()
            && let Some(SmoothPoint { coordinates: [x, y], parameter }) = search::smooth_point(k, f, HEIGHT)?
        {
            let point = map::polynomial(k, &[(1, 0, &x), (0, 1, &y)])?;
            let job = FromPoint { parameter, top: total_degree(f) };
            let table = plane::exchanged(k, &lift(k, &[f, &point], &job, self.least_primes)?[0])?;
            let part = |at: i64| plane::moved(k, rows_in(&table, at..at + 1), &|depth, _| (job.top - depth, 0));
            let function = |at: i64| Ok::<_, Error>(Function { numerator: part(at)?, denominator: part(at + 1)? });
            return self.line([function(0)?, function(2)?]).map(line);
        }
        let field = self.function_field()?;
        // A finite field has a rational place, and the search ends only when it has one.
        let wanted: fn(i64) -> bool = if k.is_finite() { |degree| degree == 1 } else { |degree| degree % 2 == 1 };
        let odd = match base {
            Some(place) => Some(Divisor::of(place.clone())),
            None if !k.is_finite() && width % 2 == 1 => Some(field.poles(&map::identity(k)[1])?),
            None => search::place(&field, 1, wanted)?.map(Divisor::of),
        };
        match odd {
            Some(divisor) => self.line_of(&field, &divisor).map(line),
            None => self.through_conic(&field),
        }
    }

    /// A curve of degree 1 in one variable is the graph of a function of the other, which is the `parameter`.
    fn graph(&self, parameter: usize) -> Result<Model<K::Elem>> {
        let (k, f) = (self.k, self.curve.terms);
        let f = if parameter == 0 { f } else { &plane::exchanged(k, f)? };
        let numerator = plane::scaled(k, rows_in(f, 0..1), &k.small(-1))?;
        let denominator = plane::moved(k, rows_in(f, 1..2), &|x, _| (x, 0))?;
        let [u, _] = map::identity(k);
        let mut inverse = [u, map::shortened(k, &Function { numerator, denominator })?];
        inverse.rotate_left(parameter);
        let forward = map::to_line(k, map::identity(k)[parameter].clone());
        self.verified(Model { kind: Kind::Line, equation: axis(k), forward, inverse })
    }

    /// The line that a divisor of `odd` degree gives.
    fn line_of(&self, field: &FunctionField<K>, odd: &Divisor<K::Elem>) -> Result<Model<K::Elem>> {
        self.line(parametrisation(&self.relations(&[parameter(field, odd)?]))?)
    }

    /// The line with this parametrisation, after a change of the parameter that makes it short.
    fn line(&self, mut inverse: Map<K::Elem>) -> Result<Model<K::Elem>> {
        let k = self.k;
        if !K::ALWAYS_FINITE && !k.is_finite() {
            let [x, y] = &inverse;
            let common = plane::gcd(k, &x.denominator, &y.denominator)?;
            let (for_x, for_y) =
                (plane::divided(k, &y.denominator, &common)?, plane::divided(k, &x.denominator, &common)?);
            let homogeneous = [(&x.numerator, &for_x), (&y.numerator, &for_y), (&x.denominator, &for_x)];
            let forms = homogeneous.map(|(f, g)| plane::product(k, f, g)).into_iter().try_vec()?;
            let old_parameter =
                Forms::binary(k, &forms, total_degree(self.curve.terms))?.shortened()?.old_coordinates(k)?;
            for coordinate in &mut inverse {
                *coordinate = map::shortened(k, &map::composed(k, coordinate, &old_parameter)?)?;
            }
        }
        self.with_forward_map(Kind::Line, axis(k), inverse)
    }

    /// L(−K) maps the curve onto a conic, and the lines through a rational point of that give a parameter.
    fn through_conic(&self, field: &FunctionField<K>) -> Result<Class<K::Elem>> {
        let (k, is_conic, weights) = (self.k, total_degree(self.curve.terms) == 2, Weights::graded(2));
        let mut chain = vec![map::identity(k)];
        let equation = if is_conic {
            plane::scaled(k, self.curve.terms, &map::shortening(k, &[self.curve.terms])?)?
        } else {
            chain[0] = map::pair(self.quotients(field, &field.canonical_divisor()?.times(-1)?)?)?;
            self.relations(&chain).equation(weights)?
        };
        let (change, caveat) = match conic::solve(k, &equation)? {
            Conic::Pencil([above, below]) => {
                let u = Function { numerator: map::linear(k, &above)?, denominator: map::linear(k, &below)? };
                chain.push(map::to_line(k, u));
                return Ok(Class::new(Some(self.line(parametrisation(&self.relations(&chain))?)?), None));
            }
            Conic::NoPoint { change, caveat } => (change, caveat),
        };
        if is_conic {
            return Ok(Class::new(Some(self.unchanged(Kind::Conic, &k.one())?), caveat));
        }
        chain.push(change);
        chain.push(Forms::ternary(k, &self.relations(&chain).equation(weights)?)?.shortened()?.new_coordinates(k)?);
        let model = self.model(Kind::Conic, &chain, weights)?;
        // Only this equation is verified, so it is the one that must have no point.
        if caveat.is_none() && !matches!(conic::solve(k, &model.equation)?, Conic::NoPoint { caveat: None, .. }) {
            return Err(Error::internal("two equations of one conic disagree on its points"));
        }
        Ok(Class::new(Some(model), caveat))
    }
}

/// The equation v = 0.
fn axis<K: Field>(k: &K) -> Terms<K> {
    vec![Term { y: 1, x: 0, c: k.one() }]
}

/// x and y as functions of a parameter u.
fn parametrisation<K: Extensible>(relations: &Relations<K>) -> Result<Map<K::Elem>> {
    relations.inverse(&axis(relations.k), Weights::graded(1))
}

/// A function of degree 1, from a divisor of odd degree. Adding a multiple of K, of degree −2, leaves the degree 1.
fn parameter<K: Extensible>(field: &FunctionField<K>, odd: &Divisor<K::Elem>) -> Result<Map<K::Elem>> {
    let divisor = match odd.degree()? {
        1 => odd.clone(),
        degree => odd.plus(&field.canonical_divisor()?.times(degree / 2)?)?,
    };
    let [first, second] = &field.riemann_roch(&divisor)?.basis(field.k)?[..] else {
        return Err(Error::invalid("the curve does not have genus 0"));
    };
    // If the divisor is a place, any function of its space that is not constant has its pole there.
    let is_constant = |f: &Function<K::Elem>| degrees(&f.numerator) == (0, 0) && degrees(&f.denominator) == (0, 0);
    let u = match divisor.is_effective() {
        true => if is_constant(first) { second } else { first }.clone(),
        false => map::ratio(field.k, second, first)?,
    };
    Ok(map::to_line(field.k, u))
}

/// The parametrisation whose u is 1/π + O(π), for the local parameter π = x − x₀ or y − y₀ at a smooth point.
///
/// Over Q, L(P) has numbers far longer than this parametrisation. So only the parametrisation is lifted.
struct FromPoint {
    parameter: usize,
    /// No power of u is higher.
    top: i64,
}

impl Job for FromPoint {
    /// Its time goes on setting up, which is the same for any prime.
    const FIRST_PRIME: u64 = (1 << 61) + 1;

    /// The polynomials are F and x₀·x + y₀·y. The result is one table. Its columns are the numerator and the monic
    /// denominator of x, then of y, and its row j has their coefficients of u^(`top` − j). Each row has a little longer
    /// denominators than the one before, so in this order they need half as many primes.
    fn run<K: Extensible>(&self, k: &K, polynomials: &[Terms<K>]) -> Result<Option<Vec<Terms<K>>>> {
        let point = [coefficient(k, &polynomials[1], 1, 0), coefficient(k, &polynomials[1], 0, 1)];
        match self.parametrised(k, &polynomials[0], point) {
            // Modulo an unlucky prime the curve is reducible, or not reduced.
            Err(error) if error.status() == Status::InvalidArgument => Ok(None),
            outcome => outcome,
        }
    }
}

impl FromPoint {
    fn parametrised<K: Extensible>(
        &self,
        k: &K,
        f: &[Term<K::Elem>],
        point: [K::Elem; 2],
    ) -> Result<Option<Vec<Terms<K>>>> {
        let curve = Curve::new(k, f, 0)?;
        if sole_factor(k, f)?.is_none() {
            return Ok(None);
        }
        let field = FunctionField::of_irreducible(&curve)?;
        let Some(place) = search::place_at(&field, point.clone())? else { return Ok(None) };
        let chain = [parameter(&field, &Divisor::of(place))?];
        let inverse = parametrisation(&Relations { k, curve: f, chain: &chain, least_primes: 1 })?;

        // If π = c₁/u + c₂/u² + …, then u = c₁·u′ + c₂/c₁ for the wanted u′. The denominator of π is monic.
        let Function { numerator, denominator } = &inverse[self.parameter];
        let (top, below) = (degrees(denominator).0, |power: i64| coefficient(k, denominator, power, 0));
        let above =
            |power: i64| k.sub(&coefficient(k, numerator, power, 0), &k.mul(&point[self.parameter], &below(power))?);
        let first = above(top - 1)?;
        if k.is_zero(&first) || !k.is_zero(&above(top)?) || degrees(numerator).0 > top {
            return Ok(None);
        }
        let offset = k.sub(&k.div(&above(top - 2)?, &first)?, &below(top - 1))?;
        let change = map::to_line(k, Function::polynomial(k, map::linear(k, &[first, k.zero(), offset])?));
        let mut table = Vec::new();
        for (coordinate, column) in inverse.iter().zip([0, 2]) {
            let Function { numerator, denominator } = map::shortened(k, &map::composed(k, coordinate, &change)?)?;
            table.extend(plane::moved(k, &numerator, &|power, _| (column, self.top - power))?);
            table.extend(plane::moved(k, &denominator, &|power, _| (column + 1, self.top - power))?);
        }
        Ok(Some(vec![collect_terms(k, table)?]))
    }
}
