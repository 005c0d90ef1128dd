//! Polynomials over a number field, guessed from a job that runs modulo primes. The caller proves them.

use crate::control::{Error, Result, TryVec};
use crate::field::{Field, WordPrime};
use crate::plane::Terms;
use crate::plane::integral::{Integral, in_residue_field};
use crate::plane::lifts::{Image, Lifts, Local};
use crate::poly::{self, Extensible, Residues};
use crate::series::Term;

/// So many primes in a row may fail before that shows a fault.
const UNLUCKY_PRIMES: usize = 500;

/// A computation that commutes with reduction modulo all but a few primes.
pub(super) trait Job {
    /// Where its primes start.
    const FIRST_PRIME: u64;

    /// Some polynomials, from the images of the given ones. At an unlucky prime there are none, or others.
    fn run<K: Extensible>(&self, k: &K, polynomials: &[Terms<K>]) -> Result<Option<Vec<Terms<K>>>>;
}

/// What `job` would give for the `polynomials` over `k`, as soon as `least_primes` or more give short fractions.
pub(super) fn lift<K: Field, J: Job>(
    k: &K,
    polynomials: &[&[Term<K::Elem>]],
    job: &J,
    least_primes: usize,
) -> Result<Vec<Terms<K>>> {
    let integrals = polynomials.iter().map(|f| Integral::with_scale(k, f)).try_vec()?;
    let (mut lifts, mut failures) = (Lifts::new(least_primes), 0);
    for reduction in poly::reductions_from(k, J::FIRST_PRIME)? {
        let in_field = &mut |residues: &Residues| in_residue_field!(residues, |k| run_in(k, residues, &integrals, job));
        match Image::modulo(reduction?, in_field)? {
            Some(image) => match lifts.add(k, image)? {
                Some(found) => return Ok(found),
                None => failures = 0,
            },
            None if failures == UNLUCKY_PRIMES => break,
            None => failures += 1,
        }
    }
    Err(Error::internal("no prime gives the image of a model"))
}

fn run_in<K: Extensible<Prime = WordPrime>>(
    k: &K,
    residues: &Residues,
    polynomials: &[Integral],
    job: &impl Job,
) -> Result<Option<Local>> {
    let images = polynomials.iter().map(|f| f.unscaled_image(k, residues)).collect::<Result<Option<Vec<_>>>>()?;
    let found = images.map(|images| job.run(k, &images)).transpose()?.flatten();
    found.map(|found| Local::new(k, Vec::new(), &found)).transpose()
}
