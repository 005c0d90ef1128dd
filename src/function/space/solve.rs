//! The solutions of a system over a finite field, from a reduced basis of the vectors that meet its finite conditions.

use super::Solution;
use super::system::{Frame, Recurrence, Shape, System, Vanishing};
use crate::control::{Result, TryVec, sort_by_key};
use crate::field::Field;
use crate::function::Polynomial;
use crate::plane;
use crate::poly;
use crate::poly::matrix::{Echelon, Lattice, LinearForm, Order, Row, Vector};
use crate::series::{Term, rows_in};

/// The lattice of the vectors that meet the finite conditions, in which the degree of a vector is the least at which it
/// meets those at infinity. None if the moduli of the recurrences have a common factor, or if the degrees of the basis
/// have the wrong sum; either can happen to the reduction of a system modulo a prime.
pub(super) fn lattice<'a, K: Field>(k: &'a K, system: &System<Polynomial<K::Elem>>) -> Result<Option<Lattice<'a, K>>> {
    let Shape { rank, bound, euler_characteristic, .. } = system.shape;
    let Some(mut lattice) = of_recurrences(k, system)? else { return Ok(None) };
    let linear_form = |form: &[Term<K::Elem>]| LinearForm::new(k, rank, &vector(k, rank, form)?);
    let progress = |done: usize, total: usize| k.budget().stage("reduction", done as u64, total as u64);
    for (at, congruence) in system.congruences.iter().enumerate() {
        progress(at, system.congruences.len());
        lattice.restrict(&linear_form(&congruence.form)?, &plane::dense(k, &congruence.modulus, 0, 0)?)?;
    }
    let vanish = |lattice: &mut Lattice<K>, conditions: &[Vanishing<Polynomial<K::Elem>>]| {
        let order = |Vanishing { form, digits }: &Vanishing<Vec<_>>| {
            Ok(Order { form: linear_form(form)?, digits: *digits as usize })
        };
        lattice.vanish(conditions.iter().map(order).try_vec()?, &progress)
    };
    // The vectors are polynomials in x − origin.
    let mut origin = k.zero();
    for at in &system.at_roots {
        let root = k.neg(&plane::dense(k, &at.abscissa, 0, 0)?[0]);
        lattice.translate(&k.sub(&root, &origin)?)?;
        vanish(&mut lattice, &at.conditions)?;
        origin = root;
    }
    lattice.translate(&k.neg(&origin))?;
    if !system.at_infinity.is_empty() {
        lattice.reverse()?;
        vanish(&mut lattice, &system.at_infinity)?;
        lattice.reverse()?;
    }
    let sum: i128 = lattice.rows().iter().map(|row| i128::from(bound + 1 - row.degree)).sum();
    Ok((sum == euler_characteristic.into()).then_some(lattice))
}

/// The lattice of the vectors that follow the recurrences; none if their moduli are not coprime.
fn of_recurrences<'a, K: Field>(k: &'a K, system: &System<Polynomial<K::Elem>>) -> Result<Option<Lattice<'a, K>>> {
    let Shape { rank, slack, .. } = system.shape;
    let (lead, mut product) = (plane::dense(k, &system.lead, 0, 0)?, vec![k.one()]);
    for recurrence in &system.recurrences {
        let modulus = plane::dense(k, &recurrence.modulus, 0, 0)?;
        if poly::gcd(k, &product, &modulus)?.len() > 1 {
            return Ok(None);
        }
        product = poly::mul(k, &product, &modulus)?;
    }
    // The moduli are coprime, so a sum of one solution for each spans them all.
    let mut sums = Vec::new();
    for Recurrence { polynomial, modulus } in &system.recurrences {
        let (modulus, order) = (plane::dense(k, modulus, 0, 0)?, plane::degrees(polynomial).1 as usize);
        let others = poly::div_rem(k, &product, &modulus)?.0;
        // The solutions modulo the modulus are spanned by the shifts of one sequence.
        let sequence = impulse(k, polynomial, &modulus, rank + order - 1)?;
        let scaled = sequence.iter().map(|term| poly::mul(k, term, &others)).try_vec()?;
        sums.resize(order.max(sums.len()), Vector::zero());
        for (shift, sum) in sums[..order].iter_mut().enumerate() {
            let last = poly::rem(k, &poly::mul(k, &lead, &sequence[shift + rank - 1])?, &modulus)?;
            let last = poly::mul(k, &last, &others)?;
            let entries = std::iter::once(&last).chain(scaled[shift..shift + rank - 1].iter().rev()).enumerate();
            let terms = entries.flat_map(|(at, entry)| entry.iter().enumerate().map(move |(x, c)| (x * rank + at, c)));
            sum.add_multiple(k, &k.one(), &Vector::from_sparse(k, terms.filter(|(_, c)| !k.is_zero(c)))?, 0)?;
        }
    }
    let mut lattice = Lattice::of_multiples(k, rank, slack, &product)?;
    sums.into_iter().try_for_each(|sum| lattice.adjoin(sum))?;
    Ok(Some(lattice))
}

