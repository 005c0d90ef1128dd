//! The components of a curve over a finite field, from the functions that are constant on each (Chèze and Lecerf,
//! "Lifting and recombination techniques for absolute factorization"). No fibre is factored.
//!
//! Let φ run through the roots of F over a simple fibre. For a function μ on that fibre which is constant on each
//! component, y·Σ μ(φ)·F/(y − φ) lies in the polygon of F. These are linear equations over K for μ, as an element of
//! A = K[y]/F(a, y), and one root with coefficients in A stands for all. So the solutions are at least as many as the
//! components. A general one takes a different value w on each, and gcd(F(a, y), μ − w) is that component's fibre.

use rand::{SeedableRng, rngs::SmallRng};

use super::digits::{Digits, digits_at};
use super::finite::SimpleFibre;
use super::group::Group;
use super::kernel::Kernel;
use super::lifting;
use super::monic;
use super::schedule::Schedule;
use crate::control::{Result, TryVec};
use crate::field::{Field, Ring, multiply, newton_steps};
use crate::plane::{Terms, degrees, embedded};
use crate::poly::{self, Extensible, Factoring, Tower};
use crate::series::Term;

/// The first round takes this many more equations than there are unknowns.
const SPARE_EQUATIONS: usize = 8;
/// So many solutions are tried for one that tells the components apart.
const MOST_DRAWS: usize = 32;

/// An absolutely irreducible factor that stands for its conjugates, with coefficients that are polynomials in w.
pub(super) struct Orbit<E> {
    /// The minimal polynomial of w. It may be linear.
    pub modulus: Vec<E>,
    /// The factor and its cofactor, each with the last coefficient 1.
    pub pair: [Vec<Term<Vec<E>>>; 2],
}

/// The components of `f`, or none if it is absolutely irreducible. Neither y nor a polynomial in x divides it, and its
/// degree in y is 2 or more.
pub(super) fn orbits<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    fibre: &SimpleFibre<K::Elem>,
) -> Result<Vec<Orbit<K::Elem>>> {
    let algebra = k.adjoin(&fibre.values, "")?;
    let mut schedule = Schedule::new(f, fibre.values.len() + SPARE_EQUATIONS);
    loop {
        k.budget().report(0, schedule.precision as u64);
        let kernel = solutions(k, f, &algebra, &fibre.abscissa, &schedule)?;
        if kernel.dimension() == 1 {
            return Ok(Vec::new());
        }
        // With a divisor for each of its values there are as many divisors as solutions, so each is one component.
        if let Some(Constant { function, minimal }) = general_solution(k, &fibre.values, &kernel)? {
            let orbit = |(modulus, _)| level_set(k, f, fibre, &function, modulus).transpose();
            if let Some(found) = k.factor(&minimal)?.into_iter().map(orbit).collect::<Option<Result<_>>>() {
                return found;
            }
        }
        schedule.advance()?;
    }
}

/// The solutions μ of this round's equations, each given by the traces of μ, μ·y, μ·y², ….
fn solutions<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    algebra: &Tower<K::Prime>,
    abscissa: &K::Elem,
    schedule: &Schedule,
) -> Result<Kernel<K>> {
    let (degree, precision) = (degrees(f).1 as usize, schedule.precision);
    let _charge = lifting::reserve(k, f, 3 * precision)?;
    let digits: Digits<K> = digits_at(k, f, abscissa, precision)?;
    let coefficient = |digit: &Vec<K::Elem>, y: usize| digit.get(y).map_or_else(Vec::new, |c| k.to_tower(c));
    let rows = Vec::from_iter((0..=degree).rev().map(|y| digits.iter().map(|digit| coefficient(digit, y)).collect()));
    let root = root(algebra, &rows, precision)?;
    // The steps of Horner's rule at φ are the coefficients of F/(y − φ).
    let (mut kernel, mut value) = (Kernel::new(k, degree)?, Vec::new());
    for (at, row) in rows.iter().enumerate().take(schedule.rows) {
        value = multiply_add(algebra, &value, &root, row, precision)?;
        for entry in schedule.columns(at).filter_map(|column| value.get(column)) {
            kernel.restrict(k, &k.in_root(algebra, entry))?;
        }
    }
    Ok(kernel)
}

/// a·b + c modulo x^`precision`.
fn multiply_add<A: Ring>(
    ring: &A,
    a: &[A::Elem],
    b: &[A::Elem],
    c: &[A::Elem],
    precision: usize,
) -> Result<Vec<A::Elem>> {
    ring.budget().checkpoint()?;
    poly::add(ring, &multiply(ring, a, b, precision)?, &c[..c.len().min(precision)])
}

