//! The solutions of a system in characteristic 0: found modulo primes, and verified.
//!
//! A system has at least as many solutions modulo a prime as it has itself. So vectors that meet its conditions exactly,
//! and that reduce to a basis of the solutions modulo one prime, are a basis.

use super::system::{Recurrence, Shape, System, Vanishing, value_of_form};
use super::{Solution, solve, wrong_degrees};
use crate::control::{Error, Result, TryVec};
use crate::curve::basis::in_x;
use crate::field::{Field, Ring, WordPrime};
use crate::function::Polynomial;
use crate::local::shift;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::lifts::{Image, Lifts, Local};
use crate::plane::{self, degrees};
use crate::poly::{self, Extensible, Residues};
use crate::series::{Series, Term, Window};

/// So many primes may be useless, besides those that the length of the coefficients explains.
const UNLUCKY_PRIMES: u64 = 100;

/// A system that is ready to be reduced.
struct Scaled {
    system: System<Integral>,
    /// How many more primes may be useless before that shows a fault.
    patience: u64,
}

impl Scaled {
    fn new<K: Field>(k: &K, system: &System<Polynomial<K::Elem>>) -> Result<Self> {
        let mut patience = UNLUCKY_PRIMES;
        let system = system.map(&mut |terms| {
            patience += terms.iter().map(|term| k.heap_bytes(&term.c) as u64).max().unwrap_or(0);
            Integral::with_scale(k, terms)
        })?;
        Ok(Scaled { system, patience })
    }

    /// The system in the field `k` of `residues`; none if the prime divides a denominator.
    fn image<K: Extensible<Prime = WordPrime>>(
        &self,
        k: &K,
        residues: &Residues,
    ) -> Result<Option<System<Polynomial<K::Elem>>>> {
        let mut is_integral = true;
        let image = self.system.map(&mut |scaled| {
            let terms = scaled.unscaled_image(k, residues)?;
            is_integral &= terms.is_some();
            Ok(terms.unwrap_or_default())
        })?;
        Ok(is_integral.then_some(image))
    }

    fn pass_over_prime(&mut self) -> Result<()> {
        self.patience = self.patience.checked_sub(1).ok_or_else(wrong_degrees)?;
        Ok(())
    }

    fn dimension_in<K: Extensible<Prime = WordPrime>>(&self, k: &K, residues: &Residues) -> Result<Option<i64>> {
        let Some(system) = self.image(k, residues)? else { return Ok(None) };
        Ok(solve::lattice(k, &system)?.map(|lattice| solve::dimension(&system.shape, &lattice)))
    }

    /// The invariants of the solutions are their counts.
    fn solutions_in<K: Extensible<Prime = WordPrime>>(&self, k: &K, residues: &Residues) -> Result<Option<Local>> {
        let Some(system) = self.image(k, residues)? else { return Ok(None) };
        let Some(lattice) = solve::lattice(k, &system)? else { return Ok(None) };
        let solutions = solve::canonical(k, &system.shape, &lattice)?.into_iter();
        let (counts, vectors): (_, Vec<_>) = solutions.map(|solution| (solution.count, solution.vector)).unzip();
        Local::new(k, counts, &vectors).map(Some)
    }
}

/// The dimension of the solutions modulo a prime, which is not less than their own.
pub(super) fn dimension_bound<K: Field>(k: &K, system: &System<Polynomial<K::Elem>>) -> Result<i64> {
    let mut scaled = Scaled::new(k, system)?;
    for residues in poly::residue_fields(k)? {
        let residues = &residues?;
        match in_residue_field!(residues, |k| scaled.dimension_in(k, residues))? {
            Some(dimension) => return Ok(dimension),
            None => scaled.pass_over_prime()?,
        }
    }
    Err(Error::internal("the primes have run out"))
}

pub(super) fn solutions<K: Field>(
    k: &K,
    system: &System<Polynomial<K::Elem>>,
) -> Result<Vec<Solution<Polynomial<K::Elem>>>> {
    let (mut scaled, exact) = (Scaled::new(k, system)?, system.map(&mut |terms| Series::from_rows(k, &[terms]))?);
    let mut lifts = Lifts::new(1);
    for reduction in poly::reductions(k)? {
        let in_field = &mut |residues: &Residues| in_residue_field!(residues, |k| scaled.solutions_in(k, residues));
        let Some(image) = Image::modulo(reduction?, in_field)? else {
            scaled.pass_over_prime()?;
            continue;
        };
        let counts = image.invariants().to_vec();
        let check = |at: usize, vector: &[_]| is_solution(k, &exact, vector, system.shape.bound + 1 - counts[at]);
        if let Some(vectors) = lifts.add_checking(k, image, &check)? {
            return Ok(vectors.into_iter().zip(counts).map(|(vector, count)| Solution { vector, count }).collect());
        }
    }
    Err(Error::internal("the primes have run out"))
}

/// Whether `vector` meets all the conditions, as one of this `degree`. No condition sees a constant factor, so the
/// work is done on whole numerators.
fn is_solution<K: Field>(k: &K, system: &System<Series<K>>, vector: &[Term<K::Elem>], degree: i64) -> Result<bool> {
    let (ring, Shape { rank, slack, .. }) = (k.numerators(), system.shape);
    let whole = Series::from_rows(k, &[vector])?;
    let is_multiple = |form: &Series<K>, modulus: &Series<K>| {
        let length = in_x::degree(form) + in_x::degree(&whole) + 1;
        let value = value_of_form(ring, form.numerators(), whole.numerators(), length)?;
        let mut value = value.iter().map(|c| k.fraction(c, &ring.one())).try_vec()?;
        poly::trim(k, &mut value);
        Ok::<_, Error>(value.is_empty() || poly::exact_quotient(k, &value, &in_x::to_dense(k, modulus)?)?.is_some())
    };
    let vanishes = |near: &[Term<K::Elem>], conditions: &[Vanishing<Series<K>>]| {
        let near = Series::from_rows(k, &[near])?;
        for Vanishing { form, digits } in conditions {
            if !value_of_form(ring, form.numerators(), near.numerators(), *digits)?.iter().all(|c| ring.is_zero(c)) {
                return Ok(false);
            }
        }
        Ok::<_, Error>(true)
    };
    let reversed = plane::moved(k, vector, &|x, y| (degree + if y == 0 { slack } else { 0 } - x, y))?;
    let mut holds = reversed.iter().all(|term| term.x >= 0) && vanishes(&reversed, &system.at_infinity)?;
    for at in &system.at_roots {
        let digits = at.conditions.iter().map(|condition| condition.digits).max().unwrap_or(0);
        let root = k.neg(&in_x::to_dense(k, &at.abscissa)?[0]);
        holds = holds && vanishes(&shift(k, vector, &root, digits)?, &at.conditions)?;
    }
    for congruence in &system.congruences {
        holds = holds && is_multiple(&congruence.form, &congruence.modulus)?;
    }
    for Recurrence { polynomial, modulus } in &system.recurrences {
        // Equation number `first` involves the entries from that one on. Entry 0 stands for b₀/a_d.
        let order = degrees(polynomial.numerators()).1;
        let backwards = polynomial.copy(k)?.reciprocal(order);
        let tail = backwards.truncated(k, &Window::ALL.starting_at(1))?.times(k, &system.lead, &Window::ALL)?;
        holds = holds && is_multiple(&tail.plus(k, in_x::one(k))?, modulus)?;
        for first in 1..rank as i64 - order {
            holds = holds && is_multiple(&backwards.copy(k)?.shifted(0, first), modulus)?;
        }
    }
    Ok(holds)
}