/// The first `count` terms of the sequence 0, …, 0, 1, … that follows the recurrence of the monic `polynomial`.
fn impulse<K: Field>(
    k: &K,
    polynomial: &[Term<K::Elem>],
    modulus: &[K::Elem],
    count: usize,
) -> Result<Vec<Vec<K::Elem>>> {
    let order = plane::degrees(polynomial).1;
    let coefficients = (0..order).map(|y| plane::dense(k, rows_in(polynomial, y..y + 1), 0, 0));
    let coefficients = coefficients.try_vec()?;
    let mut sequence = vec![Vec::new(); order as usize - 1];
    sequence.push(vec![k.one()]);
    while sequence.len() < count {
        let mut sum = Vec::new();
        for (coefficient, term) in coefficients.iter().zip(&sequence[sequence.len() - order as usize..]) {
            k.budget().checkpoint()?;
            sum = poly::sub(k, &sum, &poly::mul(k, coefficient, term)?)?;
        }
        sequence.push(poly::rem(k, &sum, modulus)?);
    }
    Ok(sequence)
}

/// The dimension of the space of solutions.
pub(super) fn dimension<K: Field>(shape: &Shape, lattice: &Lattice<K>) -> i64 {
    lattice.rows().iter().map(|row| (shape.bound + 1 - row.degree).max(0)).sum()
}

/// Solutions that depend on the lattice and its degrees alone.
pub(super) fn canonical<K: Field>(
    k: &K,
    shape: &Shape,
    lattice: &Lattice<K>,
) -> Result<Vec<Solution<Polynomial<K::Elem>>>> {
    let rows: Vec<_> = lattice.rows().iter().filter(|row| row.degree <= shape.bound).collect();
    match shape.frame {
        Frame::Functions => normal_basis(k, shape, &rows),
        Frame::Differentials => reduced_echelon_form(k, shape, &rows),
    }
}

/// A reduced basis in a normal form, which is much like Popov's. Its rows of degree t are in the reduced echelon form of
/// all the vectors of degree t or less: they are those whose pivots are not those of multiples of the earlier rows.
fn normal_basis<K: Field>(k: &K, shape: &Shape, rows: &[&Row<K::Elem>]) -> Result<Vec<Solution<Polynomial<K::Elem>>>> {
    let degrees = || rows.iter().map(|row| row.degree);
    let (mut echelon, mut solutions) = (Echelon::new(k), Vec::new());
    for degree in degrees().min().unwrap_or(1)..=degrees().max().unwrap_or(0) {
        for row in rows.iter().filter(|row| row.degree < degree) {
            let mut multiple = row.vector.clone();
            multiple.shift((degree - row.degree) as usize * shape.rank);
            echelon.insert(multiple)?;
        }
        let mut pivots = Vec::new();
        for row in rows.iter().filter(|row| row.degree == degree) {
            pivots.extend(echelon.insert(row.vector.clone())?);
        }
        sort_by_key(&mut pivots, |&pivot| pivot);
        for pivot in pivots {
            let vector = terms(k, shape.rank, echelon.reduced(pivot)?)?;
            solutions.push(Solution { vector, count: shape.bound + 1 - degree });
        }
    }
    Ok(solutions)
}

/// The reduced echelon form of all the solutions, by the power of y and then of x.
fn reduced_echelon_form<K: Field>(
    k: &K,
    shape: &Shape,
    rows: &[&Row<K::Elem>],
) -> Result<Vec<Solution<Polynomial<K::Elem>>>> {
    let (stride, mut echelon) = ((shape.bound + 1) as usize, Echelon::new(k));
    for row in rows {
        let support = row.vector.support(k).map(|(at, c)| (at % shape.rank * stride + at / shape.rank, c));
        let mut multiple = Vector::from_sparse(k, support)?;
        for _ in row.degree..=shape.bound {
            echelon.insert(multiple.clone())?;
            multiple.shift(1);
        }
    }
    let (mut solutions, mut charges) = (k.budget().vector(echelon.rank())?, Vec::new());
    for pivot in echelon.pivots() {
        let term = |(at, c): (usize, &K::Elem)| Term { y: (at / stride) as i64, x: (at % stride) as i64, c: c.clone() };
        let vector: Vec<_> = echelon.reduced(pivot)?.support(k).map(term).collect();
        charges.push(k.budget().hold(crate::function::bytes(k, &vector) as u128)?);
        solutions.push(Solution { vector, count: 1 });
    }
    Ok(solutions)
}

fn vector<K: Field>(k: &K, rank: usize, terms: &[Term<K::Elem>]) -> Result<Vector<K::Elem>> {
    Vector::from_sparse(k, terms.iter().map(|term| (term.x as usize * rank + term.y as usize, &term.c)))
}

/// The inverse of [`vector`].
fn terms<K: Field>(k: &K, rank: usize, vector: &Vector<K::Elem>) -> Result<Polynomial<K::Elem>> {
    let mut terms = k.budget().vector(vector.support(k).count())?;
    for entry in 0..rank {
        k.budget().tick(entry << 6 | 63)?;
        for power in vector.start() / rank..vector.end().div_ceil(rank) {
            let c = vector.get(k, power * rank + entry);
            terms.extend(c.map(|c| Term { y: entry as i64, x: power as i64, c: c.clone() }));
        }
    }
    Ok(terms)
}