/// The root that starts with the generator, of the polynomial with these coefficients from the highest down.
/// This is Newton's iteration, with the inverse of the derivative lifted beside it.
fn root<P: Field>(algebra: &Tower<P>, rows: &[Vec<Vec<P::Elem>>], precision: usize) -> Result<Vec<Vec<P::Elem>>> {
    // The inverse is kept with the opposite sign.
    let (mut root, mut inverse) = (vec![algebra.generator()], Vec::new());
    for (known, next) in newton_steps(precision) {
        let (mut value, mut slope) = (Vec::new(), Vec::new());
        for row in rows {
            slope = multiply_add(algebra, &slope, &root, &value, known)?;
            value = multiply_add(algebra, &value, &root, row, next)?;
        }
        if known == 1 {
            inverse = vec![algebra.neg(&algebra.inv(&slope[0])?)];
        }
        let error = multiply_add(algebra, &slope, &inverse, &[algebra.one()], known)?;
        inverse = multiply_add(algebra, &inverse, &error, &inverse, known)?;
        root = multiply_add(algebra, &value, &inverse, &root, next)?;
    }
    Ok(root)
}

/// Σ c(z)·m(t)/(t − z) over the roots z of the monic m, from the traces Σ c(z)·zⁱ. Its value at z is c(z)·m′(z).
pub(super) fn from_traces<K: Field>(k: &K, modulus: &[K::Elem], traces: &[K::Elem]) -> Result<Vec<K::Elem>> {
    let coefficient = |at: usize| k.budget().tick(at << 6 | 63).and_then(|()| k.inner(&modulus[at..], traces));
    let mut sum = (1..modulus.len()).map(coefficient).try_vec()?;
    poly::trim(k, &mut sum);
    Ok(sum)
}

/// A function on the fibre, as a polynomial in y, and its monic minimal polynomial.
struct Constant<E> {
    function: Vec<E>,
    minimal: Vec<E>,
}

/// A solution with as many values as the `kernel` has dimensions. There is none if that is too large to be an algebra.
fn general_solution<K: Field>(k: &K, values: &[K::Elem], kernel: &Kernel<K>) -> Result<Option<Constant<K::Elem>>> {
    let (rng, count) = (&mut SmallRng::seed_from_u64(0), kernel.dimension());
    let scale = poly::inverse_modulo(k, &poly::derivative(k, values)?, values)?;
    let times = |a: &[K::Elem], b: &[K::Elem]| poly::rem(k, &poly::mul(k, a, b)?, values);
    for _ in 0..MOST_DRAWS {
        let mut traces = vec![k.zero(); values.len() - 1];
        for vector in &kernel.basis {
            k.add_multiple(&mut traces, &poly::random_element(k, rng)?, vector)?;
        }
        let function = times(&from_traces(k, values, &traces)?, &scale)?;
        let (mut powers, mut relations) = (vec![vec![k.one()]], Kernel::new(k, count + 1)?);
        for at in 0..count {
            powers.push(times(&powers[at], &function)?);
        }
        for y in 0..traces.len() {
            let coefficients = powers.iter().map(|power| power.get(y).map_or_else(|| k.zero(), Clone::clone));
            relations.restrict(k, &coefficients.collect::<Vec<_>>())?;
        }
        match &relations.basis[..] {
            [] => break,
            [minimal] => return Ok(Some(Constant { function, minimal: poly::monic(k, minimal)? })),
            _ => {}
        }
    }
    Ok(None)
}

/// The divisor on whose fibre `function` is a root of the irreducible `modulus`, if there is one.
fn level_set<K: Extensible>(
    k: &K,
    f: &[Term<K::Elem>],
    fibre: &SimpleFibre<K::Elem>,
    function: &[K::Elem],
    modulus: Vec<K::Elem>,
) -> Result<Option<Orbit<K::Elem>>> {
    let found = if let [constant, _] = &modulus[..] {
        let pair = divisors_where(k, f, fibre, function, k.neg(constant))?;
        pair.map(|pair| pair.map(|g| g.into_iter().map(|Term { y, x, c }| Term { y, x, c: vec![c] }).collect()))
    } else {
        let (field, raised) = (k.adjoin(&modulus, "")?, |a: &[K::Elem]| a.iter().map(|c| k.to_tower(c)).collect());
        let fibre = SimpleFibre { abscissa: k.to_tower(&fibre.abscissa), values: raised(&fibre.values) };
        let pair = divisors_where(&field, &embedded(k, f)?, &fibre, &raised(function), field.generator())?;
        let lowered = |Term { y, x, c }| Term { y, x, c: k.in_root(&field, &c) };
        pair.map(|pair| pair.map(|g| g.into_iter().map(lowered).collect()))
    };
    Ok(found.map(|pair| Orbit { modulus, pair }))
}

fn divisors_where<K: Field>(
    k: &K,
    f: &[Term<K::Elem>],
    fibre: &SimpleFibre<K::Elem>,
    function: &[K::Elem],
    value: K::Elem,
) -> Result<Option<[Terms<K>; 2]>> {
    let mut constant = vec![value];
    poly::trim(k, &mut constant);
    let part = poly::gcd(k, &fibre.values, &poly::sub(k, function, &constant)?)?;
    let rest = poly::div_rem(k, &fibre.values, &part)?.0;
    let found = lifting::divisors(k, f, &fibre.abscissa, &[Group::new(0, part), Group::new(1, rest)])?;
    let Some(Ok([g, h])) = found.map(<[_; 2]>::try_from) else { return Ok(None) };
    Ok(Some([monic(k, g)?, monic(k, h)?]))
}
